using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>Passes over the real times, a patch at a time, that keep none of them.</summary>
internal sealed class Survey(Problem problem, Patchwork patchwork, Effort effort)
{
    /// <summary>Fixed, so that sums are made in the same order on any number of threads.</summary>
    private const int Shares = 16;

    /// <summary>Far more than single precision can lose in one patch's sum, as a share of it.</summary>
    private const double Rounding = 1e-5;

    private readonly Terrain terrain = problem.Times.Terrain!;
    private readonly ConcurrentBag<TimeBlock> spareBlocks = [];

    public Patchwork Patchwork => patchwork;

    /// <summary>
    /// The Lagrangian bound when each point's price is its weight times its radius. On thinned patches it is only an
    /// estimate.
    /// </summary>
    public StreamedBound.Result BoundAt(float[] radii)
    {
        var shares = effort.Workers.Map(Shares, share => Collect(share, radii));
        var earnings = new double[problem.SiteCount];
        foreach (var share in shares)
            Vectors.Add(earnings, share.Earnings);

        var paid = shares.Sum(share => share.Paid);
        var earned = StreamedBound.MostEarned(problem, earnings);
        return new(Math.Max(0, paid * (1 - 1e-9) - earned * (1 + Rounding)), earnings);
    }

    /// <summary>What a reader makes of each patch's block. Those that there is no time for are read empty.</summary>
    public T[] Read<T>(float[] limits, Func<Patch, TimeBlock, T> reader) =>
        effort.Workers.Map(patchwork.Patches.Length, number =>
        {
            var patch = patchwork.Patches[number];
            return ReadOne(patch, limits, isSkipped: effort.IsOutOfTime(), block => reader(patch, block));
        });

    private T ReadOne<T>(Patch patch, float[] limits, bool isSkipped, Func<TimeBlock, T> reader)
    {
        var block = spareBlocks.TryTake(out var spare) ? spare : new();
        block.Ask(patch.Points, limits.At(patch.Points));
        if (!isSkipped)
            terrain.Fill(block);

        var result = reader(block);
        spareBlocks.Add(block);
        return result;
    }

    private StreamedBound.Takings Collect(int share, float[] radii)
    {
        var earnings = new double[problem.SiteCount];
        var paid = 0.0;

        // A patch that is passed over pays nothing, so stopping early leaves a bound too.
        for (var number = share; number < patchwork.Patches.Length && !effort.IsOutOfTime(); number += Shares)
        {
            var patch = patchwork.Patches[number];
            paid += ReadOne(patch, radii, isSkipped: false, block => Pay(block, patch.Weights, earnings));
        }
        return new(paid, earnings);
    }

    // Returns the sum of the prices.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Pay(TimeBlock block, float[] laneWeights, double[] earnings)
    {
        var radii = TimeBlock.Vectors(block.Limits);
        var weights = TimeBlock.Vectors(laneWeights);
        for (var row = 0; row < block.RowCount; row++)
        {
            var times = TimeBlock.Vectors(block.Row(row));
            var sums = Vector256<float>.Zero;
            for (var k = 0; k < times.Length; k++)
                sums += weights[k] * Vector256.MaxNative(radii[k] - times[k], Vector256<float>.Zero);
            earnings[block.SiteOf(row)] += Vectors.Total(sums);
        }
        return laneWeights.Zip(block.Limits, (weight, radius) => (double)weight * radius).Sum();
    }
}
