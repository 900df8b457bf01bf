namespace SpatialPMedian.Solvers.Numerics;

internal static class Ranking
{
    /// <summary>The places of the values from the largest down; equal ones in their own order.</summary>
    public static IEnumerable<int> Descending(double[] values) =>
        Enumerable.Range(0, values.Length).OrderByDescending(index => values[index]);
}
