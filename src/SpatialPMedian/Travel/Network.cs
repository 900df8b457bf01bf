namespace SpatialPMedian.Travel;

/// <summary>A one-way step between two nodes.</summary>
internal readonly record struct Arc(int From, int To, double Minutes);

/// <summary>A directed graph, and the node of each area and site. No two areas share a node, nor two sites.</summary>
internal sealed record Network(int NodeCount, List<Arc> Arcs, int[] AreaNodes, int[] SiteNodes);
