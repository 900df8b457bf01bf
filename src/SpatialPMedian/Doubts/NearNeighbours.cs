using SpatialPMedian.Input;
using SpatialPMedian.Projections;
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
    private static readonly double[] PlacesAlongASegment = [0.1, 0.5, 0.9];

    /// <summary>
    /// Of the smaller area's width. The sharp corner of a wedge runs close to its neighbours for less.
    /// </summary>
    private const double LeastSharedShare = 0.25;
    private const double LongDetourRatio = 1.75;
    private const double LongDetourMinutes = 0.5;
    private const double WidespreadShare = 0.05;

    /// <summary>Each pair costs a search, so of a country with gaps everywhere only a sample is taken.</summary>
    private const int MostPairsExamined = 2000;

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
        var stride = found.Sum(some => some.Count) / MostPairsExamined + 1;
        var pairs = found
            .SelectMany(some => some)
            .Where((pair, k) => k % stride == 0 && IsOpen(pair, locator))
            .ToList();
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
        var isWidespread = gaps.Count > 2 && gaps.Count * stride >= WidespreadShare * graph.Graph.EdgeCount;
        var doubt = (stride > 1 ? "At least " : "") + Describe(region, gaps, snap);
        if (isWidespread || gaps.Exists(gap => gap.IsLongDetour))
            run.Warn("near-neighbours", doubt);
        else
            run.Notes.Add(doubt);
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

    /// <summary>True where no area holds the ground between the two. A narrow strip of a third is no gap.</summary>
    private static bool IsOpen(AreaPair pair, AreaLocator locator)
    {
        var one = locator.BoundaryOf(pair.Low);
        var other = locator.BoundaryOf(pair.High);
        var middles = PointsBetween(one, other).Concat(PointsBetween(other, one)).ToList();
        return 2 * middles.Count(middle => locator.Holder(middle) is null) > middles.Count;
    }

    /// <summary>Points halfway to the other boundary, from places along this one where that is close.</summary>
    private static IEnumerable<Coordinate> PointsBetween(Boundary one, Boundary other)
    {
        const int MostSegments = 50;
        var reach = SnapsMetres[^1];
        var scale = Earth.MetresPerDegree(other.Box.South);
        List<Segment> segments = [];
        one.Collect(other.Box.Grown(reach / scale.East, reach / scale.North), segments);

        var sample = segments.Where((_, k) => k % (segments.Count / MostSegments + 1) == 0);
        foreach (var start in sample.SelectMany(segment => PlacesAlongASegment.Select(segment.At)))
        {
            var (from, to) = other.ShortestLineTo(new(Shapes.Factory.CreatePoint(start)));
            if (Earth.Metres(from, to) <= reach)
                yield return new((from.X + to.X) / 2, (from.Y + to.Y) / 2);
        }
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
