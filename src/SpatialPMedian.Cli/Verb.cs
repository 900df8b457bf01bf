using System.CommandLine;
using System.CommandLine.Parsing;
using SpatialPMedian.Scenarios;
using ScenarioOption = SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Cli;

/// <summary>One of pmedian's commands: what it takes, and what it does.</summary>
internal sealed class Verb
{
    private static readonly Dictionary<string, string[]> ShortNames = new() { ["stations"] = ["-p"], ["out"] = ["-o"] };

    /// <param name="usage">Its name and then its argument, if any: AREAS, or INPUT... for many.</param>
    /// <param name="summary">One line for help.</param>
    /// <param name="takes">Which of the scenario's options it has a use for.</param>
    /// <param name="act">Runs it, and returns the exit code.</param>
    public Verb(string usage, string summary, Func<ScenarioOption, bool> takes, Func<Invocation, int> act)
    {
        (Usage, Summary, Act, Command) = (
            usage,
            summary,
            act,
            new(usage.Split(' ')[0]) { new Argument<string[]>("arguments") { Arity = ArgumentArity.ZeroOrMore } }
        );
        foreach (var option in Options.All.Where(option => option.Name != "areas" && takes(option)))
            With(option.Name, option.Placeholder, option.Help, option.Group, option.Parent);
    }

    public Command Command { get; }

    public string Usage { get; }

    public string Summary { get; }

    public Func<Invocation, int> Act { get; }

    public string Example { get; init; } = "";

    public List<(string Group, string Name, string Spelling, string Help, string? Parent)> Entries { get; } = [];

    /// <summary>Adds an option, or describes anew one that is there. With no placeholder it is a flag.</summary>
    public Verb With(string name, string placeholder, string help, string group = "Options", string? parent = null)
    {
        var aliases = ShortNames.GetValueOrDefault(name, []);
        var entry = (
            group,
            name,
            $"{string.Concat(aliases.Select(alias => alias + ", "))}--{name} {placeholder}".Trim(),
            help,
            parent
        );
        if (Entries.FindIndex(known => known.Name == name) is >= 0 and var at)
        {
            Entries[at] = entry;
            return this;
        }
        Entries.Add(entry);
        Command.Add(
            placeholder == ""
                ? new Option<bool>("--" + name) { Arity = ArgumentArity.Zero }
                : new Option<string[]>("--" + name, aliases) { Arity = ArgumentArity.OneOrMore }
        );
        return this;
    }

    public Verb WithPrinting(string record) =>
        With("json", "", $"Print {record} on stdout, and nothing else", "Output")
            .With("quiet", "", "Print no progress, notes or tables; only warnings and errors", "Output");

    public void CheckUsage(ParseResult parsed)
    {
        var arguments = Invocation.ArgumentsOf(parsed);
        var literal = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var most =
            Usage.EndsWith("...", StringComparison.Ordinal) ? int.MaxValue
            : Usage.Contains(' ') ? 1
            : 0;
        var fault =
            arguments.Except(literal).FirstOrDefault(argument => argument is ['-', _, ..])?.Split('=')[0] is { } unknown
                ? Unknown(unknown)
            : parsed.Errors.Count > 0 ? parsed.Errors[0].Message
            : arguments.Length > most
                ? $"{Words.Quote(arguments[most])} is one argument too many. Put quotes round a name with spaces in it."
            : null;
        if (fault is not null)
            throw new BadInputException($"{fault} See: pmedian {Command.Name} --help");
    }

    private string Unknown(string spelling)
    {
        var name =
            spelling == "-p" ? "stations"
            : spelling == "-o" ? "out"
            : spelling.TrimStart('-');
        if (
            Options.All.Any(option => option.Name == name && name != "areas")
            && !Entries.Exists(entry => entry.Name == name)
        )
        {
            return $"{spelling} plays no part in {Command.Name}. Leave it out.";
        }

        var near = Entries
            .Select(entry => entry.Name)
            .MaxBy(known => 2 * known.AsSpan().CommonPrefixLength(name) - known.Length / 100.0);
        return $"{Words.Printable(spelling)} is not an option.{(near is not null && near.AsSpan().CommonPrefixLength(name) >= 3 ? $" Did you mean --{near}?" : "")}";
    }
}
