using SpatialPMedian.Output;

namespace SpatialPMedian.Cli;

/// <summary>
/// --help, grouped by topic. The many options that say how to read a further file are folded under it.
/// </summary>
internal static class Help
{
    private const int HelpColumn = 34;
    private const int FoldedInALine = 4;
    private static readonly string Margin = new(' ', HelpColumn);

    public static string Overview(Verb[] verbs)
    {
        var commands = string.Join('\n', verbs.Select(verb => $"  {verb.Usage, -18}{verb.Summary}"));
        return $"""
            pmedian {Summary.Version} decides where ambulance and fire stations go.

            {commands}

            New here? "pmedian inspect FILE" describes a boundary file and prints a command to try.
            "pmedian COMMAND --help" lists a command's options.
            Exit codes: 0 done, 1 our fault, 2 bad input, 3 no feasible plan, 4 some jobs failed, 130 interrupted.
            """;
    }

    public static string For(Verb verb)
    {
        List<string> lines =
        [
            $"pmedian {verb.Usage} [options]",
            "",
            $"{verb.Summary}. Defaults are in brackets.",
            "",
            $"  {verb.Example}",
        ];
        var folded = verb.Entries.Where(IsFolded).ToLookup(entry => entry.Parent);
        foreach (var group in verb.Entries.Where(entry => !IsFolded(entry)).GroupBy(entry => entry.Group))
        {
            lines.AddRange(["", group.Key]);
            foreach (var entry in group)
            {
                lines.Add(Described(entry));
                lines.AddRange(Listed(folded[entry.Name]));
            }
        }
        return string.Join('\n', lines);
    }

    // Such as --existing-crs, which does for the stations what --crs does for the areas.
    private static bool IsFolded(Entry entry) =>
        entry.Parent is not (null or "areas")
        && entry.Name.StartsWith(entry.Parent + "-", StringComparison.Ordinal)
        && !entry.Name.EndsWith("-field", StringComparison.Ordinal);

    private static string Described(Entry entry)
    {
        var spelling = $"  {entry.Spelling}";
        var fitsBeside = spelling.Length < HelpColumn - 1;
        return fitsBeside ? spelling.PadRight(HelpColumn) + entry.Help : $"{spelling}\n{Margin}{entry.Help}";
    }

    private static IEnumerable<string> Listed(IEnumerable<Entry> folded)
    {
        var lead = "with";
        foreach (var line in folded.Select(entry => "--" + entry.Name).Chunk(FoldedInALine))
        {
            yield return $"{Margin}{lead} {string.Join(' ', line)}";
            lead = "    ";
        }
    }
}
