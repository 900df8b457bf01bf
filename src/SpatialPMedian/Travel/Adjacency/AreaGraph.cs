using QuikGraph;
using QuikGraph.Collections;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel.Adjacency;

/// <summary>The graph of areas that share a boundary, with the user's links and any bridges.</summary>
/// <param name="Graph">A vertex for each area.</param>
/// <param name="Groups">The groups of linked areas before any bridge, the largest first.</param>
internal sealed record AreaGraph(UndirectedGraph<int, Link> Graph, IReadOnlyList<int[]> Groups)
{
    public IEnumerable<Link> Links => Graph.Edges.OrderBy(link => link.Source).ThenBy(link => link.Target);

    public static AreaGraph Build(
        AdjacencySettings settings,
        Region region,
        AreaLocator locator,
        Speeds speeds,
        Run run
    )
    {
        var edits = settings.Links is null ? [] : LinkFile.Read(settings.Links, region, run);
        var neighbours = SharedBoundaries(settings, region, locator, run);
        WarnOfIdleClosures(edits, neighbours, region, run);

        var graph = new UndirectedGraph<int, Link>(allowParallelEdges: true);
        graph.AddVertexRange(Enumerable.Range(0, region.Areas.Count));
        foreach (var (low, high) in neighbours.Where(pair => !edits.ContainsKey(pair)))
            graph.AddEdge(new(low, high, speeds.Minutes(low, high), LinkKind.Boundary));
        foreach (var (pair, minutes) in edits)
        {
            if (minutes is not null)
                graph.AddEdge(new(pair.Low, pair.High, minutes.Value, LinkKind.Manual));
        }

        var sets = LinkedSets(graph);
        var groups = Enumerable
            .Range(0, region.Areas.Count)
            .GroupBy(sets.FindSet)
            .Select(group => group.ToArray())
            .OrderByDescending(group => group.Length);
        var built = new AreaGraph(graph, [.. groups]);
        if (built.Groups.Count > 1)
        {
            var gaps = Bridges.Between(region, locator, sets, edits.ContainsKey, run);
            IslandRule.Apply(settings, region, locator, built, gaps, speeds, run);
        }

        return built;
    }

    private static List<AreaPair> SharedBoundaries(
        AdjacencySettings settings,
        Region region,
        AreaLocator locator,
        Run run
    )
    {
        return [.. run.Workers.Map(region.Areas.Count, WithLaterAreas).SelectMany(pairs => pairs)];

        List<AreaPair> WithLaterAreas(int area)
        {
            var contact = new Contact(settings.SnapMetres, settings.Contiguity);
            return locator
                .Near(region.Areas[area].Shape.EnvelopeInternal, contact.ReachMetres)
                .Where(other => other > area && !run.Cancellation.IsCancellationRequested)
                .Where(other => contact.Links(locator.BoundaryOf(area), locator.BoundaryOf(other)))
                .Select(other => new AreaPair(area, other))
                .ToList();
        }
    }

    private static ForestDisjointSet<int> LinkedSets(UndirectedGraph<int, Link> graph)
    {
        var sets = new ForestDisjointSet<int>(graph.VertexCount);
        foreach (var area in graph.Vertices)
            sets.MakeSet(area);
        foreach (var link in graph.Edges)
            sets.Union(link.Source, link.Target);
        return sets;
    }

    private static void WarnOfIdleClosures(
        Dictionary<AreaPair, double?> edits,
        List<AreaPair> neighbours,
        Region region,
        Run run
    )
    {
        var closed = edits.Where(edit => edit.Value is null).Select(edit => edit.Key);
        var idle = closed.Except(neighbours).ToList();
        if (idle.Count == 0)
            return;

        var named = idle.Select(pair => $"{region.Areas[pair.Low].Id} to {region.Areas[pair.High].Id}");
        run.Warn(
            "unmatched-rows",
            $"--links closes {Words.Count(idle.Count, "link")} between areas that share no boundary: "
                + $"{Words.List(named)}. Check the ids."
        );
    }
}
