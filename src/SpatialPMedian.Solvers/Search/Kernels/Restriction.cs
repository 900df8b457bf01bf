using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search;

internal enum SiteState : byte
{
    Free,
    Open,
    Closed,
}

/// <summary>What is left of a kernel once some sites are fixed open or closed, and the way back.</summary>
/// <param name="Kernel">The smaller kernel, in which a plan has the same value as in the whole one.</param>
/// <param name="Sites">The number of each of its sites in the whole kernel.</param>
/// <param name="Points">The number of each of its points in the whole kernel.</param>
/// <param name="Opened">The whole kernel's sites that are fixed open.</param>
internal sealed record Restriction(Kernel Kernel, int[] Sites, int[] Points, int[] Opened)
{
    /// <summary>A kernel with nothing fixed.</summary>
    public static Restriction None(Kernel whole) =>
        new(whole, Arrays.Counting(whole.SiteCount), Arrays.Counting(whole.PointCount), []);

    /// <summary>Null when no plan keeps to the states.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Restriction? Of(Kernel whole, SiteState[] states)
    {
        var sites = SitesThatAre(SiteState.Free, states);
        var opened = SitesThatAre(SiteState.Open, states);
        var stationCount = whole.StationCount - opened.Length;
        var quota = whole.Quota?.Among(sites, opened);
        if (!CanOpen(stationCount, sites.Length, quota))
            return null;

        // The open sites lower the caps. A point left with no free site below its cap goes into the offset.
        var caps = whole.Serve(opened).Costs;
        var lengths = CountsBelow(caps, whole, sites);
        var kept = new List<int>();
        var offset = whole.Offset;
        for (var point = 0; point < lengths.Length; point++)
        {
            if (lengths[point] > 0)
                kept.Add(point);
            else
                offset += caps[point];
        }

        var points = kept.ToArray();
        var rows = Lists.Sized(lengths.At(points));
        var numbers = Arrays.PlacesIn(sites, states.Length);
        for (var row = 0; row < points.Length; row++)
            CopyFree(whole.Rows, points[row], rows, row, numbers);

        var kernel = new Kernel(rows, caps.At(points), sites.Length, stationCount, quota, offset);
        return new(kernel, sites, points, opened);
    }

    /// <summary>A plan of this kernel, as the stations of the whole one.</summary>
    public int[] Lift(int[] stations) => [.. Opened, .. Sites.At(stations)];

    public Choice Lift(Choice choice) => new(Lift(choice.Stations), choice.Value);

    /// <summary>Those of the whole kernel's sites that are free here, by their numbers here.</summary>
    public int[] Lower(int[] stations) =>
        [.. stations.Select(site => Array.BinarySearch(Sites, site)).Where(site => site >= 0)];

    public double[] Lower(double[] pointValues) => pointValues.At(Points);

    /// <summary>A restriction of this one's kernel, as a restriction of the whole.</summary>
    public Restriction Then(Restriction inner) =>
        new(inner.Kernel, Sites.At(inner.Sites), Points.At(inner.Points), Lift(inner.Opened));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] SitesThatAre(SiteState state, SiteState[] states)
    {
        var sites = new List<int>();
        for (var site = 0; site < states.Length; site++)
        {
            if (states[site] == state)
                sites.Add(site);
        }
        return [.. sites];
    }

    private static bool CanOpen(int stationCount, int siteCount, Quota? quota)
    {
        if (stationCount < 0 || stationCount > siteCount)
            return false;
        if (quota is null)
            return true;

        var oldCount = quota.IsNew.Count(isNew => !isNew);
        return quota.MostNew >= 0 && oldCount + quota.MostNew >= stationCount;
    }

    // For each point, how many of the sites cost less than its cap.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] CountsBelow(double[] caps, Kernel whole, int[] sites)
    {
        var counts = new int[whole.PointCount];
        foreach (var site in sites)
        {
            var points = whole.Columns.Indexes(site);
            var costs = whole.Columns.Costs(site);
            for (var k = 0; k < points.Length; k++)
                counts[points[k]] += costs[k] < caps[points[k]] ? 1 : 0;
        }
        return counts;
    }

    // Every site is written, and the next overwrites one that is not free. That leaves no branch to mispredict.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CopyFree(Lists from, int fromRow, Lists to, int toRow, int[] numbers)
    {
        var sites = from.Indexes(fromRow);
        var costs = from.Costs(fromRow);
        var toSites = to.AllIndexes;
        var toCosts = to.AllCosts;
        var next = to.Starts[toRow];
        var end = to.Starts[toRow + 1];
        for (var k = 0; next < end; k++)
        {
            var number = numbers[sites[k]];
            toSites[next] = number;
            toCosts[next] = costs[k];
            next += number >= 0 ? 1 : 0;
        }
    }
}
