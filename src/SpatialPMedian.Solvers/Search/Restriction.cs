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
    /// <summary>Null when no plan keeps to the states.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Restriction? Of(Kernel whole, SiteState[] states)
    {
        List<int> sites = [],
            opened = [];
        var numbers = new int[states.Length];
        for (var site = 0; site < states.Length; site++)
        {
            numbers[site] = sites.Count;
            if (states[site] != SiteState.Closed)
                (states[site] == SiteState.Free ? sites : opened).Add(site);
        }
        var stationCount = whole.StationCount - opened.Count;
        var quota = whole.Quota is { } all
            ? new Quota([.. sites.Select(site => all.IsNew[site])], all.MostNew - all.CountIn(opened))
            : null;
        if (
            stationCount < 0
            || stationCount > sites.Count
            || (
                quota is not null
                && (quota.MostNew < 0 || quota.IsNew.Count(isNew => !isNew) + quota.MostNew < stationCount)
            )
        )
        {
            return null;
        }

        var wholeCaps = whole.Serve([.. opened]).Costs;
        var lengths = new int[whole.PointCount];
        foreach (var site in sites)
        {
            var column = whole.Columns.Indexes(site);
            var costs = whole.Columns.Costs(site);
            for (var k = 0; k < column.Length; k++)
                lengths[column[k]] += costs[k] < wholeCaps[column[k]] ? 1 : 0;
        }
        var points = new List<int>();
        var offset = whole.Offset;
        for (var point = 0; point < lengths.Length; point++)
        {
            if (lengths[point] > 0)
                points.Add(point);
            else
                offset += wholeCaps[point];
        }

        var rows = Lists.Sized([.. points.Select(point => lengths[point])]);
        for (var row = 0; row < points.Count; row++)
            CopyFree(whole.Rows, points[row], rows, row, states, numbers);
        return new(
            new(rows, [.. points.Select(point => wholeCaps[point])], sites.Count, stationCount, quota, offset),
            [.. sites],
            [.. points],
            [.. opened]
        );
    }

    public Choice Lift(Choice choice) => new([.. Opened, .. choice.Stations.Select(site => Sites[site])], choice.Value);

    /// <summary>Those of the whole kernel's sites that are free here, by their numbers here.</summary>
    public int[] Lower(int[] stations) =>
        [.. stations.Select(site => Array.BinarySearch(Sites, site)).Where(site => site >= 0)];

    public double[] Lower(double[] pointValues) => Array.ConvertAll(Points, point => pointValues[point]);

    /// <summary>A restriction of this one's kernel, as a restriction of the whole.</summary>
    public Restriction Then(Restriction inner) =>
        new(
            inner.Kernel,
            Array.ConvertAll(inner.Sites, site => Sites[site]),
            Array.ConvertAll(inner.Points, point => Points[point]),
            [.. Opened, .. inner.Opened.Select(site => Sites[site])]
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CopyFree(Lists from, int fromRow, Lists to, int toRow, SiteState[] states, int[] numbers)
    {
        var sites = from.Indexes(fromRow);
        var costs = from.Costs(fromRow);
        var (toSites, toCosts) = (to.AllIndexes, to.AllCosts);
        for (int k = 0, next = to.Starts[toRow], end = to.Starts[toRow + 1]; next < end; k++)
        {
            (toSites[next], toCosts[next]) = (numbers[sites[k]], costs[k]);
            next += states[sites[k]] == SiteState.Free ? 1 : 0;
        }
    }
}
