using SpatialPMedian.Output;

namespace SpatialPMedian.Cli;

/// <summary>--help, grouped by topic. The many options that say how to read a further file are folded into one line each.</summary>
internal static class Help
{
    private const int Indent = 34;

    public static string Overview(Verb[] verbs) =>
        $"""
            pmedian {Summary.Version} decides where ambulance and fire stations go.

            {string.Join('\n', verbs.Select(verb => $"  {verb.Usage, -18}{verb.Summary}"))}

            New here? "pmedian inspect FILE" describes a boundary file and prints a command to try.
            "pmedian COMMAND --help" lists a command's options.
            Exit codes: 0 done, 1 our fault, 2 bad input, 3 no feasible plan, 4 some jobs failed, 130 interrupted.
            """;

    public static string For(Verb verb)
    {
        var lines = new List<string>
        {
            $"pmedian {verb.Usage} [options]",
            "",
            $"{verb.Summary}. Defaults are in brackets.",
            "",
            $"  {verb.Example}",
        };
        bool IsFolded(string name, string? parent) =>
            parent is not (null or "areas")
            && name.StartsWith(parent + "-", StringComparison.Ordinal)
            && !name.EndsWith("-field", StringComparison.Ordinal);
        foreach (
            var group in verb.Entries.Where(entry => !IsFolded(entry.Name, entry.Parent)).GroupBy(entry => entry.Group)
        )
        {
            lines.AddRange(["", group.Key]);
            foreach (var entry in group)
            {
                lines.Add(
                    entry.Spelling.Length < Indent - 3
                        ? $"  {entry.Spelling}".PadRight(Indent) + entry.Help
                        : $"  {entry.Spelling}\n{new string(' ', Indent)}{entry.Help}"
                );
                if (
                    verb
                        .Entries.Where(other => other.Parent == entry.Name && IsFolded(other.Name, other.Parent))
                        .Select(other => "--" + other.Name)
                        .ToList() is
                    { Count: > 0 } folded
                )
                {
                    lines.AddRange(
                        folded
                            .Chunk(4)
                            .Select(
                                (chunk, k) =>
                                    $"{new string(' ', Indent)}{(k == 0 ? "with" : "    ")} {string.Join(' ', chunk)}"
                            )
                    );
                }
            }
        }
        return string.Join('\n', lines);
    }
}
