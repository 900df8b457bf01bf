namespace SpatialPMedian.Input.Tables;

/// <summary>
/// Finds the table in a sheet that was laid out for people: titles above the header, notes below the rows.
/// </summary>
internal static class TableLayout
{
    private const int MostTitleRows = 50;
    private const int SampleRows = 200;

    /// <summary>The rows are walked once, and only the first few are held to find the header by.</summary>
    /// <param name="source">The file.</param>
    /// <param name="format">The format's name, for people.</param>
    /// <param name="rows">Every row that has anything in it.</param>
    /// <param name="hasFixedColumns">True where no stray delimiter can push a value into the next column.</param>
    public static Layer Find(Source source, string format, IEnumerable<Feature> rows, bool hasFixedColumns = false)
    {
        using var rest = rows.GetEnumerator();
        var top = new List<Feature>();
        while (top.Count < SampleRows && rest.MoveNext())
            top.Add(rest.Current);
        if (top.Count == 0)
            throw new BadInputException($"{source.Name} has no rows. Download or export it again.");

        var headerAt = HeaderRow(source, top);
        var header = top[headerAt];
        var names = Layer.Distinct(Enumerable.Range(0, UsedWidth(header)).Select(column => NameOf(header, column)));

        var store = new RowStore(source, names);
        top[(headerAt + 1)..].ForEach(Add);
        while (rest.MoveNext())
            Add(rest.Current);

        var body = store.Rows;
        var notesAt = body.Count - (names.Length > 1 ? Footnotes.CountIn(body) : 0);
        var notes = Enumerable.Range(notesAt, body.Count - notesAt).Select(row => body[row]).ToList();
        return new(source, format, names, source.Hold(notesAt, row => body[row])) { Notes = notes };

        // Tables that were pasted together repeat their header.
        void Add(Feature row)
        {
            var isRagged = !hasFixedColumns && UsedWidth(row) > header.Values.Length;
            if (!row.Values.SequenceEqual(header.Values))
                store.Add(isRagged ? row with { IsRagged = true } : row);
        }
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

        int NamesFound(Feature row) => row.FilledCells > 1 ? ExpectedIn(source, row) : 0;
    }

    // Rows of one cell count only where there are no others, since titles and notes are such rows.
    private static int UsualFilledCells(List<Feature> rows) =>
        rows.CountBy(row => row.FilledCells).MaxBy(count => (count.Key > 1, count.Value, count.Key)).Key;

    // A column of row labels often has no name.
    private static bool IsFull(Feature row, int usual)
    {
        var lacksOnlyFirst = usual > 2 && row.FilledCells == usual - 1 && row[0] is null;
        return row.FilledCells >= usual || lacksOnlyFirst;
    }

    // A header may leave a few columns unnamed.
    private static bool IsNearlyFull(Feature row, int usual) => row.FilledCells > Math.Max(2, usual * 0.7);

    private static int UsedWidth(Feature row) => Array.FindLastIndex(row.Values, value => value is not null) + 1;

    private static string NameOf(Feature header, int column)
    {
        var lines = header.Text(column).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return lines.Length > 0 ? string.Join(' ', lines) : $"field_{column + 1}";
    }
}
