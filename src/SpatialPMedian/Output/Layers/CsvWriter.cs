using System.Buffers;
using System.Globalization;
using System.Text;

namespace SpatialPMedian.Output.Layers;

/// <summary>
/// Tables for spreadsheets, in RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe before it.
/// </summary>
internal static class CsvWriter
{
    // Excel splits at semicolons in some countries, which could start a new cell with a formula.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");
    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@\t\r\n＝＋－＠");

    /// <summary>A table as a file. Where the rows are costly to go through twice, say whether they are ASCII.</summary>
    public static OutputFile File(
        string name,
        IEnumerable<string> header,
        IEnumerable<object?[]> rows,
        bool? isAscii = null
    ) => OutputFile.Streamed(name, stream => Write(stream, [.. header], rows, isAscii));

    private static void Write(Stream stream, object?[] header, IEnumerable<object?[]> rows, bool? isAscii)
    {
        // Excel reads UTF-8 only after a byte-order mark, which other programs trip on, so only some files get one.
        var isPlain = IsAscii(header) && (isAscii ?? rows.All(IsAscii));
        using var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: !isPlain));
        foreach (var row in rows.Prepend(header))
            writer.Write(string.Join(',', row.Select(Cell)) + "\r\n");
    }

    private static bool IsAscii(object?[] row) => row.All(value => value is not string text || Ascii.IsValid(text));

    private static string Cell(object? value) =>
        value switch
        {
            string text => TextCell(text),
            double number => number.ToString("0.########", CultureInfo.InvariantCulture),
            Exact exact => exact.Value.ToString("R", CultureInfo.InvariantCulture),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private static string TextCell(string text)
    {
        var trimmed = text.AsSpan().TrimStart(' ');
        if (trimmed.Length > 0 && FormulaStarts.Contains(trimmed[0]))
            text = "'" + text;

        if (!text.AsSpan().ContainsAny(NeedQuotes))
            return text;
        return '"' + text.Replace("\"", "\"\"") + '"';
    }

    /// <summary>A number to be written with every digit.</summary>
    public sealed record Exact(double Value);
}
