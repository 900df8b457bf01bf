using System.Text.RegularExpressions;
using SpatialPMedian.Input.Positions;

namespace SpatialPMedian.Input.Tables;

/// <summary>Tells the notes under a table from its last rows.</summary>
internal static partial class Footnotes
{
    /// <summary>How many rows at the end have a single cell, or open like a note and hold no figures.</summary>
    public static int CountIn(IReadOnlyList<Feature> rows)
    {
        var most = Math.Min(rows.Count, RowStore.LastRows);
        return Enumerable.Range(1, most).TakeWhile(fromEnd => IsNote(rows[^fromEnd], rows[0])).Count();
    }

    /// <summary>
    /// A station with a name and no position has a single cell too, and its loss would change the plan. So in a table
    /// of places, those that go on from the rows above and look like them are rows again.
    /// </summary>
    public static Layer WithUnplacedRows(Layer layer)
    {
        if (layer.Notes.Count == 0 || layer.Features.Count == 0)
            return layer;

        var rows = layer.Features;
        var taken = new List<Feature>();
        foreach (var note in layer.Notes)
        {
            var above = taken.Count > 0 ? taken[^1] : rows[^1];
            if (!LooksLikeRow(note, layer, FollowsOn(note, above, layer)))
                break;
            taken.Add(note);
        }

        var all = layer.Source.Hold(rows.Count + taken.Count, k => k < rows.Count ? rows[k] : taken[k - rows.Count]);
        var notes = layer.Notes.Skip(taken.Count).ToList();
        return layer with
        {
            Features = all,
            Unfiltered = all,
            Notes = notes,
            Remarks = notes.Count == 0 ? layer.Remarks : [.. layer.Remarks, LeftOut(layer, notes)],
        };
    }

    private static bool IsNote(Feature row, Feature firstRow)
    {
        if (row.FilledCells == 1)
            return true;
        if (row[0] is not string first)
            return false;

        // "#5 Downtown" and "* Hill Top" are names where their rows have figures like the others'.
        return Label().IsMatch(first) || (Symbol().IsMatch(first) && first.Contains(' ') && !HasFigures(row, firstRow));
    }

    private static bool HasFigures(Feature row, Feature firstRow) =>
        Enumerable.Range(1, row.Values.Length - 1).Any(field => IsFigure(row[field]) && IsFigure(firstRow[field]));

    private static bool IsFigure(object? cell) =>
        cell is string text
            ? Numerals.ParseEither(text) is not null || Angles.Parse(text) is not null || GeometryText.IsPlace(text)
            : cell is not null;

    // In a text table a row's number is its line, and a cell may have several.
    private static bool FollowsOn(Feature row, Feature above, Layer layer)
    {
        var lineBreaks = layer.Delimiter is null ? 0 : above.Values.OfType<string>().Sum(cell => cell.Count('\n'));
        return row.Row <= above.Row + lineBreaks + 1;
    }

    private static bool LooksLikeRow(Feature row, Layer layer, bool followsOn)
    {
        var field = Array.FindIndex(row.Values, value => value is not null);
        var text = row.Text(field);
        if (row.FilledCells > 1 || field >= layer.Fields.Count || IsWordedLikeNote(text))
            return false;

        var column = layer.Features.Take(RowStore.EvidenceRows).Select(other => other.Text(field)).ToList();
        if (NumberColumn.IsNumeric(layer, field))
            return IsFigure(row[field]);

        // Under a blank line it takes more to pass for a row.
        var longest = column.Max(other => other.Length);
        var mostWords = column.Max(WordsIn);
        var hasAllItsCells = layer.Delimiter is null || row.Values.Length >= layer.Fields.Count;
        if (!followsOn || !hasAllItsCells)
            return text.Length <= longest + 5 && WordsIn(text) <= mostWords + 1;
        return text.Length <= Math.Max(2 * longest, longest + 40);
    }

    private static bool IsWordedLikeNote(string text)
    {
        var isSentence = text.EndsWith(':') || (text.EndsWith('.') && WordsIn(text) >= 5);
        var isNumberedName = text.Length > 1 && text[0] == '#' && char.IsAsciiDigit(text[1]);
        return isSentence
            || Label().IsMatch(text)
            || Closing().IsMatch(text)
            || (Symbol().IsMatch(text) && !isNumberedName);
    }

    private static int WordsIn(string text) => text.Count(' ') + 1;

    private static Remark LeftOut(Layer layer, List<Feature> notes)
    {
        var text = notes[0].Text(Array.FindIndex(notes[0].Values, value => value is not null));
        var extent = notes.Count == 1 ? "is taken for a footnote" : "and all below it are taken for footnotes";
        return new($"{layer.Place(notes[0])} ({Words.Quote(text)}) {extent}, and left out.");
    }

    [GeneratedRegex(
        @"^(notes?|sources?|footnotes?|copyright|quelle|bron|fuente|fonte|källa|kilde|lähde|źródło|zdroj)\s*:",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"^(#|\*|©|\(c\))", RegexOptions.IgnoreCase)]
    private static partial Regex Symbol();

    // What headings and programs put under a table: "Notes", "(18 rows)", "Generated on ...", "End of report", "_____".
    [GeneratedRegex(
        @"^((foot)?notes?$|sources?$|\(?[0-9,]+ (rows?|records?)\b|(generated|exported|printed|last updated)\b"
            + @"|end of (file|report|data|table)\b|[-_=]{3})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Closing();
}
