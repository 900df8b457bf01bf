using System.Text.RegularExpressions;

namespace SpatialPMedian.Regions.Joins;

/// <summary>What statistics offices put round an id: 1400000US17031010100, POA2000, "E01000001 : Northgate".</summary>
internal static partial class IdDress
{
    private const int MostPrefixes = 5;

    /// <summary>
    /// The ways to bare the ids among these values. Each leaves a value that it doesn't fit as it is.
    /// </summary>
    public static IEnumerable<Func<string, string>> Removals(IEnumerable<string> values)
    {
        var all = values.Where(value => value != "").ToList();
        var sample = all.Where((_, k) => k % (all.Count / 500 + 1) == 0).ToList();

        foreach (var label in new[] { CodeThenName(), NameThenCode(), Address() })
        {
            if (2 * sample.Count(label.IsMatch) > sample.Count)
                yield return value => label.Match(value) is { Success: true } match ? match.Groups["id"].Value : value;
        }

        // A prefix tells the kind of area, so only one is taken off at a time: POA2000 is not SAL2000.
        var prefixes = all.Select(PrefixOf).Where(prefix => prefix != "").CountBy(prefix => prefix);
        foreach (var (prefix, _) in prefixes.OrderByDescending(count => count.Value).Take(MostPrefixes))
            yield return value => PrefixOf(value) == prefix ? value[prefix.Length..] : value;
    }

    private static string PrefixOf(string value) => Prefix().Match(value).Value;

    [GeneratedRegex(@"^(?:[0-9]{3}[0-9A-Z]{2,4}US(?=[0-9A-Z])|\p{L}[\p{L} ._:#-]*(?=[0-9][0-9.]*[A-Z]?$))")]
    private static partial Regex Prefix();

    [GeneratedRegex(@"^(?<id>[A-Z]*[0-9][0-9A-Z.]*?)(?:\.?\s+|\s*[:|_–-]\s*)[(']?\p{L}")]
    private static partial Regex CodeThenName();

    [GeneratedRegex(@"\p{L}.*(?:[(\[]|\s[:|–-]\s)(?<id>[A-Z]*[0-9][0-9A-Z.]*)[)\]]?$")]
    private static partial Regex NameThenCode();

    [GeneratedRegex(@"^\p{L}\S*/(?<id>[^/\s]*[0-9][^/\s]*)$")]
    private static partial Regex Address();
}
