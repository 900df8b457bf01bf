using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Tables;

/// <summary>Text tables, with commas, semicolons, tabs or bars between their cells.</summary>
internal static partial class DelimitedReader
{
    private const string Delimiters = "\t;,|";
    private const int SampleLength = 1 << 20;
    private const int SampleRows = 200;

    public static Layer Read(Source source, TextFile text, Run run)
    {
        var sample = text.First(SampleLength);
        var stated = StatedDelimiter(sample);
        var delimiter = stated ?? LikeliestDelimiter(source, sample);
        DelimitedLimits.Check(source, text, delimiter);

        var rows = CheckedRows(source, text, delimiter, skipped: stated is null ? 0 : 1, run.Cancellation);
        return TableLayout.Find(source, "text table", rows) with
        {
            Delimiter = delimiter,
            Encoding = text.Encoding.WebName,
        };
    }

    /// <summary>True for text that opens like a table: most of its lines have one number of some delimiter.</summary>
    public static bool LooksLikeTable(string head)
    {
        var lines = head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return Delimiters.Any(delimiter =>
        {
            var widths = lines.CountBy(line => line.Count(delimiter)).Where(width => width.Key > 0);
            return widths.Any(width => width.Value >= 2 && width.Value > lines.Length * 0.6);
        });
    }

    // Excel reads a first line of "sep=;" as the delimiter.
    private static char? StatedDelimiter(string text)
    {
        var isStated = text.Length > 5 && text.StartsWith("sep=", StringComparison.Ordinal) && text[5] is '\r' or '\n';
        return isStated ? text[4] : null;
    }

    // The right delimiter splits out the expected names, and gives most rows one width, the header's included.
    private static char LikeliestDelimiter(Source source, string sample) =>
        Delimiters.MaxBy(delimiter =>
        {
            using var parser = ParserFor(new StringReader(sample), delimiter);
            var split = Rows(parser).Take(SampleRows).Where(row => row.Values.Length > 1).ToList();
            var namesFound = split.Select(row => TableLayout.ExpectedIn(source, row)).DefaultIfEmpty().Max();
            var rowsOfOneWidth = split.CountBy(row => row.Values.Length).Select(width => width.Value);

            // A wrong delimiter may split every row alike, as in WKT, but leaves quotation marks inside the cells.
            var soundRows = split.Count(row => !row.Values.OfType<string>().Any(cell => cell.EndsWith('"')));
            return (namesFound, rowsOfOneWidth.DefaultIfEmpty().Max(), soundRows);
        });

    private static IEnumerable<Feature> CheckedRows(
        Source source,
        TextFile text,
        char delimiter,
        int skipped,
        CancellationToken cancellation
    )
    {
        using var parser = ParserFor(text.Open(), delimiter);
        var name = source.Name;
        Feature? firstRow = null;
        long cellCount = 0;
        foreach (var row in Rows(parser).Skip(skipped))
        {
            cancellation.ThrowIfCancellationRequested();
            cellCount += row.Values.Length;
            Limits.Check(row.Values.Length, Limits.Fields, "fields", name);
            Limits.Check(cellCount, Limits.Cells, "cells", name);

            var hasManyLines = parser.RawRow > row.Row;
            if (hasManyLines && HasSwallowedRows(row, parser.RawRecord, firstRow, delimiter))
                throw UnclosedQuote(source, row);

            firstRow ??= row;
            yield return row;
        }
    }

    // A quote that is never closed swallows the rows after it, leaving a cell whose lines are as wide as the table.
    // An address or a shape may have such lines too, but then its quotation marks are in order.
    private static bool HasSwallowedRows(Feature row, string raw, Feature? firstRow, char delimiter)
    {
        var isInOrder = row.Values.Length == firstRow?.Values.Length && IsWellQuoted(raw, delimiter);
        if (isInOrder || (row.Values.Length <= 1 && firstRow is not { Values.Length: > 1 }))
            return false;

        var delimitersInARow = firstRow is null ? 1000 : Math.Max(1, firstRow.Values.Length - 1);
        return row
            .Values.OfType<string>()
            .Where(cell => cell.Contains('\n'))
            .Any(cell => cell.Split('\n').Count(line => line.Count(delimiter) >= delimitersInARow) > 1);
    }

    private static bool IsWellQuoted(string raw, char delimiter)
    {
        var cells = QuotedText().Replace(raw, "\"").Split(delimiter);
        return raw.Count('"') % 2 == 0 && cells.All(cell => cell.Trim() == "\"" || !cell.Contains('"'));
    }

    private static CsvParser ParserFor(TextReader text, char delimiter) =>
        new(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = $"{delimiter}",
                BadDataFound = null,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],
            }
        );

    /// <summary>Every row that has anything in it, as it stands.</summary>
    private static IEnumerable<Feature> Rows(CsvParser parser)
    {
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            var cells = new object?[parser.Count];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = TextOf(parser[column]);
            if (Array.Exists(cells, cell => cell is not null))
                yield return new(line, null, cells);
        }
    }

    // Besides spaces: the end-of-file mark of DOS, padding, and the invisible characters of text that was pasted in.
    private static string? TextOf(string cell)
    {
        var text = cell.AsSpan().Trim().Trim("\x1A\0\u200B\uFEFF");
        if (text.IsEmpty)
            return null;
        return text.Length == cell.Length ? cell : text.ToString();
    }

    private static BadInputException UnclosedQuote(Source source, Feature row) =>
        new(
            $"{source.Name}, line {row.Row}: a quotation mark is opened and not closed on its row. Close or remove it."
        );

    // A doubled quotation mark ends one stretch and starts the next.
    [GeneratedRegex("(?>\"[^\"]*\")+")]
    private static partial Regex QuotedText();
}
