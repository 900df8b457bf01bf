using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Cli;

/// <summary>
/// --help: the common options, then the rest by topic, and last the bare names of those that say how to read a file.
/// </summary>
internal static class Help
{
    private const int HelpColumn = 34;
    private const int NamesInALine = 4;

    /// <summary>So many options can be taken in at a glance, with none put first.</summary>
    private const int MostInOneList = 20;

    private const string ReadingHeading =
        "How to read each further file: as --id, --crs, --where and so on do for the areas";

    private static readonly string Margin = new(' ', HelpColumn);

    /// <summary>A form has its own place for these, or no use for them.</summary>
    private static readonly string[] CommonWhenTyped = ["by", "where", "demand-table", "demand-points", "out"];

    /// <summary>The groups of the common options: what is asked, and then the assumptions.</summary>
    private static readonly string[] CommonOrder =
    [
        "Batch",
        "Stations",
        "Fleet",
        "Records",
        "Areas",
        "Demand",
        "Aim",
        "Travel",
        "Output",
    ];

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
        var byKind = verb.Entries.ToLookup(SaysHowToReadAFurtherFile);
        var described = byKind[false].ToList();
        var common = described.Count > MostInOneList ? described.FindAll(IsCommon) : [];
        var commonInOrder = common.OrderBy(entry => Array.IndexOf(CommonOrder, entry.Group));
        var groups = described.Except(common).GroupBy(entry => entry.Group);

        return TerminalText.Paragraphs([
            $"pmedian {verb.Usage} [options]",
            $"{verb.Summary}. Defaults are in brackets.",
            $"  {verb.Example}",
            Section("Common options", commonInOrder.Select(Described)),
            common.Count > 0 ? "Most runs need no more. The other options follow." : null,
            .. groups.Select(group => Section(group.Key, group.Select(Described))),
            Section(ReadingHeading, byKind[true].GroupBy(entry => entry.Parent).SelectMany(Listed)),
        ]);
    }

    private static bool IsCommon(Entry entry) => entry.IsCommon || CommonWhenTyped.Contains(entry.Name);

    // Such as --existing-crs, which does for the stations what --crs does for the areas.
    private static bool SaysHowToReadAFurtherFile(Entry entry) =>
        InputOptions.OfPlaces.Any(aspect => entry.Name == $"{entry.Parent}-{aspect}");

    private static string? Section(string heading, IEnumerable<string> lines) =>
        lines.Any() ? string.Join('\n', lines.Prepend(heading)) : null;

    private static string Described(Entry entry)
    {
        var spelling = $"  {entry.Spelling}";
        var fitsBeside = spelling.Length < HelpColumn - 1;
        return fitsBeside ? spelling.PadRight(HelpColumn) + entry.Help : $"{spelling}\n{Margin}{entry.Help}";
    }

    private static IEnumerable<string> Listed(IEnumerable<Entry> family) =>
        family
            .Select(entry => "--" + entry.Name)
            .Chunk(NamesInALine)
            .Select(names => "      " + string.Join(' ', names));
}
