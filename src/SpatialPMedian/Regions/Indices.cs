namespace SpatialPMedian.Regions;

/// <summary>For sequences of fields, rows or areas by number, where 0 is a number like any other.</summary>
internal static class Indices
{
    public static int? FirstOrNull(this IEnumerable<int> indices) => indices.Cast<int?>().FirstOrDefault();

    /// <summary>The number of each item of a list.</summary>
    public static IEnumerable<int> Numbers<T>(this IReadOnlyCollection<T> items) => Enumerable.Range(0, items.Count);
}
