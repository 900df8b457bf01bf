using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// Early steps are long and follow the latest subgradient. Late ones are short and follow a long average.
/// </summary>
/// <param name="Pace">The step, as a share of the one that would reach the target.</param>
/// <param name="Blend">The most weight that a new subgradient gets in the average.</param>
internal readonly record struct Stride(double Pace, double Blend);

/// <summary>
/// Raises the Lagrangian bound by Barahona and Anbil's volume method: steps leave the best prices so far along a
/// running average of subgradients. The same average of the relaxed plans estimates the linear program's solution.
/// <code>
/// trial[i]  = price[i] + size x scale[i] x direction[i], rounded down, between the point's floor and its cap
/// size      = pace x (target - bound) / (sum of scale[i] x direction[i]^2)
/// direction = direction + share x (the trial's subgradient - direction)
/// </code>
/// A trial that raises the bound becomes the prices, and may quicken the pace. A run of failures slows it.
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
        this.relaxation = relaxation;
        this.scales = scales;
        floors = relaxation.Floors;
        caps = relaxation.Caps;
        Stride = stride;
        trial = new double[prices.Length];

        Prices = new double[prices.Length];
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

    /// <summary>
    /// Takes steps towards <paramref name="target"/>, and stops early once the bound reaches <paramref name="enough"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int steps, double target, double enough)
    {
        for (var step = 0; step < steps && Bound < enough && squaredLength > 0; step++)
        {
            StepBy(Stride.Pace * (target - Bound) / squaredLength);
            var bound = relaxation.BoundAt(trial);
            var comparison = Compare();
            if (bound > Bound)
                Accept(bound, comparison.Agrees);
            else
                Reject();
            Average(comparison.Share);
        }
    }

    /// <summary>Climbs for as long as each round of steps closes a fair share of what is left.</summary>
    public void RunWhileItPays(double target, double enough, Effort effort)
    {
        // Aiming a little high keeps the steps from dying away just short of the target.
        target += (target - Bound) / 10;
        var left = double.PositiveInfinity;
        while (Bound < enough && enough - Bound < 0.9 * left && !effort.IsOutOfTime())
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

    private void Accept(double bound, bool agrees)
    {
        (Prices, trial) = (trial, Prices);
        Bound = bound;
        failures = 0;
        if (agrees)
            Stride = Stride with { Pace = Math.Min(2, Stride.Pace * 1.1) };
    }

    // A long average takes longer to turn, so it is allowed more failures.
    private void Reject()
    {
        failures++;
        if (failures < 0.8 / Stride.Blend)
            return;

        Stride = new(Stride.Pace * 0.66, Math.Max(LeastBlend, Stride.Blend * 0.82));
        failures = 0;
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
            var moved = Vector.Floor(from[b] + along[b] * by[b] * size);
            to[b] = Vector.MinNative(high[b], Vector.MaxNative(low[b], moved));
        }

        for (var point = to.Length * Vector<double>.Count; point < trial.Length; point++)
        {
            var moved = Math.Floor(Prices[point] + direction[point] * scales[point] * size);
            trial[point] = Math.Clamp(moved, floors[point], caps[point]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Comparison Compare()
    {
        var shortfalls = relaxation.Shortfalls;
        var prices = trial;

        // The products of the new subgradient with the direction, of it with itself, and of the direction with itself.
        var across = 0.0;
        var own = 0.0;
        var old = 0.0;
        for (var point = 0; point < shortfalls.Length; point++)
        {
            // A point priced at its cap is served by the cap, so it is not short.
            var shortfall = prices[point] >= caps[point] ? double.MinNative(0, shortfalls[point]) : shortfalls[point];
            shortfalls[point] = shortfall;
            across += scales[point] * shortfall * direction[point];
            own += scales[point] * shortfall * shortfall;
            old += scales[point] * direction[point] * direction[point];
        }

        var spread = own - 2 * across + old;
        var share = spread > 0 ? Math.Clamp((old - across) / spread, Stride.Blend / 5, Stride.Blend) : Stride.Blend;
        return new(Agrees: across >= 0, share);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Average(double share)
    {
        var shortfalls = relaxation.Shortfalls;
        var prices = Prices;
        var length = 0.0;
        for (var point = 0; point < direction.Length; point++)
        {
            var along = direction[point] + share * (shortfalls[point] - direction[point]);
            direction[point] = along;

            // A price that its cap holds back takes no part in the step.
            length += prices[point] >= caps[point] && along > 0 ? 0 : scales[point] * along * along;
        }
        squaredLength = length;

        var openness = Openness;
        for (var site = 0; site < openness.Length; site++)
            openness[site] *= 1 - share;
        foreach (var station in relaxation.Stations)
            openness[station] += share;
    }

    /// <param name="Agrees">Whether the new subgradient points the same way as the direction.</param>
    /// <param name="Share">The share of it that makes the average shortest.</param>
    private readonly record struct Comparison(bool Agrees, double Share);
}
