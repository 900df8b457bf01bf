using System.CommandLine;
using SpatialPMedian.Cli.Commands;
using SpatialPMedian.Output;

namespace SpatialPMedian.Cli;

/// <summary>The pmedian command: parses a command line, runs it, and turns its failure into a message and an exit code.</summary>
internal static class App
{
    public const string InterruptedMessage = "Interrupted. Earlier results are unchanged.";

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation) =>
        InvariantCulture.Run(() =>
        {
            try
            {
                return Parse(args, terminal, cancellation);
            }
            catch (Exception failure)
            {
                var code = ExitCode.Of(failure);
                terminal.Error(
                    code switch
                    {
                        ExitCode.Interrupted => InterruptedMessage,
                        ExitCode.OurFault =>
                            $"error: This is a fault in pmedian, not in your files. Please report it with these lines.\n{failure}",
                        _ => $"error: {failure.Message}",
                    }
                );
                return code;
            }
        });

    private static int Parse(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        Verb[] verbs =
        [
            .. PlanCommands.All(),
            InspectCommand.Create(),
            BatchCommand.Create(),
            .. ServiceCommands.All(),
            InstanceCommand.Create(),
            ExperimentCommand.Create(),
        ];
        var help = new Option<bool>("--help", "-h", "-?") { Recursive = true, Arity = ArgumentArity.Zero };
        var root = new Command("pmedian") { help };
        foreach (var verb in verbs)
            root.Add(verb.Command);
        // An argument that starts with @ is a name here, not a file of more arguments.
        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        var chosen = Array.Find(verbs, verb => verb.Command == parsed.CommandResult.Command);
        if (args is ["--version"])
        {
            terminal.Print(Summary.Version);
            return ExitCode.Done;
        }
        if (args is ["help", ..] || parsed.GetResult(help) is { Implicit: false })
        {
            terminal.Print(chosen is null ? Help.Overview(verbs) : Help.For(chosen));
            return ExitCode.Done;
        }
        if (chosen is null)
        {
            throw new BadInputException(
                $"{(args.Length == 0 ? "Name a command." : $"{Words.Quote(args[0])} is not a command.")}\n\n{Help.Overview(verbs)}"
            );
        }

        chosen.CheckUsage(parsed);
        return chosen.Act(new(parsed, terminal, cancellation));
    }
}
