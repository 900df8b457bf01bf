using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// What a pool of sites would earn from groups of points at any radii, nearly, in a form small enough to keep. The
/// share of a group that is within a radius rises in a straight line across its <see cref="Scale.Spans"/>. The earnings
/// are the integral of that, and so are smooth:
/// <code>
/// share    = (radius - start) / width, kept between 0 and 1
/// earnings = weight x share x (radius - start - share x width / 2)
/// </code>
/// </summary>
internal sealed class PoolModel
{
    /// <summary>Fixed, so that sums are made in the same order on any number of threads.</summary>
    private const int Shares = 4;

    private readonly Workers workers;

    /// <param name="problem">The real problem.</param>
    /// <param name="survey">Its times, to the groups.</param>
    /// <param name="pool">The sites, in rising order.</param>
    /// <param name="limits">The radius of each group up to which the model is to hold.</param>
    /// <param name="workers">The threads.</param>
    public PoolModel(Problem problem, Survey survey, int[] pool, float[] limits, Workers workers)
    {
        this.workers = workers;
        Pool = pool;
        Limits = limits;
        Weights = survey.Patchwork.GroupWeights();

        var places = Arrays.PlacesIn(pool, problem.SiteCount);
        var pointLimits = survey.Patchwork.ToPoints(limits);
        Spans = survey.Read(pointLimits, (patch, block) => Scale.Spans.In(block, patch, places));
    }

    public int[] Pool { get; }

    public float[] Limits { get; }

    /// <summary>The demand of each group.</summary>
    public float[] Weights { get; }

    /// <summary>Those of each patch.</summary>
    public Spans[] Spans { get; }

    public double[] EarningsAt(float[] radii)
    {
        var shares = workers.Map(Shares, share => EarnShare(share, radii));
        foreach (var share in shares.Skip(1))
            Vectors.Add(shares[0], share);
        return shares[0];
    }

    /// <summary>For each group, how many stations are within its radius, where each site is partly open.</summary>
    public float[] StationsWithin(float[] radii, float[] openness)
    {
        var counts = new float[radii.Length];
        workers.For(Shares, share => CountShare(share, radii, openness, counts));
        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Clamped(Vector256<float> share) =>
        Vector256.MinNative(Vector256.MaxNative(share, Vector256<float>.Zero), Vector256<float>.One);

    private int FirstPatchOf(int share) => (int)((long)Spans.Length * share / Shares);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] EarnShare(int share, float[] radii)
    {
        var earnings = new double[Pool.Length];
        for (var patch = FirstPatchOf(share); patch < FirstPatchOf(share + 1); patch++)
        {
            var (sites, starts, widths) = Spans[patch];
            var radius = TimeBlock.Vectors(radii)[patch];
            var weight = TimeBlock.Vectors(Weights)[patch];
            for (var k = 0; k < sites.Length; k++)
            {
                var past = radius - starts[k];
                var within = Clamped(past / widths[k]);
                earnings[sites[k]] += Vectors.Total(weight * within * (past - within * widths[k] * 0.5f));
            }
        }
        return earnings;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountShare(int share, float[] radii, float[] openness, float[] counts)
    {
        for (var patch = FirstPatchOf(share); patch < FirstPatchOf(share + 1); patch++)
        {
            var (sites, starts, widths) = Spans[patch];
            var radius = TimeBlock.Vectors(radii)[patch];
            var count = Vector256<float>.Zero;
            for (var k = 0; k < sites.Length; k++)
            {
                if (openness[sites[k]] > 0)
                    count += Clamped((radius - starts[k]) / widths[k]) * openness[sites[k]];
            }
            TimeBlock.Vectors(counts)[patch] = count;
        }
    }
}
