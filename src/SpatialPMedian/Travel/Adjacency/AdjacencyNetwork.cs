using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Adjacency;

/// <summary>The area graph as a network to search, with the sites from files hung on to it.</summary>
internal static class AdjacencyNetwork
{
    public static Network Of(Region region, AreaGraph areas, IReadOnlyList<Site> sites, Speeds speeds)
    {
        var arcs = new List<Arc>();
        foreach (var link in areas.Graph.Edges)
            arcs.AddRange([new(link.Source, link.Target, link.Minutes), new(link.Target, link.Source, link.Minutes)]);
        var nodeCount = region.Areas.Count;
        var siteNodes = sites
            .Select(site =>
            {
                if (site.Kind == SiteKind.AreaPoint)
                    return site.Area;
                // Arcs only leave a site, so no trip passes through it. A straight line must not undercut a ferry's own time.
                var neighbours = areas
                    .Graph.AdjacentEdges(site.Area)
                    .Where(link => link.Kind == LinkKind.Boundary)
                    .Select(link => link.Source + link.Target - site.Area);
                arcs.AddRange(
                    neighbours
                        .Prepend(site.Area)
                        .Select(area => new Arc(nodeCount, area, speeds.Minutes(site.Point, site.Area, area)))
                );
                return nodeCount++;
            })
            .ToArray();
        return new(nodeCount, arcs, [.. Enumerable.Range(0, region.Areas.Count)], siteNodes);
    }
}
