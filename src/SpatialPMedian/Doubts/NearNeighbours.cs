using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Travel;
using SpatialPMedian.Travel.Adjacency;

namespace SpatialPMedian.Doubts;

/// <summary>
/// Neighbours that were drawn a few metres apart are not linked. Where the map is still one group, nothing else shows
/// it: trips just go the long way round. A gap matters when that way is much longer, or when gaps are everywhere.
/// </summary>
internal static class NearNeighbours
{
    /// <summary>A gap any wider may well be a river or a railway.</summary>
    private static readonly double[] SnapsMetres = [2, 3, 5, 10];

    /// <summary>
    /// Of the smaller area's width. The sharp corner of a wedge runs close to its neighbours for less.
    /// </summary>
    private const double LeastSharedShare = 0.25;
    private const double LongDetourRatio = 1.75;
    private const double LongDetourMinutes = 0.5;
    private const double WidespreadShare = 0.05;

    public static void Check(
        Region region,
        AreaLocator locator,
        AreaGraph graph,
        AdjacencySettings settings,
        Speeds speeds,
        Run run
    )
    {
        var snaps = Array.FindAll(SnapsMetres, snap => snap > settings.SnapMetres);
        if (snaps.Length == 0)
            return;

        var found = run.Workers.Map(region.Areas.Count, area => Unlinked(area, region, locator, graph, settings));
        var pairs = found.SelectMany(some => some).ToList();
        if (pairs.Count == 0)
            return;

        // Groups that nothing joins are reported as islands.
        var network = new FlatGraph(AdjacencyNetwork.Of(region, graph, [], speeds), isReversed: false);
        Miss MissOf(AreaPair pair) => new(pair, speeds.Minutes(pair.Low, pair.High), WayRound(network, pair));
        var gaps = run
            .Workers.Map(pairs.Count, k => MissOf(pairs[k]))
            .Where(gap => double.IsFinite(gap.RoundMinutes))
            .OrderByDescending(gap => gap.RoundMinutes - gap.DirectMinutes)
            .ToList();
        if (gaps.Count == 0)
            return;

        var snap = snaps.MaxBy(metres => gaps.Count(gap => AreLinked(locator, gap.Pair, metres, Contiguity.Rook)));
        var isWidespread = gaps.Count > 2 && gaps.Count >= WidespreadShare * graph.Graph.EdgeCount;
        if (isWidespread || gaps.Exists(gap => gap.IsLongDetour))
            run.Warn("near-neighbours", Describe(region, gaps, snap));
        else
            run.Notes.Add(Describe(region, gaps, snap));
    }

    /// <summary>The later areas that run beside this one without a link. One that --links closed is no doubt.</summary>
    private static List<AreaPair> Unlinked(
        int area,
        Region region,
        AreaLocator locator,
        AreaGraph graph,
        AdjacencySettings settings
    )
    {
        bool RunsBeside(int other)
        {
            var width = Math.Sqrt(Math.Min(region.Areas[area].SquareMetres, region.Areas[other].SquareMetres));
            var contact = new Contact(SnapsMetres[^1], Contiguity.Rook)
            {
                LeastSharedMetres = LeastSharedShare * width,
            };
            return contact.Links(locator.BoundaryOf(area), locator.BoundaryOf(other));
        }

        var linked = graph.Graph.AdjacentEdges(area).Select(link => link.Target).ToList();
        return
        [
            .. locator
                .Near(region.Areas[area].Shape.EnvelopeInternal, SnapsMetres[^1])
                .Where(other => other > area && !linked.Contains(other) && RunsBeside(other))
                .Select(other => new AreaPair(area, other))
                .Where(pair => !AreLinked(locator, pair, settings.SnapMetres, settings.Contiguity)),
        ];
    }

    private static bool AreLinked(AreaLocator locator, AreaPair pair, double snapMetres, Contiguity contiguity) =>
        new Contact(snapMetres, contiguity).Links(locator.BoundaryOf(pair.Low), locator.BoundaryOf(pair.High));

    private static double WayRound(FlatGraph network, AreaPair pair)
    {
        using var search = new Dijkstra(network, pair.Low);
        var settled = search.Next();
        while (settled >= 0 && settled != pair.High)
            settled = search.Next();
        return search.Minutes[pair.High];
    }

    private static string Describe(Region region, List<Miss> gaps, double snap)
    {
        string Name(Miss gap) =>
            $"{region.Areas[gap.Pair.Low].Label} to {region.Areas[gap.Pair.High].Label} takes {gap.RoundMinutes:0.0} "
            + $"minutes, not {gap.DirectMinutes:0.0}";

        var lie = gaps.Count == 1 ? "lies" : "lie";
        return $"{Words.Count(gaps.Count, "pair")} of areas {lie} side by side, up to {snap} m apart, "
            + "without a link, so "
            + $"trips go round: {Words.List(gaps.Select(Name), 3, "; ")}. If the gaps are faults in the drawing, give "
            + $"--snap {snap}. If they are real, give the minutes across them in --links FILE.";
    }

    private sealed record Miss(AreaPair Pair, double DirectMinutes, double RoundMinutes)
    {
        public bool IsLongDetour =>
            RoundMinutes >= Math.Max(LongDetourRatio * DirectMinutes, DirectMinutes + LongDetourMinutes);
    }
}
