using System.CommandLine;
using System.CommandLine.Parsing;
using SpatialPMedian.Commands;
using SpatialPMedian.Scenarios;
using ScenarioOption = SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Cli;

/// <summary>One parsed command line, and where its output goes.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
{
    private Run? unfinished;

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    public string[] Files => ArgumentsOf(parsed);

    public bool IsJson => Has("json");

    public bool IsQuiet => Has("quiet");

    public static string[] ArgumentsOf(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>();
        return [.. arguments.SelectMany(argument => argument.Tokens).Select(token => token.Value)];
    }

    public bool Has(string name) => Result(name) is not null;

    public string? Text(string name)
    {
        var texts = Texts(name);
        if (texts.Length <= 1)
            return texts.SingleOrDefault();

        var given = Words.List(texts.Select(Words.Quote));
        throw new BadInputException($"--{name} is given {texts.Length} times ({given}). Give it once.");
    }

    public int? Whole(string name, int least, int most)
    {
        if (Text(name) is not { } text)
            return null;

        var value = ScenarioOption.ParseWhole(name, text);
        if (value < least || value > most)
            throw new BadInputException($"--{name} must be from {least:N0} to {most:N0}, not {value}.");
        return value;
    }

    /// <summary>The one argument, which must be there.</summary>
    public string File(string what)
    {
        if (Files.Length != 1)
            throw new BadInputException($"Name the {what}. See: pmedian {parsed.CommandResult.Command.Name} --help");
        return Files[0];
    }

    /// <summary>The file that --scenario names, or else an empty scenario.</summary>
    public Scenario ScenarioFromFile() => Text("scenario") is { } path ? ScenarioFile.Read(path) : new();

    /// <summary>
    /// An option on the command line replaces the scenario's own value, and those that it can't go with.
    /// </summary>
    public Scenario Over(Scenario scenario) => Given(Options.All).Over(scenario);

    /// <summary>A scenario of those among these options that are on the command line.</summary>
    public Scenario Given(IEnumerable<ScenarioOption> options)
    {
        var scenario = new Scenario();
        foreach (var option in options.Where(option => Has(option.Name)))
            scenario = option.Set(scenario, ValuesOf(option));
        return scenario;
    }

    public Run StartRun(Scenario scenario)
    {
        unfinished = Planner.RunFor(scenario, IsQuiet ? null : terminal, cancellation);
        return unfinished;
    }

    /// <summary>Prints the notes and warnings of a run that failed, since one of them is often the cause.</summary>
    public void ExplainFailure(Exception failure)
    {
        // The refusal under --strict lists the warnings itself.
        if (unfinished is not null)
            PrintRemarks(unfinished.Notes, unfinished.Warnings.Where(seen => !failure.Message.Contains(seen.Message)));
    }

    /// <summary>Prints what a run found: notes and warnings, and then the record or the text for people.</summary>
    public int Finish(Run run, Outcome outcome)
    {
        unfinished = null;
        PrintRemarks(run.Notes, run.Warnings);

        if (IsJson)
            terminal.Print(outcome.Record.TrimEnd());
        else if (outcome.IsTextTheResult || !IsQuiet)
            terminal.Print(outcome.Describe());
        return ExitCode.Done;
    }

    private void PrintRemarks(IEnumerable<string> notes, IEnumerable<PlanWarning> warnings)
    {
        if (!IsQuiet)
        {
            foreach (var note in notes.Distinct())
                terminal.Error($"note: {note}");
        }
        foreach (var warning in warnings)
            terminal.Error($"warning [{warning.Code}]: {warning.Message}");
    }

    private string[] ValuesOf(ScenarioOption option) =>
        option.Kind switch
        {
            OptionKind.Flag => ["true"],
            OptionKind.List => Texts(option.Name),
            _ => [Text(option.Name)!],
        };

    private string[] Texts(string name) => [.. Result(name)?.Tokens.Select(token => token.Value) ?? []];

    private OptionResult? Result(string name) =>
        parsed
            .CommandResult.Children.OfType<OptionResult>()
            .FirstOrDefault(result => !result.Implicit && result.Option.Name == "--" + name);
}
