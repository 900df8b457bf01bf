namespace SpatialPMedian.Solvers.Search;

/// <summary>What came of exploring one node. As it is first made, nothing is left of the node.</summary>
/// <param name="Work">The effort spent.</param>
internal sealed record Outcome<TNode, TPlan>(long Work)
{
    /// <summary>The branches that are left of it.</summary>
    public TNode[] Children { get; init; } = [];

    /// <summary>The bound of those branches.</summary>
    public double Bound { get; init; }

    /// <summary>A plan met on the way, if any.</summary>
    public TPlan? Found { get; init; }

    /// <summary>A bound on the plans that were thrown away unseen.</summary>
    public double Discarded { get; init; } = double.PositiveInfinity;
}
