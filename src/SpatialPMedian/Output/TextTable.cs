using System.Globalization;

namespace SpatialPMedian.Output;

/// <summary>Rows lined up for a terminal.</summary>
internal static class TextTable
{
    /// <param name="rows">The cells, with any header first.</param>
    /// <param name="textColumns">So many columns hold text and align left; the rest hold numbers.</param>
    public static string Of(IEnumerable<string[]> rows, int textColumns)
    {
        var cells = rows.Select(row => Array.ConvertAll(row, Words.Printable)).ToList();
        var widths = cells[0].Select((_, column) => cells.Max(row => Width(row[column]))).ToArray();

        string Padded(string text, int column)
        {
            var space = new string(' ', widths[column] - Width(text));
            return column < textColumns ? text + space : space + text;
        }

        return string.Join('\n', cells.Select(row => string.Join("  ", row.Select(Padded)).TrimEnd()));
    }

    private static int Width(string text) => text.Sum(Width);

    // An accent takes no column of its own, and Chinese, Japanese and Korean characters take two.
    private static int Width(char character)
    {
        if (char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark)
            return 0;
        var isWide = character is (>= '\u2E80' and <= '\uD7A3') or (>= '\uFF01' and <= '\uFF60');
        return isWide ? 2 : 1;
    }
}
