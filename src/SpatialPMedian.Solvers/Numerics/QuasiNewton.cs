using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Numerics;

/// <summary>
/// Climbs a smooth concave function by Nocedal's limited-memory BFGS. The last few steps, and the changes of slope
/// that they met, stand in for the curvature.
/// </summary>
internal sealed class QuasiNewton
{
    private const int StepsRemembered = 6;
    private const int MostShortenings = 8;

    private readonly Func<double[], double[], double> function;
    private readonly Queue<Step> memory = new();
    private double[] slope;
    private double value;
    private double stepPerSlope;

    /// <param name="function">Returns the value at its first argument, and writes the slope into its second.</param>
    /// <param name="start">Where to start.</param>
    /// <param name="stepPerSlope">The length of the first step, for each unit of slope.</param>
    public QuasiNewton(Func<double[], double[], double> function, double[] start, double stepPerSlope)
    {
        this.function = function;
        this.stepPerSlope = stepPerSlope;
        Place = start;
        slope = new double[start.Length];
        value = function(start, slope);
    }

    public double[] Place { get; private set; }

    public double Value => value;

    /// <summary>Takes one step. False where none rises.</summary>
    public bool TryClimb()
    {
        var direction = Direction();
        var rise = Dot(direction, slope);
        var newSlope = new double[slope.Length];
        var length = 1.0;
        for (var tries = 0; tries < MostShortenings && rise > 0; tries++)
        {
            var trial = Sum(Place, length, direction);
            var newValue = function(trial, newSlope);
            if (newValue >= value + 1e-4 * length * rise)
            {
                MoveTo(trial, newValue, newSlope);
                return true;
            }

            // The top of the parabola that has the known slope and passes through both values.
            var top = rise * length * length / (2 * (value + rise * length - newValue));
            length = Math.Clamp(top, length / 10, length / 2);
        }
        return false;
    }

    private void MoveTo(double[] place, double newValue, double[] newSlope)
    {
        var move = Sum(place, -1, Place);
        var fall = Sum(slope, -1, newSlope);
        var curvature = Dot(move, fall);
        if (curvature > 0)
        {
            memory.Enqueue(new(move, fall, curvature));
            stepPerSlope = curvature / Dot(fall, fall);
        }
        if (memory.Count > StepsRemembered)
            memory.Dequeue();

        Place = place;
        value = newValue;
        slope = newSlope;
    }

    // The two-loop recursion.
    private double[] Direction()
    {
        var steps = memory.ToArray();
        var shares = new double[steps.Length];
        var direction = (double[])slope.Clone();
        for (var k = steps.Length - 1; k >= 0; k--)
        {
            shares[k] = Dot(steps[k].Move, direction) / steps[k].Curvature;
            Add(direction, -shares[k], steps[k].Fall);
        }

        for (var index = 0; index < direction.Length; index++)
            direction[index] *= stepPerSlope;
        for (var k = 0; k < steps.Length; k++)
            Add(direction, shares[k] - Dot(steps[k].Fall, direction) / steps[k].Curvature, steps[k].Move);
        return direction;
    }

    private static double[] Sum(double[] values, double factor, double[] others)
    {
        var sum = (double[])values.Clone();
        Add(sum, factor, others);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(double[] values, double factor, double[] others)
    {
        for (var index = 0; index < values.Length; index++)
            values[index] += factor * others[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(double[] values, double[] others)
    {
        var sum = 0.0;
        for (var index = 0; index < values.Length; index++)
            sum += values[index] * others[index];
        return sum;
    }

    /// <summary>A move, how the slope fell over it, and the product of the two.</summary>
    private sealed record Step(double[] Move, double[] Fall, double Curvature);
}
