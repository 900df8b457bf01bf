using SpatialPMedian.Batches;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Service;
using SpatialPMedian.Service.Client;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Cli.Verbs;

internal static class BatchVerb
{
    /// <summary>Enough to keep a few dozen workers busy, and well inside a server's queue.</summary>
    private const int JobsAtAServer = 32;

    public static Verb Create()
    {
        const string summary = "Solves many files, folders, patterns or scenario files, or one file split --by FIELD";
        var verb = new Verb("batch INPUT...", summary, Options.OfPlans, Run)
        {
            Example = "pmedian batch wards.shp --by BOROUGH --demand POP --demand-per-station 80000 -o boroughs",
        };
        return verb.With("by", "FIELD", "Make a job for each value of this field", "Batch")
            .With("memory", "MB", "The memory that jobs may share (70% of the machine's)", "Batch")
            .With("server", "URL", "Send the jobs to this pmedian server; its token comes from PMEDIAN_TOKEN", "Batch")
            .With("scenario", "FILE", "Options for every job; a job's own file and the command line win", "Batch")
            .Describing("threads", $"Jobs at a time (every core; {JobsAtAServer} with --server)")
            .WithPrinting("batch.json");
    }

    private static int Run(Invocation call)
    {
        var common = call.ScenarioFromFile();
        Scenario WithShared(Scenario own) => call.Over(own.Over(common));

        var shared = WithShared(new());
        Check(shared, call);
        var folder = Opening.Output(shared).Folder;
        OutputFolder.Check(folder);

        using var server = Connect(call);
        var run = call.StartRun(server is null ? shared : shared with { Threads = shared.Threads ?? JobsAtAServer });
        var jobs = BatchInputs.Jobs(Inputs(call, shared), call.Text("by"), WithShared, folder, run);
        var batch = new Batch(folder, server is null ? MemoryBytes(call) : long.MaxValue, run)
        {
            Solve = server is null ? Batch.SolveHere : new RemoteJobs(server).Solve,
            Report = (outcome, ended) => Report(call, outcome, $"[{ended}/{jobs.Count}]"),
        };
        var outcomes = batch.Run(jobs);

        var rows = BatchFiles.Rows(outcomes, folder);
        var record = BatchFiles.Write(rows, outcomes, folder, run);
        var failed = outcomes.Count(outcome => outcome.Reason is not null);
        var table = TextTable.Of(BatchFiles.Table(rows), textColumns: 3);
        call.Finish(run, new(record, () => TerminalText.Paragraphs(table, Tally(jobs.Count, failed, folder))));
        return failed > 0 ? ExitCode.SomeJobsFailed : ExitCode.Done;
    }

    private static void Check(Scenario shared, Invocation call)
    {
        // Each job brings its own areas.
        var withAreas = Options.Named("areas").Set(shared, ["any"]);
        ScenarioRules.Check(withAreas, isPartial: true);
        if (call.Has("server") && call.Has("memory"))
            throw new BadInputException("--memory plays no part when the jobs run at --server. Leave it out.");
    }

    private static ServerConnection? Connect(Invocation call)
    {
        if (call.Text("server") is not { } url)
            return null;
        var token = Environment.GetEnvironmentVariable(ServiceSettings.TokenVariable);
        return ServerConnection.Open(url, token, call.Cancellation);
    }

    private static string[] Inputs(Invocation call, Scenario shared) =>
        call.Files.Length == 0 && shared.Areas is { Path.Length: > 0 } areas ? [areas.Path] : call.Files;

    private static long MemoryBytes(Invocation call)
    {
        if (call.Whole("memory", 1, int.MaxValue) is { } megabytes)
            return megabytes * 1_000_000L;
        return GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 10 * 7;
    }

    private static void Report(Invocation call, JobOutcome outcome, string progress)
    {
        var job = $"{progress} {outcome.Job.Name}";
        if (outcome.Reason is not null)
            call.Terminal.Error($"{job}: failed: {outcome.Reason}");
        else if (!call.IsQuiet)
            call.Terminal.Error(outcome.WasSkipped ? $"{job}: unchanged" : $"{job}: done");
    }

    private static string Tally(int jobCount, int failed, string folder) =>
        $"{jobCount - failed:N0} done, {failed:N0} failed. "
        + $"Results are in {folder}. Start with {Path.Combine(folder, "index.html")}.";
}
