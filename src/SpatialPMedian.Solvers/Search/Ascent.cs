using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>Early steps are long and follow the latest subgradient. Late ones are short and follow a long average.</summary>
/// <param name="Pace">The step, as a share of the one that would reach the target.</param>
/// <param name="Blend">The most weight that a new subgradient gets in the average.</param>
internal readonly record struct Stride(double Pace, double Blend);

/// <summary>
/// Raises the Lagrangian bound by Barahona and Anbil's volume method: steps leave the best prices so far along a
/// running average of subgradients. The same average of the relaxed plans estimates the linear program's solution.
/// </summary>
internal sealed class Ascent<TRelaxation>
    where TRelaxation : IRelaxation
{
    private const int StepsInARound = 30;
    private const double LeastBlend = 0.03;

    private readonly TRelaxation relaxation;
    private readonly double[] scales;
    private readonly double[] floors;
    private readonly double[] caps;
    private readonly double[] direction;
    private double[] trial;
    private double squaredLength;
    private int failures;

    /// <param name="relaxation">What gives the bound at any prices.</param>
    /// <param name="prices">Where to start.</param>
    /// <param name="scales">How far each point's price moves in a step, relative to the others'.</param>
    /// <param name="stride">How boldly to start.</param>
    public Ascent(TRelaxation relaxation, double[] prices, double[] scales, Stride stride)
    {
        (this.relaxation, this.scales, Stride, floors, caps) = (
            relaxation,
            scales,
            stride,
            relaxation.Floors,
            relaxation.Caps
        );
        (Prices, trial) = (new double[prices.Length], new double[prices.Length]);
        for (var point = 0; point < prices.Length; point++)
            Prices[point] = Math.Clamp(Math.Floor(prices[point]), floors[point], caps[point]);
        Bound = relaxation.BoundAt(Prices);
        direction = [.. relaxation.Shortfalls];
        Openness = new double[relaxation.SiteCount];
        Average(1);
    }

    public double Bound { get; private set; }

    public double[] Prices { get; private set; }

    public Stride Stride { get; private set; }

    /// <summary>How often each site has lately been open in the relaxed plans, from 0 to 1.</summary>
    public double[] Openness { get; }

    public ArraySegment<int> LastStations => relaxation.Stations;

    public long Work => relaxation.Work;

    /// <summary>Takes steps towards <paramref name="target"/>, and stops early once the bound reaches <paramref name="enough"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int steps, double target, double enough)
    {
        for (var step = 0; step < steps && Bound < enough && squaredLength > 0; step++)
        {
            StepBy(Stride.Pace * (target - Bound) / squaredLength);
            var bound = relaxation.BoundAt(trial);
            var (agreement, share) = Compare();
            if (bound > Bound)
            {
                (Prices, trial, Bound, failures) = (trial, Prices, bound, 0);
                Stride = agreement >= 0 ? Stride with { Pace = Math.Min(2, Stride.Pace * 1.1) } : Stride;
            }
            else if (++failures >= 0.8 / Stride.Blend)
            {
                (Stride, failures) = (new(Stride.Pace * 0.66, Math.Max(LeastBlend, Stride.Blend * 0.82)), 0);
            }
            Average(share);
        }
    }

    /// <summary>Climbs for as long as each round of steps closes a fair share of what is left.</summary>
    public void RunWhileItPays(double target, double enough, Effort effort)
    {
        // Aiming a little high keeps the steps from dying away just short of the target.
        target += (target - Bound) / 10;
        for (
            var left = double.PositiveInfinity;
            Bound < enough && enough - Bound < 0.9 * left && !effort.IsOutOfTime();

        )
        {
            left = enough - Bound;
            Run(StepsInARound, target, enough);
        }
    }

    /// <summary>Leaves the relaxation as it is at the best prices.</summary>
    public TRelaxation AtBest()
    {
        relaxation.BoundAt(Prices);
        return relaxation;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepBy(double size)
    {
        var to = Vectors.WritableBlocks(trial);
        var from = Vectors.Blocks(Prices);
        var along = Vectors.Blocks(direction);
        var by = Vectors.Blocks(scales);
        var low = Vectors.Blocks(floors);
        var high = Vectors.Blocks(caps);
        for (var b = 0; b < to.Length; b++)
        {
            to[b] = Vector.MinNative(
                high[b],
                Vector.MaxNative(low[b], Vector.Floor(from[b] + along[b] * by[b] * size))
            );
        }

        for (var point = to.Length * Vector<double>.Count; point < trial.Length; point++)
        {
            trial[point] = Math.Clamp(
                Math.Floor(Prices[point] + direction[point] * scales[point] * size),
                floors[point],
                caps[point]
            );
        }
    }

    // Whether the new subgradient agrees with the direction, and the share of it that makes the average shortest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Agreement, double Share) Compare()
    {
        var (shortfalls, prices) = (relaxation.Shortfalls, trial);
        double across = 0,
            own = 0,
            old = 0;
        for (var point = 0; point < shortfalls.Length; point++)
        {
            // A point priced at its cap is served by the cap, so it is not short.
            var shortfall = shortfalls[point] =
                prices[point] >= caps[point] ? double.MinNative(0, shortfalls[point]) : shortfalls[point];
            across += scales[point] * shortfall * direction[point];
            own += scales[point] * shortfall * shortfall;
            old += scales[point] * direction[point] * direction[point];
        }
        var spread = own - 2 * across + old;
        return (
            across,
            spread > 0 ? Math.Clamp((old - across) / spread, Stride.Blend / 5, Stride.Blend) : Stride.Blend
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Average(double share)
    {
        var (shortfalls, prices, openness, length) = (relaxation.Shortfalls, Prices, Openness, 0.0);
        for (var point = 0; point < direction.Length; point++)
        {
            var along = direction[point] += share * (shortfalls[point] - direction[point]);
            length += prices[point] >= caps[point] && along > 0 ? 0 : scales[point] * along * along;
        }
        squaredLength = length;
        for (var site = 0; site < openness.Length; site++)
            openness[site] *= 1 - share;
        foreach (var station in relaxation.Stations)
            openness[station] += share;
    }
}
