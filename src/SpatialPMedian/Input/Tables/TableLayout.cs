using System.Text.RegularExpressions;

namespace SpatialPMedian.Input.Tables;

/// <summary>
/// Finds the table in a sheet that was laid out for people: titles above the header, notes below the rows.
/// </summary>
internal static partial class TableLayout
{
    private const int MostTitleRows = 50;
    private const int SampleRows = 200;

    public static Layer Find(Source source, string format, List<Feature> rows)
    {
        if (rows.Count == 0)
            throw new BadInputException($"{source.Name} has no rows. Download or export it again.");

        var headerAt = HeaderRow(source, rows);
        var header = rows[headerAt];
        var width = UsedWidth(header);
        var names = Layer.Distinct(Enumerable.Range(0, width).Select(column => NameOf(header, column)));

        var notesAt = rows.Count;
        while (notesAt > headerAt + 1 && width > 1 && IsNote(rows[notesAt - 1]))
            notesAt--;

        // Tables that were pasted together repeat their header.
        var body = rows.Take(notesAt)
            .Skip(headerAt + 1)
            .Where(row => !row.Values.SequenceEqual(header.Values))
            .Select(row => UsedWidth(row) > header.Values.Length ? row with { IsRagged = true } : row);
        return new(source, format, names, [.. body]) { Notes = rows[notesAt..] };
    }

    /// <summary>How many of the columns that the run will ask for a row names.</summary>
    public static int ExpectedIn(Source source, Feature row)
    {
        var cells = Enumerable.Range(0, row.Values.Length).Select(column => Layer.Fold(row.Text(column))).ToHashSet();
        return source.Expected.OfType<string>().Count(name => cells.Contains(Layer.Fold(name)));
    }

    /// <summary>
    /// The first row that names the most expected columns; failing that, the first that is about as full as those
    /// below.
    /// </summary>
    private static int HeaderRow(Source source, List<Feature> rows)
    {
        var top = Enumerable.Range(0, Math.Min(MostTitleRows, rows.Count)).ToList();
        var usual = UsualFilledCells(rows);

        var best = top.MaxBy(row => (NamesFound(rows[row]), IsFull(rows[row], usual)));
        if (NamesFound(rows[best]) > 0)
            return best;
        return top.FirstOrDefault(row => IsFull(rows[row], usual) || IsNearlyFull(rows[row], usual), 0);

        int NamesFound(Feature row) => FilledCells(row) > 1 ? ExpectedIn(source, row) : 0;
    }

    // Rows of one cell count only where there are no others, since titles and notes are such rows.
    private static int UsualFilledCells(List<Feature> rows) =>
        rows.Take(SampleRows).CountBy(FilledCells).MaxBy(count => (count.Key > 1, count.Value, count.Key)).Key;

    // A column of row labels often has no name.
    private static bool IsFull(Feature row, int usual)
    {
        var lacksOnlyFirst = usual > 2 && FilledCells(row) == usual - 1 && row[0] is null;
        return FilledCells(row) >= usual || lacksOnlyFirst;
    }

    // A header may leave a few columns unnamed.
    private static bool IsNearlyFull(Feature row, int usual) => FilledCells(row) > Math.Max(2, usual * 0.7);

    private static int FilledCells(Feature row) => row.Values.Count(value => value is not null);

    private static int UsedWidth(Feature row) => Array.FindLastIndex(row.Values, value => value is not null) + 1;

    private static string NameOf(Feature header, int column)
    {
        var lines = header.Text(column).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return lines.Length > 0 ? string.Join(' ', lines) : $"field_{column + 1}";
    }

    private static bool IsNote(Feature row)
    {
        if (FilledCells(row) == 1)
            return true;
        return row[0] is string first && NoteStart().IsMatch(first) && (first.Contains(' ') || first.EndsWith(':'));
    }

    [GeneratedRegex(
        @"^(#|\*|©|\(c\)|(notes?|sources?|footnotes?|copyright|quelle|bron|fuente|fonte)\s*:)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoteStart();
}
