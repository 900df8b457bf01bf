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
    public static bool IsNoDataCode(double value) =>
        value < 0
        && (
            value is <= -1e30 or short.MinValue or int.MinValue
            || NoDataCode().IsMatch(value.ToString("0.#####", CultureInfo.InvariantCulture))
        );

    /// <summary>The number, if the text is one under this decimal mark. Thousands must be properly grouped.</summary>
    public static double? Parse(string text, DecimalMark mark)
    {
        // East Asian tables use the full-width forms of digits and marks.
        if (text.AsSpan().ContainsAnyInRange('０', '９'))
            text = string.Concat(text.Select(c => c is >= '＋' and <= '９' ? (char)(c - '０' + '0') : c));
        if (mark == DecimalMark.Point || !text.Contains('.'))
        {
            if (
                double.TryParse(
                    mark == DecimalMark.Point ? text : text.Replace(',', '.'),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var plain
                )
            )
            {
                return double.IsFinite(plain) ? plain : null;
            }
        }
        var point = mark == DecimalMark.Point ? '.' : ',';
        if (
            Grouped().Match(text) is not { Success: true } match
            || match.Groups["group"].Value == $"{point}"
            || (match.Groups["point"].Success && match.Groups["point"].Value[0] != point)
        )
        {
            return null;
        }

        var digits = string.Concat(text.Where(c => char.IsAsciiDigit(c) || c == point)).Replace(point, '.');
        return double.Parse(digits, CultureInfo.InvariantCulture) is var size && !double.IsFinite(size) ? null
            : text[0] is '-' or '−' ? -size
            : size;
    }

    /// <summary>The only mark under which the text is a number, or null if it is one under both or neither.</summary>
    public static DecimalMark? MarkOf(string text) =>
        !text.AsSpan().ContainsAny('.', ',')
            ? null
            : (Parse(text, DecimalMark.Point), Parse(text, DecimalMark.Comma)) switch
            {
                (not null, null) => DecimalMark.Point,
                (null, not null) => DecimalMark.Comma,
                _ => null,
            };

    /// <summary>True for 7,657 and 7.657, which are numbers under both marks, a thousand times apart.</summary>
    public static bool IsAmbiguous(string text) =>
        text.Length is >= 5 and <= 8
        && text[^4] is '.' or ','
        && Parse(text, DecimalMark.Point) is not null
        && Parse(text, DecimalMark.Comma) is not null;

    // Groups of three, or India's twos before a last three; or none, after a typographic minus.
    [GeneratedRegex(
        @"^[-+−]?(?:[1-9][0-9]{0,2}(?<group>[,.'’ \u00A0\u202F\u2009])(?:(?:[0-9]{3}\k<group>)*|(?:[0-9]{2}\k<group>)+)[0-9]{3}|(?<=−)[0-9]+)(?<point>[.,][0-9]+)?$"
    )]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^-(9|9{2,}[0-9]?(\.9+)?|([1-8])\3{2,})$")]
    private static partial Regex NoDataCode();
}
