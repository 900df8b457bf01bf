using System.Runtime.CompilerServices;
using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Travel;

/// <summary>Shortest paths over a network, searched when asked for. Trips run from site to area, so an area's search runs against the arcs.</summary>
internal sealed class NetworkTimes : TimeTable
{
    private readonly Network network;
    private readonly TripRule rule;
    private readonly FlatGraph forward;
    private readonly FlatGraph backward;
    private readonly int[] siteAt;
    private readonly double leastTurnout;

    public NetworkTimes(Network network, TripRule rule)
        : this(network, rule, new(network, isReversed: false), new(network, isReversed: true)) { }

    private NetworkTimes(Network network, TripRule rule, FlatGraph forward, FlatGraph backward)
        : base(network.AreaNodes.Length, network.SiteNodes.Length)
    {
        (this.network, this.rule, leastTurnout) = (network with { Arcs = [] }, rule, rule.Turnouts.Min());
        (this.forward, this.backward) = (forward, backward);
        siteAt = new int[network.NodeCount];
        Array.Fill(siteAt, -1);
        for (var site = 0; site < SiteCount; site++)
            siteAt[network.SiteNodes[site]] = site;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<double> Row(int point, Span<double> scratch)
    {
        using var search = new Dijkstra(backward, network.AreaNodes[point]);
        for (var left = SiteCount; left > 0 && search.Next() is >= 0 and var node; )
            left -= siteAt[node] >= 0 ? 1 : 0;
        for (var site = 0; site < scratch.Length; site++)
            scratch[site] = rule.Minutes(point, site, search.Minutes[network.SiteNodes[site]]);
        return scratch;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override NearestSites Nearest(int point, int count)
    {
        using var search = new Dijkstra(backward, network.AreaNodes[point]);
        var (sites, times, slowest) = (new List<int>(count + 8), new List<double>(count + 8), 0.0);
        // A farther site with a quicker crew can still beat one of the first, so the search goes on until none could.
        while (
            sites.Count < SiteCount
            && search.Next() is >= 0 and var node
            && (sites.Count < count || search.Minutes[node] + leastTurnout <= slowest)
        )
        {
            if (siteAt[node] is not (>= 0 and var site))
                continue;
            sites.Add(site);
            times.Add(rule.Minutes(point, site, search.Minutes[node]));
            slowest = sites.Count <= count ? Math.Max(slowest, times[^1]) : slowest;
        }
        return NearestSites.InOrder([.. sites], [.. times], count);
    }

    public override TimeTable OnSites(int[] sites) =>
        new NetworkTimes(
            network with
            {
                SiteNodes = Array.ConvertAll(sites, site => network.SiteNodes[site]),
            },
            rule with
            {
                Turnouts = Array.ConvertAll(sites, site => rule.Turnouts[site]),
            },
            forward,
            backward
        );

    public override void Column(int site, int[] points, Span<double> times)
    {
        using var search = new Dijkstra(forward, network.SiteNodes[site]);
        var reached = -1.0;
        for (var k = 0; k < points.Length; k++)
        {
            // A node's time is final once the search has got that far.
            while (search.Minutes[network.AreaNodes[points[k]]] > reached && search.Next() is >= 0 and var node)
                reached = search.Minutes[node];
            times[k] = rule.Minutes(points[k], site, search.Minutes[network.AreaNodes[points[k]]]);
        }
    }

    public override Cover[] CoverBy(int[] stations, Workers workers)
    {
        var covers = Enumerable.Repeat(Cover.None, PointCount).ToArray();
        // Where a floor applies, the nearest by road need not be the quickest unless turnouts are equal.
        var hasFloors = Array.Exists(rule.Floors, floor => floor > 0);
        foreach (var group in stations.GroupBy(site => hasFloors ? rule.Turnouts[site] : 0))
        {
            var reached = TwoNearest([.. group], workers.Cancellation);
            for (var point = 0; point < covers.Length; point++)
            {
                var (first, firstTime, second, secondTime) = reached[network.AreaNodes[point]];
                var found = new Cover(
                    first,
                    first < 0 ? firstTime : Response(point, first, firstTime),
                    second,
                    second < 0 ? secondTime : Response(point, second, secondTime)
                );
                covers[point] =
                    covers[point].First < 0
                        ? found
                        : covers[point].With(found.First, found.FirstTime).With(found.Second, found.SecondTime);
            }
        }
        return covers;
    }

    private double Response(int point, int site, double withTurnout) =>
        rule.Minutes(point, site, withTurnout - rule.Turnouts[site]);

    // One search from all the stations at once, in which each node is settled by its two nearest.
    private Cover[] TwoNearest(int[] stations, CancellationToken cancellation)
    {
        var reached = new Cover[forward.NodeCount];
        Array.Fill(reached, Cover.None);
        var queue = new PriorityQueue<(int Node, int Station), double>();
        void Offer(int node, int station, double minutes)
        {
            var known = reached[node];
            var others =
                known.First == station
                    ? (minutes < known.FirstTime ? Cover.None.With(known.Second, known.SecondTime) : (Cover?)null)
                : known.Second == station
                    ? (
                        minutes < known.SecondTime
                            ? known with
                            {
                                Second = -1,
                                SecondTime = double.PositiveInfinity,
                            }
                            : null
                    )
                : known;
            if (others?.With(station, minutes) is not { } now || now == known)
                return;
            reached[node] = now;
            queue.Enqueue((node, station), minutes);
        }

        Array.ForEach(stations, station => Offer(network.SiteNodes[station], station, rule.Turnouts[station]));
        while (queue.TryDequeue(out var label, out var minutes))
        {
            cancellation.ThrowIfCancellationRequested();
            var known = reached[label.Node];
            if (
                (known.First, known.FirstTime) != (label.Station, minutes)
                && (known.Second, known.SecondTime) != (label.Station, minutes)
            )
            {
                continue;
            }

            foreach (var (to, step) in forward.From(label.Node))
                Offer(to, label.Station, minutes + step);
        }
        return reached;
    }
}
