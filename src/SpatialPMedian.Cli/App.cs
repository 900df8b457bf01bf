using System.CommandLine;
using SpatialPMedian.Cli.Verbs;
using SpatialPMedian.Commands;
using SpatialPMedian.Output;

namespace SpatialPMedian.Cli;

/// <summary>
/// The pmedian command: parses a command line, runs it, and turns a failure into a message and an exit code.
/// </summary>
internal static class App
{
    public const string InterruptedMessage = "Interrupted. Earlier results are unchanged.";

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation) =>
        RunOrReport(
            () => Dispatch(Array.FindAll(args, word => word != Shells.StopParsing), terminal, cancellation),
            terminal
        );

    public static int RunFromDoubleClick(Terminal terminal, CancellationToken cancellation)
    {
        var code = RunOrReport(() => DoubleClick.Run(terminal, cancellation), terminal);
        if (code is not (ExitCode.Done or ExitCode.Interrupted))
            DoubleClick.WaitToBeRead(terminal);
        return code;
    }

    private static int RunOrReport(Func<int> work, Terminal terminal)
    {
        try
        {
            return InvariantCulture.Run(work);
        }
        catch (Exception failure)
        {
            terminal.Error(MessageOf(failure));
            return ExitCode.Of(failure);
        }
    }

    private static string MessageOf(Exception failure) =>
        ExitCode.Of(failure) switch
        {
            ExitCode.Interrupted => InterruptedMessage,
            ExitCode.OurFault => "error: This is a fault in pmedian, not in your files. "
                + $"Please report it with these lines.\n{failure}",
            _ => $"error: {ExitCode.MessageOf(failure)}",
        };

    /// <summary>The commands that every way in shares, and then those that only the command line has.</summary>
    private static Verb[] AllVerbs() =>
        [
            .. CommandList.All.Select(CommandVerb.Of),
            BatchVerb.Create(),
            .. ServiceVerbs.All(),
            InstanceVerb.Create(),
            ExperimentVerb.Create(),
        ];

    private static int Dispatch(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        if (args is ["--version"])
        {
            terminal.Print(Summary.Version);
            return ExitCode.Done;
        }

        if (args is [Catalogue.Argument])
        {
            terminal.Print(Json.Text(Catalogue.Of(CommandList.All)));
            return ExitCode.Done;
        }

        var verbs = AllVerbs();
        var help = new Option<bool>("--help", "-h", "-?") { Recursive = true, Arity = ArgumentArity.Zero };
        var parsed = Parse(args, verbs, help);
        var chosen = Array.Find(verbs, verb => verb.Command == parsed.CommandResult.Command);
        if (args is ["help", ..] || parsed.GetResult(help) is { Implicit: false })
        {
            terminal.Print(chosen is null ? Help.Overview(verbs) : Help.For(chosen));
            return ExitCode.Done;
        }

        if (chosen is null)
            throw NoCommand(args, verbs);
        Usage.Check(chosen, parsed);
        return Act(chosen, new(parsed, terminal, cancellation));
    }

    private static int Act(Verb verb, Invocation call)
    {
        try
        {
            return verb.Act(call);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            call.ExplainFailure(failure);
            throw;
        }
    }

    private static ParseResult Parse(string[] args, Verb[] verbs, Option<bool> help)
    {
        var root = new System.CommandLine.Command("pmedian") { help };
        foreach (var verb in verbs)
            root.Add(verb.Command);

        // An argument that starts with @ is a name here, not a file of more arguments.
        return root.Parse(args, new() { ResponseFileTokenReplacer = null });
    }

    private static BadInputException NoCommand(string[] args, Verb[] verbs)
    {
        var fault = args.Length == 0 ? "Name a command." : $"{Words.Quote(args[0])} is not a command.";
        return new($"{fault}\n\n{Help.Overview(verbs)}");
    }
}
