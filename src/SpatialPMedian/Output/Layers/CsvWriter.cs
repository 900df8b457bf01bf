using System.Buffers;
using System.Globalization;
using System.Text;

namespace SpatialPMedian.Output.Layers;

/// <summary>Tables for spreadsheets, in RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
internal static class CsvWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>Excel reads UTF-8 only after a byte-order mark, which other programs trip on, so it is written only where needed.</summary>
    public static OutputFile File(
        string name,
        IEnumerable<string> header,
        IEnumerable<object?[]> rows,
        bool? isAscii = null
    ) => OutputFile.Streamed(name, stream =>
        {
            var isPlain =
                header.All(text => Ascii.IsValid(text))
                && (isAscii ?? rows.All(row => row.All(value => value is not string text || Ascii.IsValid(text))));
            using var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: !isPlain));
            foreach (var row in rows.Prepend([.. header]))
                writer.Write(string.Join(',', row.Select(Cell)) + "\r\n");
        });

    private static string Cell(object? value)
    {
        if (value is not string text)
        {
            return value switch
            {
                double number => number.ToString("0.########", CultureInfo.InvariantCulture),
                Exact exact => exact.Value.ToString("R", CultureInfo.InvariantCulture),
                bool flag => flag ? "true" : "false",
                _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
            };
        }
        if (
            text.TrimStart(' ')
            is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n' or '＝' or '＋' or '－' or '＠', ..]
        )
        {
            text = "'" + text;
        }
        // Excel splits at semicolons in some countries, which could start a new cell with a formula.
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    /// <summary>A number to be written with every digit.</summary>
    public sealed record Exact(double Value);
}
