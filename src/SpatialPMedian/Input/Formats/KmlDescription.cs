using System.Net;
using System.Text.RegularExpressions;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// The fields that programs write as HTML in a placemark's description, for Google Earth's balloon: ArcGIS as a table
/// with a row for each, others as a table with a header, as a list, or as lines of "name: value".
/// </summary>
internal static partial class KmlDescription
{
    private const int LongestName = 64;
    private const RegexOptions Html = RegexOptions.IgnoreCase | RegexOptions.Singleline;

    public static IEnumerable<KeyValuePair<string, object?>> FieldsIn(string html)
    {
        var rows = RowStart().Split(html).Skip(1).Select(CellsOf).Where(cells => cells.Count > 0).ToList();
        var fields = rows.Count > 0 ? FromTable(rows) : FromLines(html);
        return fields.Where(field => field.Key.Length is > 0 and <= LongestName);
    }

    // Closing tags are often left out, so a cell runs to the start of the next.
    private static List<Cell> CellsOf(string row)
    {
        var starts = CellStart().Matches(row);
        var contents = CellStart().Split(row).Skip(1);
        return [.. starts.Zip(contents, (start, html) => new Cell(TextOf(CellEnd().Split(html)[0]), IsHeading(start)))];
    }

    private static bool IsHeading(Match cellStart) => cellStart.Value[2] is 'h' or 'H';

    private static IEnumerable<KeyValuePair<string, object?>> FromTable(List<List<Cell>> rows)
    {
        var hasNamesOnTop =
            rows.Count == 2
            && rows[0].Count == rows[1].Count
            && (rows[0].Count > 2 || (IsAllHeadings(rows[0]) && !IsCaption(rows[0])));
        if (hasNamesOnTop)
            return rows[0].Zip(rows[1], (name, value) => Field(name.Text, value.Text));

        // ArcGIS nests the table in another, whose rows have one cell.
        return rows.Where(cells => cells.Count == 2 && !IsCaption(cells))
            .Select(cells => Field(cells[0].Text, cells[1].Text));
    }

    private static bool IsAllHeadings(List<Cell> cells) => cells.TrueForAll(cell => cell.IsHeading);

    // "Field Name" and "Field Value", over a row for each field.
    private static bool IsCaption(List<Cell> cells) =>
        IsAllHeadings(cells) && Words.Bare(cells[^1].Text) is "value" or "fieldvalue";

    // Prose has colons too, so most of the lines must be fields.
    private static IEnumerable<KeyValuePair<string, object?>> FromLines(string html)
    {
        var lines = LineBreak().Split(html).Select(TextOf).Where(line => line.Length > 0).ToList();
        var fields = lines.Select(line => NameAndValue().Match(line)).Where(match => match.Success).ToList();
        if (2 * fields.Count < lines.Count)
            return [];
        return fields.Select(match => Field(match.Groups[1].Value, match.Groups[2].Value));
    }

    private static KeyValuePair<string, object?> Field(string name, string value) =>
        new(name.TrimEnd(':', ' '), value is "" or "<Null>" ? null : value);

    private static string TextOf(string html) => WebUtility.HtmlDecode(Tag().Replace(html, "")).Trim();

    [GeneratedRegex(@"<tr\b[^<>]*>", Html)]
    private static partial Regex RowStart();

    [GeneratedRegex(@"<t[dh]\b[^<>]*>", Html)]
    private static partial Regex CellStart();

    [GeneratedRegex(@"</t(?:d|h|r|able)\s*>", Html)]
    private static partial Regex CellEnd();

    [GeneratedRegex(@"<br\b[^<>]*>|</?(?:li|p|div|h[1-6])\b[^<>]*>|\n", Html)]
    private static partial Regex LineBreak();

    [GeneratedRegex(@"</?[a-z!][^<>]*>", Html)]
    private static partial Regex Tag();

    // Not a time of day or a link.
    [GeneratedRegex(@"^([^:=]*[^:=\s])\s*(?:=|:(?!//)(?!(?<=[0-9]:)[0-9]))\s*(.*)$")]
    private static partial Regex NameAndValue();

    private sealed record Cell(string Text, bool IsHeading);
}
