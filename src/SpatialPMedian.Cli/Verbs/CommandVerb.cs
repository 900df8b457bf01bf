using SpatialPMedian.Commands;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Cli.Verbs;

/// <summary>The command line's view of a command of the <see cref="CommandList"/>.</summary>
internal static class CommandVerb
{
    private const string ScenarioHelp = "Take options from a scenario file or a summary.json; those given here win";

    public static Verb Of(Command command)
    {
        var usage = $"{command.Name} {command.Argument}";
        var verb = new Verb(usage, command.Description, command.Options, call => Run(command, call))
        {
            Example = command.Example,
        };
        if (!command.WritesFolder)
        {
            return verb.Describing("where", "Describe only these rows (repeatable)")
                .WithPrinting("the description as JSON");
        }

        return verb.Describing("out", $"The folder for the results ({command.DefaultFolder})")
            .WithPrinting(command.RecordFile)
            .With("scenario", "FILE", ScenarioHelp, "Output");
    }

    private static int Run(Command command, Invocation call)
    {
        var request = RequestOf(command, call);
        var folder = request.Scenario.Out ?? command.DefaultFolder;
        if (command.WritesFolder)
        {
            ScenarioRules.CheckValues(request.Scenario);
            OutputFolder.Check(folder);
        }

        var run = call.StartRun(request.Scenario);
        return call.Finish(run, command.Run(request, folder, run));
    }

    /// <summary>The scenario file, if one is named, under the areas and options of the command line.</summary>
    private static Request RequestOf(Command command, Invocation call)
    {
        // Options of the file that this command has no use for drop out, so that one file serves every command.
        var own = command.Options.ToList();
        var idle = Options.All.Select(option => option.Name).Except(own.Select(option => option.Name));
        var scenario = call.ScenarioFromFile().Without([.. idle]);

        // A command that takes no scenario file can only have its areas from here.
        if (call.Files.Length > 0 || !command.WritesFolder)
            scenario = Options.Named("areas").Set(scenario, [call.File("file to describe")]);

        var counts = own.Contains(SweepCounts.Option) ? call.Text(SweepCounts.Option.Name) : null;
        return new(call.Given(own).Over(scenario), counts);
    }
}
