using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Tables;

/// <summary>
/// Holds a text table to the limits by counting its marks, which refuses an oversized one in moments where parsing up
/// to the limit would take minutes. Delimiters between quotation marks don't count: one shape may have a million.
/// </summary>
internal sealed class DelimitedLimits(string name, char delimiter)
{
    private bool isQuoted;
    private long returns;
    private long lineFeeds;
    private long delimiters;
    private long delimitersInRow;

    public static void Check(Source source, TextFile text, char delimiter)
    {
        var limits = new DelimitedLimits(source.Name, delimiter);
        foreach (var piece in text.Pieces())
            limits.Add(piece.Span);
    }

    private void Add(ReadOnlySpan<char> text)
    {
        returns += text.Count('\r');
        lineFeeds += text.Count('\n');
        Limits.Check(Math.Max(returns, lineFeeds), Limits.TableRows, "rows", name);

        while (!text.IsEmpty)
        {
            var end = isQuoted ? text.IndexOf('"') : text.IndexOfAny('"', '\r', '\n');
            if (!isQuoted)
                AddDelimiters(end < 0 ? text : text[..end]);
            if (end < 0)
                return;

            if (text[end] == '"')
                isQuoted = !isQuoted;
            else
                delimitersInRow = 0;
            text = text[(end + 1)..];
        }
    }

    private void AddDelimiters(ReadOnlySpan<char> text)
    {
        var count = text.Count(delimiter);
        delimiters += count;
        delimitersInRow += count;
        Limits.Check(delimiters, Limits.Cells, "cells", name);
        Limits.Check(delimitersInRow, Limits.Fields, "fields", name);
    }
}
