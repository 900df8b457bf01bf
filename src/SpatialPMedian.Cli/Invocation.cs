using System.CommandLine;
using System.CommandLine.Parsing;
using SpatialPMedian.Scenarios;
using ScenarioOption = SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Cli;

/// <summary>One parsed command line, and where its output goes.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
{
    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    public string[] Files => ArgumentsOf(parsed);

    public bool IsJson => Has("json");

    public bool IsQuiet => Has("quiet");

    public static string[] ArgumentsOf(ParseResult parsed) =>
        [
            .. parsed
                .CommandResult.Children.OfType<ArgumentResult>()
                .SelectMany(argument => argument.Tokens)
                .Select(token => token.Value),
        ];

    public bool Has(string name) => Result(name) is not null;

    public string? Text(string name) =>
        Texts(name) switch
        {
            [] => null,
            [var only] => only,
            var many => throw new BadInputException(
                $"--{name} is given {many.Length} times ({Words.List(many.Select(Words.Quote))}). Give it once."
            ),
        };

    public int? Whole(string name, int least, int most) =>
        Text(name) is not { } text ? null
        : ScenarioOption.ParseWhole(name, text) is var value && value >= least && value <= most ? value
        : throw new BadInputException($"--{name} must be from {least:N0} to {most:N0}, not {value}.");

    public string File(string what) =>
        Files is [var file]
            ? file
            : throw new BadInputException($"Name the {what}. See: pmedian {parsed.CommandResult.Command.Name} --help");

    /// <summary>The scenario file, if one is named, under the areas and options of the command line.</summary>
    public Scenario Scenario(params string[] except)
    {
        var scenario = Text("scenario") is { } path ? ScenarioFile.Read(path) : new();
        // Options of the file that this command has no use for drop out, so that one file serves every command.
        scenario = scenario.Without([
            .. Options
                .All.Where(option =>
                    option.Name != "areas"
                    && parsed.CommandResult.Command.Options.All(own => own.Name != option.Spelling)
                )
                .Select(option => option.Name),
        ]);
        return Over(Files is [var areas] ? Options.Named("areas").Set(scenario, [areas]) : scenario, except);
    }

    /// <summary>An option on the command line replaces the scenario's own value, and those that it can't go with.</summary>
    public Scenario Over(Scenario scenario, params string[] except) =>
        Options
            .All.Where(option => Has(option.Name) && !except.Contains(option.Name))
            .Aggregate(new Scenario(), (soFar, option) => option.Set(
                    soFar,
                    option.Kind switch
                    {
                        OptionKind.Flag => ["true"],
                        OptionKind.List => Texts(option.Name),
                        _ => [Text(option.Name)!],
                    }
                ))
            .Over(scenario);

    public Run StartRun(Scenario scenario) => Planner.RunFor(scenario, IsQuiet ? null : terminal, cancellation);

    /// <summary>Prints what a run found: notes and warnings, and then the record or the text for people.</summary>
    public int Finish(Run run, string record, Func<string> text, bool isOnlyResult = false)
    {
        foreach (var note in IsQuiet ? [] : run.Notes.Distinct())
            terminal.Error($"note: {note}");
        foreach (var warning in run.Warnings)
            terminal.Error($"warning [{warning.Code}]: {warning.Message}");
        if (IsJson || isOnlyResult || !IsQuiet)
            terminal.Print(IsJson ? record.TrimEnd() : text());
        return ExitCode.Done;
    }

    private string[] Texts(string name) => [.. Result(name)?.Tokens.Select(token => token.Value) ?? []];

    private OptionResult? Result(string name) =>
        parsed
            .CommandResult.Children.OfType<OptionResult>()
            .FirstOrDefault(result => !result.Implicit && result.Option.Name == "--" + name);
}
