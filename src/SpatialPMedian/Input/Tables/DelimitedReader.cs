using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace SpatialPMedian.Input.Tables;

/// <summary>Text tables, with commas, semicolons, tabs or bars between their cells.</summary>
internal static class DelimitedReader
{
    private const string Delimiters = "\t;,|";
    private const int SampleBytes = 1 << 20;
    private const int SampleRows = 200;

    public static Layer Read(Source source, ArraySegment<byte> text, Run run)
    {
        var lineCount = Math.Max(text.AsSpan().Count((byte)'\n'), text.AsSpan().Count((byte)'\r'));
        Limits.Check(lineCount, Limits.TableRows, "rows", source.Name);

        var stated = StatedDelimiter(text);
        var delimiter = stated ?? LikeliestDelimiter(source, text);
        CheckCellLimits(source, text, delimiter);

        var rows = new List<Feature>();
        foreach (var row in Parse(text, delimiter).Skip(stated is null ? 0 : 1))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (HasSwallowedRows(row, rows.FirstOrDefault(), delimiter))
                throw UnclosedQuote(source, row);
            rows.Add(row);
        }
        return TableLayout.Find(source, "text table", rows) with { Delimiter = delimiter };
    }

    // Excel reads a first line of "sep=;" as the delimiter.
    private static char? StatedDelimiter(ReadOnlySpan<byte> text)
    {
        var isStated = text.Length > 5 && text.StartsWith("sep="u8) && text[5] is (byte)'\r' or (byte)'\n';
        return isStated ? (char)text[4] : null;
    }

    // The right delimiter splits out the expected names, and gives most rows one width, the header's included.
    private static char LikeliestDelimiter(Source source, ArraySegment<byte> text)
    {
        var sample = text[..Math.Min(text.Count, SampleBytes)];
        return Delimiters.MaxBy(delimiter =>
        {
            var split = Parse(sample, delimiter).Take(SampleRows).Where(row => row.Values.Length > 1).ToList();
            var namesFound = split.Select(row => TableLayout.ExpectedIn(source, row)).DefaultIfEmpty().Max();
            var rowsOfOneWidth = split.CountBy(row => row.Values.Length).Select(width => width.Value);
            return (namesFound, rowsOfOneWidth.DefaultIfEmpty().Max());
        });
    }

    private static void CheckCellLimits(Source source, ReadOnlySpan<byte> text, char delimiter)
    {
        var name = source.Name;
        Limits.Check(text.Count((byte)delimiter), Limits.Cells, "cells", name);
        foreach (var line in text.SplitAny("\r\n"u8))
            Limits.Check(text[line].Count((byte)delimiter), Limits.Fields, "fields", name);
    }

    // A quote that is never closed swallows the rows after it, leaving a cell whose lines are as wide as the table.
    private static bool HasSwallowedRows(Feature row, Feature? firstRow, char delimiter)
    {
        if (row.Values.Length <= 1)
            return false;

        var delimitersInARow = firstRow is null ? 1000 : Math.Max(1, firstRow.Values.Length - 1);
        return row
            .Values.OfType<string>()
            .Where(cell => cell.Contains('\n'))
            .Any(cell => cell.Split('\n').Count(line => line.Count(delimiter) >= delimitersInARow) > 1);
    }

    /// <summary>Every row that has anything in it, as it stands.</summary>
    private static IEnumerable<Feature> Parse(ArraySegment<byte> text, char delimiter)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{delimiter}",
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
        };
        var reader = new StreamReader(new MemoryStream(text.Array!, text.Offset, text.Count), Encoding.UTF8);
        using var parser = new CsvParser(reader, configuration);

        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            var cells = Array.ConvertAll<string, object?>(parser.Record!, TextOf);
            if (Array.Exists(cells, cell => cell is not null))
                yield return new(line, null, cells);
        }
    }

    // Besides spaces: the end-of-file mark of DOS, padding, and the invisible characters of text that was pasted in.
    private static string? TextOf(string cell)
    {
        var text = cell.Trim().Trim('\x1A', '\0', '\u200B', '\uFEFF');
        return text.Length > 0 ? text : null;
    }

    private static BadInputException UnclosedQuote(Source source, Feature row) =>
        new(
            $"{source.Name}, line {row.Row}: a quotation mark is opened and not closed on its row. Close or remove it."
        );
}
