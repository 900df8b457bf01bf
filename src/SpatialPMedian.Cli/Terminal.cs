using System.Diagnostics;

namespace SpatialPMedian.Cli;

/// <summary>
/// Results go to stdout and all else to stderr. Progress is one line that rewrites itself on a terminal, and plain
/// lines in a log.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool isInteractive) : IProgress<PlanProgress>
{
    /// <summary>A line that wraps can't be written over.</summary>
    private const int LongestProgress = 78;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly TimeSpan betweenReports = TimeSpan.FromSeconds(isInteractive ? 0.1 : 2);
    private TimeSpan shownAt;
    private string? shownStep;
    private int shownLength;

    public void Print(string text) => Write(output, text);

    public void Error(string text) => Write(errors, text);

    public void Report(PlanProgress value)
    {
        lock (gate)
        {
            if (value.Step == shownStep && clock.Elapsed - shownAt < betweenReports)
                return;
            shownStep = value.Step;
            shownAt = clock.Elapsed;

            var line = $"[{value.Percent, 3}%] {Words.Printable(value.Message)}";
            if (isInteractive)
                Overwrite(line[..Math.Min(line.Length, LongestProgress)]);
            else
                errors.WriteLine(line);
        }
    }

    private void Overwrite(string line)
    {
        errors.Write($"\r{line.PadRight(shownLength)}");
        shownLength = line.Length;
    }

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
