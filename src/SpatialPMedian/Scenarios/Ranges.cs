namespace SpatialPMedian.Scenarios;

/// <summary>Counts as they are typed: 7, or 1..12, or a list such as 5,10,15..20.</summary>
internal static class Ranges
{
    /// <summary>
    /// The counts in rising order, or null where the text is no such thing. A range is cut once it has more than
    /// <paramref name="most"/>, which is enough for the caller to refuse it.
    /// </summary>
    public static List<int>? Parse(string text, int most)
    {
        var counts = new SortedSet<int>();
        foreach (var part in text.Split(','))
        {
            var ends = part.Split("..");
            if (ends.Length > 2 || !int.TryParse(ends[0], out var first) || !int.TryParse(ends[^1], out var last))
                return null;
            if (first < 1 || last < first)
                return null;

            counts.UnionWith(Enumerable.Range(first, Math.Min(last - first, most) + 1));
            if (counts.Count > most)
                break;
        }
        return [.. counts];
    }
}
