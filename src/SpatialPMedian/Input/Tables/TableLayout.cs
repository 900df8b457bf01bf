using System.Text.RegularExpressions;

namespace SpatialPMedian.Input.Tables;

/// <summary>Finds the table in a sheet that was laid out for people: titles above the header, notes below the rows.</summary>
internal static partial class TableLayout
{
    private const int MostTitleRows = 50;

    public static Layer Find(Source source, string format, List<Feature> rows)
    {
        if (rows.Count == 0)
            throw new BadInputException($"{source.Name} has no rows. Download or export it again.");
        var at = HeaderRow(source, rows);
        var header = rows[at];
        var width = Array.FindLastIndex(header.Values, value => value is not null) + 1;
        var names = Enumerable.Range(0, width).Select(header.Text).ToArray();
        var end = rows.Count;
        while (end > at + 1 && width > 1 && IsNote(rows[end - 1]))
            end--;
        var body = rows.Take(end)
            .Skip(at + 1)
            .Where(row => !row.Values.SequenceEqual(header.Values))
            .Select(row =>
                Array.FindLastIndex(row.Values, value => value is not null) >= Math.Max(width, header.Values.Length)
                    ? row with
                    {
                        IsRagged = true,
                    }
                    : row
            );
        return new(
            source,
            format,
            Layer.Distinct(
                names.Select(
                    (name, column) =>
                        name.Length > 0
                            ? string.Join(' ', name.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
                            : $"field_{column + 1}"
                )
            ),
            [.. body]
        )
        {
            Notes = rows[end..],
        };
    }

    /// <summary>How many of the columns that the run will ask for a row names.</summary>
    public static int ExpectedIn(Source source, Feature row)
    {
        var cells = Enumerable.Range(0, row.Values.Length).Select(column => Layer.Fold(row.Text(column))).ToHashSet();
        return source.Expected.OfType<string>().Count(name => cells.Contains(Layer.Fold(name)));
    }

    // The first row that names the most expected columns; failing that, the first that is about as full as the rows below.
    private static int HeaderRow(Source source, List<Feature> rows)
    {
        var top = Enumerable.Range(0, Math.Min(MostTitleRows, rows.Count)).ToList();
        var usual = rows.Take(200).CountBy(Filled).MaxBy(count => (count.Key > 1, count.Value, count.Key)).Key;
        bool IsFull(int row) =>
            Filled(rows[row]) >= usual || (usual > 2 && Filled(rows[row]) == usual - 1 && rows[row][0] is null);
        var (expected, _, best) = top.Max(row =>
            (Filled(rows[row]) > 1 ? ExpectedIn(source, rows[row]) : 0, IsFull(row), -row)
        );
        if (expected > 0)
            return -best;
        // A header may leave a few columns unnamed.
        return top.FirstOrDefault(row => IsFull(row) || (Filled(rows[row]) > Math.Max(2, usual * 0.7)), 0);
    }

    private static int Filled(Feature row) => row.Values.Count(value => value is not null);

    private static bool IsNote(Feature row) =>
        Filled(row) == 1
        || (row[0] is string first && NoteStart().IsMatch(first) && (first.Contains(' ') || first.EndsWith(':')));

    [GeneratedRegex(
        @"^(#|\*|©|\(c\)|(notes?|sources?|footnotes?|copyright|quelle|bron|fuente|fonte)\s*:)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoteStart();
}
