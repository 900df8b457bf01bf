using System.CommandLine;
using ScenarioOption = SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Cli;

/// <summary>An option as help shows it. With no placeholder it is a flag.</summary>
internal sealed record Entry(string Name, string Placeholder, string Help, string Group, string? Parent)
{
    /// <summary>The names of the options that have a one-letter form, by that form.</summary>
    public static IReadOnlyDictionary<string, string> LongNames { get; } =
        new Dictionary<string, string> { ["-p"] = "stations", ["-o"] = "out" };

    /// <summary>True for one that most runs have a use for.</summary>
    public bool IsCommon { get; init; }

    public string[] Aliases => [.. LongNames.Keys.Where(alias => LongNames[alias] == Name)];

    public string Spelling => string.Join(", ", [.. Aliases, $"--{Name} {Placeholder}".Trim()]);
}

/// <summary>A command as the command line knows it: how it is typed, and what runs it.</summary>
internal sealed class Verb
{
    /// <param name="usage">Its name and then its argument, if any: AREAS, or INPUT... for many.</param>
    /// <param name="summary">One line for help.</param>
    /// <param name="options">The scenario's options that it has a use for.</param>
    /// <param name="act">Runs it, and returns the exit code.</param>
    public Verb(string usage, string summary, IEnumerable<ScenarioOption> options, Func<Invocation, int> act)
    {
        Usage = usage;
        Summary = summary;
        Act = act;
        Command = new(usage.Split(' ')[0]) { new Argument<string[]>("arguments") { Arity = ArgumentArity.ZeroOrMore } };
        foreach (var option in options.Where(option => option.Name != "areas"))
        {
            Add(
                new(option.Name, option.Placeholder, option.Help, option.Group, option.Parent)
                {
                    IsCommon = option.IsCommon,
                }
            );
        }
    }

    public Command Command { get; }

    public string Usage { get; }

    public string Summary { get; }

    public Func<Invocation, int> Act { get; }

    public string Example { get; init; } = "";

    public List<Entry> Entries { get; } = [];

    public int MostArguments
    {
        get
        {
            if (Usage.EndsWith("...", StringComparison.Ordinal))
                return int.MaxValue;
            return Usage.Contains(' ') ? 1 : 0;
        }
    }

    /// <summary>Adds an option. With no placeholder it is a flag.</summary>
    public Verb With(string name, string placeholder, string help, string group = "Options") =>
        Add(new(name, placeholder, help, group, Parent: null));

    /// <summary>Gives this command's own words for one of the scenario's options.</summary>
    public Verb Describing(string name, string help)
    {
        var place = Entries.FindIndex(entry => entry.Name == name);
        Entries[place] = Entries[place] with { Help = help };
        return this;
    }

    public Verb WithPrinting(string record) =>
        With("json", "", $"Print {record} on stdout, and nothing else", "Output")
            .With("quiet", "", "Print no progress, notes or tables; only warnings and errors", "Output");

    private Verb Add(Entry entry)
    {
        Entries.Add(entry);
        if (entry.Placeholder == "")
            Command.Add(new Option<bool>("--" + entry.Name) { Arity = ArgumentArity.Zero });
        else
            Command.Add(new Option<string[]>("--" + entry.Name, entry.Aliases) { Arity = ArgumentArity.OneOrMore });
        return this;
    }
}
