using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Adjacency;

/// <summary>The area graph as a network to search, with the sites from files hung on to it.</summary>
internal static class AdjacencyNetwork
{
    public static Network Of(Region region, AreaGraph areas, IReadOnlyList<Site> sites, Speeds speeds)
    {
        var arcs = new List<Arc>();
        foreach (var link in areas.Graph.Edges)
        {
            arcs.Add(new(link.Source, link.Target, link.Minutes));
            arcs.Add(new(link.Target, link.Source, link.Minutes));
        }

        var nodeCount = region.Areas.Count;
        var siteNodes = new int[sites.Count];
        foreach (var (number, site) in sites.Index())
        {
            if (site.Kind == SiteKind.AreaPoint)
            {
                siteNodes[number] = site.Area;
                continue;
            }

            // Arcs only leave a site, so no trip passes through it.
            siteNodes[number] = nodeCount++;
            foreach (var area in Neighbours(areas, site.Area).Prepend(site.Area))
                arcs.Add(new(siteNodes[number], area, speeds.Minutes(site.Point, site.Area, area)));
        }
        return new(nodeCount, arcs, [.. Enumerable.Range(0, region.Areas.Count)], siteNodes);
    }

    // Only those across a boundary: a straight line must not undercut a ferry's own time.
    private static IEnumerable<int> Neighbours(AreaGraph areas, int area) =>
        areas
            .Graph.AdjacentEdges(area)
            .Where(link => link.Kind == LinkKind.Boundary)
            .Select(link => link.Source == area ? link.Target : link.Source);
}
