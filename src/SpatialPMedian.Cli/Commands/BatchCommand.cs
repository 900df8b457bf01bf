using SpatialPMedian.Batches;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Service;

namespace SpatialPMedian.Cli.Commands;

internal static class BatchCommand
{
    /// <summary>Enough to keep a few dozen workers busy, and well inside a server's queue.</summary>
    private const int JobsAtAServer = 32;

    public static Verb Create() =>
        new Verb(
            "batch INPUT...",
            "Solves many files, folders, patterns or scenario files, or one file split --by FIELD",
            _ => true,
            Run
        )
        {
            Example = "pmedian batch wards.shp --by BOROUGH --demand POP --demand-per-station 80000 -o boroughs",
        }
            .With("by", "FIELD", "Make a job for each value of this field", "Batch")
            .With("memory", "MB", "The memory that jobs may share (70% of the machine's)", "Batch")
            .With("server", "URL", "Send the jobs to this pmedian server; its token comes from PMEDIAN_TOKEN", "Batch")
            .With("scenario", "FILE", "Options for every job; a job's own file and the command line win", "Batch")
            .With("threads", "N", $"Jobs at a time (every core; {JobsAtAServer} with --server)", "Search")
            .WithPrinting("batch.json");

    private static int Run(Invocation call)
    {
        var common = call.Text("scenario") is { } path ? ScenarioFile.Read(path) : new();
        Scenario Options(Scenario own) => call.Over(own.Over(common));
        var shared = Options(new());
        ScenarioRules.Check(shared with { Areas = (shared.Areas ?? "") with { Path = "any" } }, isPartial: true);
        if (call.Has("server") && call.Has("memory"))
            throw new BadInputException("--memory plays no part when the jobs run at --server. Leave it out.");
        var folder = shared.Out ?? Defaults.Out;
        OutputFolder.Check(folder);

        using var server = call.Text("server") is { } url
            ? ServiceClient.Connect(
                url,
                Environment.GetEnvironmentVariable(ServiceSettings.TokenVariable),
                call.Cancellation
            )
            : null;
        var run = call.StartRun(server is null ? shared : shared with { Threads = shared.Threads ?? JobsAtAServer });
        var jobs = BatchInputs.Jobs(
            call.Files.Length == 0 && shared.Areas is { Path.Length: > 0 } areas ? [areas.Path] : call.Files,
            call.Text("by"),
            Options,
            folder,
            run
        );
        var memory = server is not null
            ? long.MaxValue
            : call.Whole("memory", 1, int.MaxValue) * 1_000_000L
                ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 10 * 7;
        var outcomes = new Batch(folder, memory, run)
        {
            Solve = server is null
                ? Batch.SolveHere
                : (_, scenario, own, jobRun) => server.Solve(scenario, own, jobRun),
            Report = (outcome, ended) =>
            {
                if (outcome.Reason is not null || !call.IsQuiet)
                {
                    call.Terminal.Error(
                        $"[{ended}/{jobs.Count}] {outcome.Job.Name}: {(outcome.Reason is { } reason ? $"failed: {reason}" : outcome.WasSkipped ? "unchanged" : "done")}"
                    );
                }
            },
        }.Run(jobs);

        var (rows, failed) = (BatchFiles.Rows(outcomes, folder), outcomes.Count(outcome => outcome.Reason is not null));
        call.Finish(run, BatchFiles.Write(rows, outcomes, folder, run), () =>
            $"{Terminal.Table(BatchFiles.Table(rows), 3)}\n\n{jobs.Count - failed:N0} done, {failed:N0} failed. Results are in {folder}. Start with {Path.Combine(folder, "index.html")}."
        );
        return failed > 0 ? ExitCode.SomeJobsFailed : ExitCode.Done;
    }
}
