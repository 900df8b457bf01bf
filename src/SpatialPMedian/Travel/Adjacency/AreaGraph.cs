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
        var pairs = SharedBoundaries(region, locator, settings.SnapMetres, settings.Contiguity, run);
        if (
            edits.Where(edit => edit.Value is null).Select(edit => edit.Key).Except(pairs).ToList() is
            { Count: > 0 } idle
        )
        {
            run.Warn(
                "unmatched-rows",
                $"--links closes {Words.Count(idle.Count, "link")} between areas that share no boundary: {Words.List(idle.Select(pair => $"{region.Areas[pair.Low].Id} to {region.Areas[pair.High].Id}"))}. Check the ids."
            );
        }

        var graph = new UndirectedGraph<int, Link>(allowParallelEdges: true);
        graph.AddVertexRange(Enumerable.Range(0, region.Areas.Count));
        graph.AddEdgeRange(
            pairs
                .Where(pair => !edits.ContainsKey(pair))
                .Select(pair => new Link(pair.Low, pair.High, speeds.Minutes(pair.Low, pair.High), LinkKind.Boundary))
        );
        graph.AddEdgeRange(
            edits
                .Where(edit => edit.Value is not null)
                .Select(edit => new Link(edit.Key.Low, edit.Key.High, edit.Value!.Value, LinkKind.Manual))
        );

        var sets = new ForestDisjointSet<int>(graph.VertexCount);
        foreach (var area in graph.Vertices)
            sets.MakeSet(area);
        foreach (var link in graph.Edges)
            sets.Union(link.Source, link.Target);
        var built = new AreaGraph(
            graph,
            [
                .. Enumerable
                    .Range(0, region.Areas.Count)
                    .GroupBy(sets.FindSet)
                    .Select(group => group.ToArray())
                    .OrderByDescending(group => group.Length),
            ]
        );
        if (built.Groups.Count > 1)
        {
            IslandRule.Apply(
                settings,
                region,
                locator,
                built,
                Bridges.Between(region, locator, sets, edits.ContainsKey, run),
                speeds,
                run
            );
        }

        return built;
    }

    private static List<(int Low, int High)> SharedBoundaries(
        Region region,
        AreaLocator locator,
        double snapMetres,
        Contiguity contiguity,
        Run run
    ) =>
        [
            .. run
                .Workers.Map(region.Areas.Count, area =>
                {
                    var contact = new Contact(snapMetres, contiguity);
                    return locator
                        .Near(region.Areas[area].Shape.EnvelopeInternal, contact.ReachMetres)
                        .Where(other =>
                            other > area
                            && !run.Cancellation.IsCancellationRequested
                            && contact.Links(locator.BoundaryOf(area), locator.BoundaryOf(other))
                        )
                        .Select(other => (area, other))
                        .ToList();
                })
                .SelectMany(pairs => pairs),
        ];
}
