using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialPMedian.Input.Tables;

/// <summary>Numbers as people write them, and the marks that stand for no number.</summary>
internal static partial class Numerals
{
    private static readonly HashSet<string> MissingMarks = new(StringComparer.OrdinalIgnoreCase)
    {
        "NA",
        "N/A",
        "N.A.",
        "#N/A",
        "#NV",
        "NaN",
        "null",
        "<null>",
        "none",
        "nil",
        "missing",
        "unknown",
        "suppressed",
        "no data",
        "nodata",
        "n.d.",
        "nd",
        "np",
        "n.p.",
        "x",
        "c",
        "s",
        "z",
        "u",
        "f",
        "[x]",
        "[c]",
        "[z]",
        "[u]",
        "(x)",
        "(s)",
        "(NA)",
        "k.A.",
    };

    public static bool IsMissingMark(string text) => text.All("*.-–—−:?…/ ".Contains) || MissingMarks.Contains(text);

    /// <summary>-9, -999, -99997, -666666666, -9999.9 and the least values of number types.</summary>
    public static bool IsNoDataCode(double value)
    {
        if (value is <= -1e30 or short.MinValue or int.MinValue)
            return true;
        return value < 0 && NoDataCode().IsMatch(value.ToString("0.#####", CultureInfo.InvariantCulture));
    }

    /// <summary>The number, if the text is one under this decimal mark. Thousands must be properly grouped.</summary>
    public static double? Parse(string text, DecimalMark mark)
    {
        var plain = WithoutFullWidthForms(text).Replace('−', '-');
        var number = ParsePlain(plain, mark) ?? ParseGrouped(plain, mark);
        return number is { } value && double.IsFinite(value) ? value : null;
    }

    /// <summary>
    /// The number under a decimal point if the text is one so, else under a comma. It may be the wrong one.
    /// </summary>
    public static double? ParseEither(string text) => Parse(text, DecimalMark.Point) ?? Parse(text, DecimalMark.Comma);

    /// <summary>The only mark under which the text is a number, or null if it is one under both or neither.</summary>
    public static DecimalMark? MarkOf(string text)
    {
        if (!text.AsSpan().ContainsAny('.', ','))
            return null;

        var readsWithPoint = Parse(text, DecimalMark.Point) is not null;
        var readsWithComma = Parse(text, DecimalMark.Comma) is not null;
        if (readsWithPoint == readsWithComma)
            return null;
        return readsWithPoint ? DecimalMark.Point : DecimalMark.Comma;
    }

    /// <summary>True for 7,657 and 7.657, which are numbers under both marks, a thousand times apart.</summary>
    public static bool IsAmbiguous(string text) =>
        text.Length is >= 5 and <= 8
        && text[^4] is '.' or ','
        && Parse(text, DecimalMark.Point) is not null
        && Parse(text, DecimalMark.Comma) is not null;

    // East Asian tables use the full-width forms of digits and marks.
    private static string WithoutFullWidthForms(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('０', '９'))
            return text;
        return string.Concat(text.Select(c => c is >= '＋' and <= '９' ? (char)(c - '０' + '0') : c));
    }

    private static double? ParsePlain(string text, DecimalMark mark)
    {
        if (mark == DecimalMark.Comma && text.Contains('.'))
            return null;

        var withPoint = mark == DecimalMark.Comma ? text.Replace(',', '.') : text;
        return double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
    }

    private static double? ParseGrouped(string text, DecimalMark mark)
    {
        var match = Grouped().Match(text);
        if (!match.Success)
            return null;

        var point = mark == DecimalMark.Point ? '.' : ',';
        var fraction = match.Groups["point"];
        var groupsWithThePoint = match.Groups["group"].Value == $"{point}";
        var hasAnotherPoint = fraction.Success && fraction.Value[0] != point;
        if (groupsWithThePoint || hasAnotherPoint)
            return null;

        var digits = string.Concat(text.Where(c => char.IsAsciiDigit(c) || c == point)).Replace(point, '.');
        var size = double.Parse(digits, CultureInfo.InvariantCulture);
        return text[0] == '-' ? -size : size;
    }

    // Groups of three, or India's twos before a last three.
    [GeneratedRegex(
        @"^[-+]?[1-9][0-9]{0,2}(?<group>[,.'’ \u00A0\u202F\u2009])"
            + @"(?:(?:[0-9]{3}\k<group>)*|(?:[0-9]{2}\k<group>)+)[0-9]{3}(?<point>[.,][0-9]+)?$"
    )]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^-(9|9{2,}[0-9]?(\.9+)?|([1-8])\3{2,})$")]
    private static partial Regex NoDataCode();
}
