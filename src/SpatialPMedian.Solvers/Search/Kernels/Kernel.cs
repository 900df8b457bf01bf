using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// The problem that the searches work on: each point has a short list of sites, cheapest first. Cut lists, required
/// stations, limits and the nodes of branch and bound all take this one form:
/// <code>value(plan) = offset + sum over points i of min(cap[i], least cost[i, j] over the plan's sites j)</code>
/// </summary>
/// <remarks>
/// The words of the whole search:
/// <list type="bullet">
/// <item>A <b>tariff</b> turns a trip's minutes into a cost for each unit of demand, so
/// cost[i, j] = weight[i] x tariff(minutes[i, j]). Each aim is the same search under another tariff.</item>
/// <item>A point's <b>cap</b> is what it pays when no site on its list is open. No site off the list is cheaper, so
/// a kernel never overcharges a plan.</item>
/// <item>A <b>tick</b> is the unit of cost here: a power of two, so small that the caps total just under 2^52. Costs
/// are rounded down to whole ticks, so every sum of them is exact in a double, whatever its order. Bounds carry no
/// rounding, and threads can't change a result.</item>
/// <item>A point's <b>price</b> is its Lagrange multiplier: what it offers to be served. A site's <b>earnings</b> are
/// the sum over points i of max(0, price[i] - cost[i, j]). See <see cref="Relaxation"/>.</item>
/// <item><b>Work</b> is the number of list entries read. Budgets are in work, not seconds, so runs repeat.</item>
/// </list>
/// </remarks>
internal sealed class Kernel
{
    public Kernel(Lists rows, double[] caps, int siteCount, int stationCount, Quota? quota, double offset)
    {
        Rows = rows;
        Columns = rows.Transposed(siteCount);
        Caps = caps;
        SiteCount = siteCount;
        StationCount = stationCount;
        Quota = quota;
        Offset = offset;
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

    /// <summary>True where all plans have the same value.</summary>
    public bool HasNoChoice => StationCount == 0 || StationCount == SiteCount || PointCount == 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Service Serve(int[] stations)
    {
        var costs = (double[])Caps.Clone();
        var nearest = Arrays.Filled(PointCount, -1);
        foreach (var station in stations)
        {
            var points = Columns.Indexes(station);
            var column = Columns.Costs(station);
            for (var k = 0; k < points.Length; k++)
            {
                if (column[k] < costs[points[k]])
                {
                    costs[points[k]] = column[k];
                    nearest[points[k]] = station;
                }
            }
        }
        return new(costs, nearest);
    }

    public Choice Cost(int[] stations) => new(stations, Offset + Serve(stations).Costs.Sum());

    /// <summary>The first sites of an order that make a plan within the quota.</summary>
    public int[] FirstAllowed(IEnumerable<int> order) => [.. (Quota?.Admit(order) ?? order).Take(StationCount)];
}

/// <summary>Each point's cost and station under a plan. A point that pays its cap has station -1.</summary>
internal readonly record struct Service(double[] Costs, int[] Stations);

/// <summary>A set of a kernel's sites, and its value in ticks.</summary>
internal sealed record Choice(int[] Stations, double Value)
{
    /// <summary>The cheaper of the two; this one on a tie.</summary>
    public Choice Or(Choice? other) => other is not null && other.Value < Value ? other : this;
}
