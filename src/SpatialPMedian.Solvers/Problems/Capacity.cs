namespace SpatialPMedian.Solvers.Problems;

/// <summary>Each point's whole load goes to one station, and no station takes more than its site's limit.</summary>
internal sealed record Capacity(double[] Loads, double[] Limits)
{
    /// <summary>A limit with room for the rounding of a sum: 0.1 + 0.2 fits in 0.3.</summary>
    public double RoomAt(int site) => Limits[site] * (1 + 1e-12);
}
