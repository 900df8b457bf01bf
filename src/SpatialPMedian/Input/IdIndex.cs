using System.Text.RegularExpressions;

namespace SpatialPMedian.Input;

/// <summary>
/// Finds an id as another file spells it. An exact match wins. Otherwise letter case, spacing and what spreadsheets
/// do to numbers (lost leading zeros, 123.0) are passed over, as long as that leaves one id.
/// </summary>
internal sealed partial class IdIndex
{
    private readonly Dictionary<string, int> exact = [];

    /// <summary>Null where several ids share one loose spelling.</summary>
    private readonly Dictionary<string, int?> loose = [];

    public IdIndex(IEnumerable<string> ids)
    {
        foreach (var (index, id) in ids.Index())
        {
            if (!exact.TryAdd(id, index))
                continue;

            var spelling = Loose(id);
            loose[spelling] = loose.ContainsKey(spelling) ? null : index;
        }
    }

    public int? Find(string id) => exact.TryGetValue(id, out var index) ? index : loose.GetValueOrDefault(Loose(id));

    /// <summary>True for an id such as 3.6007E+10, whose last digits a spreadsheet has dropped for good.</summary>
    public static bool IsRoundedOff(string id) => Scientific().IsMatch(id);

    /// <summary>The spelling by which ids are compared when no exact match is found.</summary>
    public static string Loose(string id)
    {
        var text = Layer.Fold(WithoutTextMarks(id));
        var numeral = Numeral().Match(text);
        if (!numeral.Success)
            return text;

        var whole = numeral.Groups[1].Value.TrimStart('0').PadLeft(1, '0');
        var fraction = numeral.Groups[2].Value.TrimEnd('0');
        return fraction.Length > 0 ? $"{whole}.{fraction}" : whole;
    }

    // A leading apostrophe and ="..." are how spreadsheets are told that digits are text.
    private static string WithoutTextMarks(string id)
    {
        var isFormula = id.Length >= 3 && id.StartsWith("=\"", StringComparison.Ordinal) && id.EndsWith('"');
        return isFormula ? id[2..^1] : id.TrimStart('\'');
    }

    // "1,000" and "1.000" may be a thousand, so three decimals are left alone.
    [GeneratedRegex(@"^([0-9]+)(?:[.,]([0-9]{1,2}|[0-9]{4,}))?$")]
    private static partial Regex Numeral();

    [GeneratedRegex(@"^[0-9][.,][0-9]+E\+[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex Scientific();
}
