using System.Diagnostics;
using System.Globalization;

namespace SpatialPMedian.Cli;

/// <summary>Results go to stdout and all else to stderr. Progress is one line that rewrites itself on a terminal, and plain lines in a log.</summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool isInteractive) : IProgress<PlanProgress>
{
    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan shownAt;
    private string? step;
    private int shownLength;

    public void Print(string text) => Write(output, text);

    public void Error(string text) => Write(errors, text);

    public void Report(PlanProgress value)
    {
        lock (gate)
        {
            if (value.Step == step && clock.Elapsed - shownAt < TimeSpan.FromSeconds(isInteractive ? 0.1 : 2))
                return;
            (step, shownAt) = (value.Step, clock.Elapsed);
            var line = $"[{value.Percent, 3}%] {Words.Printable(value.Message)}";
            if (!isInteractive)
            {
                errors.WriteLine(line);
                return;
            }
            line = line[..Math.Min(line.Length, 78)];
            errors.Write($"\r{line.PadRight(shownLength)}");
            shownLength = line.Length;
        }
    }

    /// <summary>Lines up rows: the first columns are text, and the rest numbers.</summary>
    public static string Table(IEnumerable<string[]> rows, int textColumns)
    {
        var cells = rows.Select(row => Array.ConvertAll(row, Words.Printable)).ToList();
        var widths = cells[0].Select((_, column) => cells.Max(row => Width(row[column]))).ToArray();
        string Padded(string text, int column) =>
            new string(' ', widths[column] - Width(text)) is var space && column < textColumns
                ? text + space
                : space + text;
        return string.Join('\n', cells.Select(row => string.Join("  ", row.Select(Padded)).TrimEnd()));
    }

    // Chinese, Japanese and Korean characters take two columns.
    private static int Width(string text) =>
        text.Sum(c =>
            char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark ? 0
            : c is (>= '\u2E80' and <= '\uD7A3') or (>= '\uFF01' and <= '\uFF60') ? 2
            : 1
        );

    // Messages quote users' files, so nothing in them may act on the terminal.
    private void Write(TextWriter writer, string text)
    {
        lock (gate)
        {
            if (shownLength > 0)
                errors.Write($"\r{new string(' ', shownLength)}\r");
            shownLength = 0;
            writer.WriteLine(string.Join('\n', text.Split('\n').Select(Words.Printable)));
        }
    }
}
