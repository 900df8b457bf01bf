namespace SpatialPMedian.Travel;

internal static class Sampling
{
    /// <summary>At most so many items, at even steps through a list. The same list gives the same sample.</summary>
    public static IEnumerable<int> Spread(IReadOnlyList<int> items, int most)
    {
        var count = Math.Min(most, items.Count);
        return Enumerable.Range(0, count).Select(k => items[(int)((long)k * items.Count / count)]);
    }
}
