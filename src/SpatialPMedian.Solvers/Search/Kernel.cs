using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// The problem that the searches work on: each point has a short list of sites, cheapest first, and a cap that it
/// pays when none of them is open. Cut lists, required stations, limits and the nodes of branch and bound all take
/// this one form.
/// </summary>
/// <remarks>
/// Costs are whole numbers of ticks, and the caps total less than 2^52. So every sum of them is exact in a double,
/// whatever its order: bounds carry no rounding, and threads can't change a result.
/// </remarks>
internal sealed class Kernel
{
    public Kernel(Lists rows, double[] caps, int siteCount, int stationCount, Quota? quota, double offset)
    {
        (Rows, Caps, SiteCount, StationCount, Quota, Offset) = (rows, caps, siteCount, stationCount, quota, offset);
        Columns = rows.Transposed(siteCount);
    }

    /// <summary>For each point, its sites. No list is empty, and every cost is below the point's cap.</summary>
    public Lists Rows { get; }

    /// <summary>For each site, the points that list it.</summary>
    public Lists Columns { get; }

    public double[] Caps { get; }

    public int PointCount => Caps.Length;

    public int SiteCount { get; }

    public int StationCount { get; }

    public Quota? Quota { get; }

    /// <summary>What every plan pays on top of the points here.</summary>
    public double Offset { get; }

    /// <summary>Each point's cost and station (-1 at its cap) under a plan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Costs, int[] Stations) Serve(int[] stations)
    {
        var costs = (double[])Caps.Clone();
        var nearest = new int[PointCount];
        Array.Fill(nearest, -1);
        foreach (var station in stations)
        {
            var points = Columns.Indexes(station);
            var column = Columns.Costs(station);
            for (var k = 0; k < points.Length; k++)
            {
                if (column[k] < costs[points[k]])
                    (costs[points[k]], nearest[points[k]]) = (column[k], station);
            }
        }
        return (costs, nearest);
    }

    public Choice Cost(int[] stations) => new(stations, Offset + Serve(stations).Costs.Sum());

    /// <summary>The first sites of an order that make a plan within the quota.</summary>
    public int[] FirstAllowed(IEnumerable<int> order)
    {
        var newLeft = Quota?.MostNew ?? 0;
        return [.. order.Where(site => Quota is null || !Quota.IsNew[site] || newLeft-- > 0).Take(StationCount)];
    }
}

/// <summary>A set of a kernel's sites, and its value in ticks.</summary>
internal sealed record Choice(int[] Stations, double Value)
{
    public Choice Or(Choice? other) => other is not null && other.Value < Value ? other : this;
}
