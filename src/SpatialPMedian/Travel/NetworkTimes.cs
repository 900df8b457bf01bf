using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Travel;

/// <summary>
/// Shortest paths over a network, searched when asked for. Trips run from site to area, so an area's search runs
/// against the arcs.
/// </summary>
internal sealed class NetworkTimes : TimeTable
{
    private readonly int[] areaNodes;
    private readonly int[] siteNodes;
    private readonly TripRule rule;
    private readonly FlatGraph forward;
    private readonly FlatGraph backward;
    private readonly int[] siteAt;
    private readonly double leastTurnout;

    public NetworkTimes(Network network, TripRule rule)
        : this(
            network.AreaNodes,
            network.SiteNodes,
            rule,
            new FlatGraph(network, isReversed: false),
            new FlatGraph(network, isReversed: true)
        ) { }

    private NetworkTimes(int[] areaNodes, int[] siteNodes, TripRule rule, FlatGraph forward, FlatGraph backward)
        : base(areaNodes.Length, siteNodes.Length)
    {
        this.areaNodes = areaNodes;
        this.siteNodes = siteNodes;
        this.rule = rule;
        this.forward = forward;
        this.backward = backward;
        leastTurnout = rule.Turnouts.Min();

        siteAt = new int[forward.NodeCount];
        Array.Fill(siteAt, -1);
        for (var site = 0; site < SiteCount; site++)
            siteAt[siteNodes[site]] = site;
    }

    /// <summary>Where each area is, if the network is drawn on a map.</summary>
    public Vector2[]? Positions { get; init; }

    public override Terrain? Terrain => Positions is null ? null : new(Positions, Fill);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<double> Row(int point, Span<double> scratch)
    {
        using var search = new Dijkstra(backward, areaNodes[point]);
        var sitesLeft = SiteCount;
        while (sitesLeft > 0)
        {
            var node = search.Next();
            if (node < 0)
                break;
            sitesLeft -= siteAt[node] >= 0 ? 1 : 0;
        }

        for (var site = 0; site < scratch.Length; site++)
            scratch[site] = rule.Minutes(point, site, search.Minutes[siteNodes[site]]);
        return scratch;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override NearestSites Nearest(int point, int count)
    {
        using var search = new Dijkstra(backward, areaNodes[point]);
        var sites = new List<int>(count + 8);
        var times = new List<double>(count + 8);
        var slowestOfFirst = 0.0;
        while (sites.Count < SiteCount)
        {
            var node = search.Next();
            if (node < 0)
                break;

            // A farther site with a quicker crew can still beat one of the first, so go on until none could.
            if (sites.Count >= count && search.Minutes[node] + leastTurnout > slowestOfFirst)
                break;

            var site = siteAt[node];
            if (site < 0)
                continue;
            sites.Add(site);
            times.Add(rule.Minutes(point, site, search.Minutes[node]));
            if (sites.Count <= count)
                slowestOfFirst = Math.Max(slowestOfFirst, times[^1]);
        }
        return NearestSites.InOrder([.. sites], [.. times], count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override NearestSites Sooner(int point, double time, int guess)
    {
        using var search = new Dijkstra(backward, areaNodes[point]);
        var sites = new List<int>(guess);
        var times = new List<double>(guess);
        for (var node = search.Next(); node >= 0 && search.Minutes[node] + leastTurnout < time; node = search.Next())
        {
            var site = siteAt[node];
            if (site < 0)
                continue;
            sites.Add(site);
            times.Add(rule.Minutes(point, site, search.Minutes[node]));
        }
        return NearestSites.InOrder([.. sites], [.. times], sites.Count).Before(time);
    }

    public override TimeTable OnSites(int[] sites) =>
        new NetworkTimes(areaNodes, siteNodes.At(sites), rule.OnSites(sites), forward, backward)
        {
            Positions = Positions,
        };

    public override void Column(int site, int[] points, Span<double> times)
    {
        using var search = new Dijkstra(forward, siteNodes[site]);
        var searchedMinutes = -1.0;
        for (var k = 0; k < points.Length; k++)
        {
            // A node's time is final once the search has got that far.
            var goal = areaNodes[points[k]];
            while (search.Minutes[goal] > searchedMinutes)
            {
                var node = search.Next();
                if (node < 0)
                    break;
                searchedMinutes = search.Minutes[node];
            }

            times[k] = rule.Minutes(points[k], site, search.Minutes[goal]);
        }
    }

    public override Cover[] CoverBy(int[] stations, Workers workers)
    {
        var covers = Enumerable.Repeat(Cover.None, PointCount).ToArray();
        // Where a floor applies, the nearest by road need not be the quickest unless turnouts are equal.
        var hasFloors = Array.Exists(rule.Floors, floor => floor > 0);
        foreach (var group in stations.GroupBy(site => hasFloors ? rule.Turnouts[site] : 0))
        {
            var search = new TwoNearest(forward);
            foreach (var station in group)
                search.Offer(siteNodes[station], station, rule.Turnouts[station]);
            var reached = search.Search(workers.Cancellation);

            for (var point = 0; point < covers.Length; point++)
                covers[point] = Merged(covers[point], Floored(point, reached[areaNodes[point]]));
        }
        return covers;
    }

    private static Cover Merged(Cover known, Cover found) =>
        known.First < 0 ? found : known.With(found.First, found.FirstTime).With(found.Second, found.SecondTime);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(TimeBlock block)
    {
        var turnoutOfAll = TimeBlock.RoundDown(leastTurnout);
        var travelLimits = Array.ConvertAll(block.Limits, limit => MathF.BitIncrement(limit - turnoutOfAll));
        using var search = new LaneSearch(backward, areaNodes.At(block.Points), travelLimits);
        var floors = TimeBlock.Vectors(Array.ConvertAll(block.Points, point => search.InGrains(rule.Floors[point])));
        for (var place = 0; place < search.Nodes.Count; place++)
        {
            var site = siteAt[search.Nodes[place]];
            if (site < 0)
                continue;

            var travel = search.MinutesAt(place);
            var times = TimeBlock.Vectors(block.Add(site));
            var turnout = Vector256.Create((float)rule.Turnouts[site]);
            for (var k = 0; k < times.Length; k++)
                times[k] = TimeBlock.RoundDown(turnout + Vector256.MaxNative(travel[k], floors[k]));
        }
    }

    private Cover Floored(int point, Cover arrivals) =>
        arrivals with
        {
            FirstTime = Floored(point, arrivals.First, arrivals.FirstTime),
            SecondTime = Floored(point, arrivals.Second, arrivals.SecondTime),
        };

    private double Floored(int point, int site, double withTurnout) =>
        site < 0 ? withTurnout : rule.Minutes(point, site, withTurnout - rule.Turnouts[site]);
}
