using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// Opens the sites of a pool that earn most, but by degrees, so that what they earn together is smooth in the prices.
/// It is the openness, from 0 to 1 and summing to the number of stations, that makes this greatest:
/// <code>sum of openness x earnings - softness / 2 x sum of (openness - centre)^2</code>
/// That is centre + (earnings - level) / softness, kept between 0 and 1, at the level that gives the right sum.
/// </summary>
internal sealed class SoftChoice
{
    private readonly int[] required;
    private readonly int[] free;
    private readonly int stationCount;
    private readonly Quota? quota;

    public SoftChoice(Problem problem, int[] pool)
    {
        required = Arrays.PlacesIn(pool, problem.SiteCount).At(problem.Required);
        free = [.. Enumerable.Range(0, pool.Length).Except(required)];
        stationCount = problem.StationCount - required.Length;
        quota = problem.Quota?.Among(pool, opened: problem.Required);
        Centres = new float[pool.Length];
    }

    public double Softness { get; set; }

    public float[] Centres { get; set; }

    /// <summary>Writes the openness, and returns the value above.</summary>
    public double Choose(double[] earnings, float[] openness)
    {
        foreach (var site in required)
            openness[site] = 1;
        var kept = required.Sum(site => earnings[site]);

        var value = Open(free, stationCount, earnings, openness);
        if (quota is null || free.Sum(site => quota.IsNew[site] ? openness[site] : 0) <= quota.MostNew)
            return kept + value;

        var fresh = Array.FindAll(free, site => quota.IsNew[site]);
        var old = Array.FindAll(free, site => !quota.IsNew[site]);
        return kept
            + Open(fresh, quota.MostNew, earnings, openness)
            + Open(old, stationCount - quota.MostNew, earnings, openness);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Open(int[] sites, int count, double[] earnings, float[] openness)
    {
        var heights = new double[sites.Length];
        for (var k = 0; k < sites.Length; k++)
            heights[k] = Centres[sites[k]] + earnings[sites[k]] / Softness;
        var level = Level([.. heights], count);

        var value = level * count;
        for (var k = 0; k < sites.Length; k++)
        {
            var open = Math.Clamp(heights[k] - level, 0, 1);
            var centre = Centres[sites[k]];
            openness[sites[k]] = (float)open;
            value += open * (heights[k] - level) - (open * open + centre * centre) / 2;
        }
        return value * Softness;
    }

    // Halves the range that holds the level, and drops the heights that fall below it on the way.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Level(double[] heights, int count)
    {
        if (heights.Length == 0)
            return 0;

        var low = Selection.ValueAt(heights, Math.Clamp(heights.Length - count, 0, heights.Length - 1)) - 1;
        var high = low + 2;
        var left = heights.Length;
        for (var halving = 0; halving < 28; halving++)
        {
            var level = (low + high) / 2;
            var sum = 0.0;
            var kept = 0;
            foreach (var height in heights.AsSpan(0, left))
            {
                sum += double.MinNative(double.MaxNative(height - level, 0), 1);
                heights[kept] = height;
                kept += height > low ? 1 : 0;
            }

            left = kept;
            if (sum > count)
                low = level;
            else
                high = level;
        }
        return high;
    }
}
