using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace SpatialPMedian.Input.Tables;

/// <summary>Text tables, with commas, semicolons, tabs or bars between their cells.</summary>
internal static class DelimitedReader
{
    private const int SampleRows = 200;

    public static Layer Read(Source source, ArraySegment<byte> text, Run run)
    {
        var (rows, delimiter) = Rows(source, text, run);
        return TableLayout.Find(source, "text table", rows) with { Delimiter = delimiter };
    }

    /// <summary>Every row that has anything in it, as it stands.</summary>
    public static (List<Feature> Rows, char Delimiter) Rows(Source source, ArraySegment<byte> text, Run run)
    {
        Limits.Check(
            Math.Max(text.AsSpan().Count((byte)'\n'), text.AsSpan().Count((byte)'\r')),
            Limits.TableRows,
            "rows",
            source.Name
        );
        // Excel reads a first line of "sep=;" as the delimiter.
        var stated = text.AsSpan()
            is [(byte)'s', (byte)'e', (byte)'p', (byte)'=', var mark, (byte)'\r' or (byte)'\n', ..]
            ? (char?)mark
            : null;
        var sample = text[..Math.Min(text.Count, 1 << 20)];
        var delimiter = stated
            ?? "\t;,|".MaxBy(candidate => Score(source, [.. Parse(sample, candidate).Take(SampleRows)]));
        Limits.Check(text.AsSpan().Count((byte)delimiter), Limits.Cells, "cells", source.Name);
        foreach (var line in text.AsSpan().SplitAny("\r\n"u8))
            Limits.Check(text.AsSpan()[line].Count((byte)delimiter), Limits.Fields, "fields", source.Name);

        var rows = new List<Feature>();
        foreach (var row in Parse(text, delimiter).Skip(stated is null ? 0 : 1))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            // A quote that is never closed swallows the rows after it.
            if (
                row
                    .Values.OfType<string>()
                    .FirstOrDefault(cell =>
                        cell.Contains('\n')
                        && row.Values.Length > 1
                        && cell.Split('\n')
                            .Count(line =>
                                line.Count(delimiter) >= Math.Max(1, rows.FirstOrDefault()?.Values.Length - 1 ?? 1000)
                            ) > 1
                    )
                is not null
            )
            {
                throw new BadInputException(
                    $"{source.Name}, line {row.Row}: a quotation mark is opened and not closed on its row. Close or remove it."
                );
            }

            rows.Add(row);
        }
        return (rows, delimiter);
    }

    // The right delimiter splits out the expected names, and gives most rows one width, the header's included.
    private static (int Expected, int Agreeing) Score(Source source, List<Feature> rows)
    {
        var widths = rows.CountBy(row => row.Values.Length).Where(width => width.Key > 1).ToList();
        var usual = widths.Count > 0 ? widths.MaxBy(width => (width.Value, width.Key)) : default;
        return (
            rows.Select(row => row.Values.Length > 1 ? TableLayout.ExpectedIn(source, row) : 0).DefaultIfEmpty().Max(),
            usual.Value
        );
    }

    private static IEnumerable<Feature> Parse(ArraySegment<byte> text, char delimiter)
    {
        using var parser = new CsvParser(
            new StreamReader(new MemoryStream(text.Array!, text.Offset, text.Count), Encoding.UTF8),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = $"{delimiter}",
                BadDataFound = null,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],
            }
        );
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            var cells = Array.ConvertAll(parser.Record!, object? (cell) =>
                cell.Trim().Trim('\x1A', '\0', '\u200B', '\uFEFF') is { Length: > 0 } value ? value : null
            );
            if (Array.Exists(cells, cell => cell is not null))
                yield return new(line, null, cells);
        }
    }
}
