using QuikGraph;

namespace SpatialPMedian.Travel.Adjacency;

internal enum LinkKind
{
    Boundary,
    Bridge,
    Manual,
}

/// <summary>A two-way link between the points of two areas. The lower area number comes first.</summary>
internal sealed record Link(int Source, int Target, double Minutes, LinkKind Kind) : IEdge<int>;

/// <summary>Two areas, the lower number first.</summary>
internal readonly record struct AreaPair(int Low, int High)
{
    public static AreaPair Of(int one, int other) => new(Math.Min(one, other), Math.Max(one, other));
}
