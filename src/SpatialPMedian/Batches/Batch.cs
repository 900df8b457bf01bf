using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Batches;

/// <summary>Runs jobs side by side. One that fails is recorded and the rest go on; one that is already done is skipped.</summary>
/// <param name="folder">Each job's folder goes in here.</param>
/// <param name="memoryBytes">Jobs start only while their estimated needs fit in this. One that needs more runs alone.</param>
/// <param name="run">Its threads are the number of jobs at a time.</param>
internal sealed class Batch(string folder, long memoryBytes, Run run)
{
    private readonly JobState state = new();
    private readonly object gate = new();
    private long reserved;

    /// <summary>Makes one job's results in its folder.</summary>
    public required Action<BatchJob, Scenario, string, Run> Solve { get; init; }

    /// <summary>Told of each job as it ends, and how many have.</summary>
    public Action<JobOutcome, int>? Report { get; init; }

    /// <summary>
    /// A job's peak memory, from the size of its files. Parsed geometry takes about 25 times its bytes, and the lists
    /// of a search up to 2.5 GB, which a file of 10 MB can reach.
    /// </summary>
    public static long Estimate(BatchJob job, Scenario scenario)
    {
        var bytes = BatchInputs
            .FilesOf(scenario)
            .SelectMany(BatchInputs.WithSidecars)
            .Where(File.Exists)
            .Sum(file =>
                new FileInfo(file).Length
                * (Path.GetExtension(file).ToLowerInvariant() is ".zip" or ".kmz" or ".gz" or ".pbf" or ".xlsx" ? 5 : 1)
            );
        var own = job.Part is var (rows, _) ? bytes * rows.Features.Count / rows.Unfiltered.Count : bytes;
        return 30_000_000 + 25 * own + Math.Min(2_500_000_000, own / 200 * (own / 200));
    }

    public JobOutcome[] Run(IReadOnlyList<BatchJob> jobs)
    {
        var (outcomes, next, ended) = (new JobOutcome[jobs.Count], -1, 0);
        var lanes = Math.Min(jobs.Count, run.Workers.Threads);
        // Threads of their own: a job that waits for memory or for a server must not hold up the pool.
        Task.WhenAll(
                Enumerable
                    .Range(0, lanes)
                    .Select(_ =>
                        Task.Factory.StartNew(
                            () =>
                            {
                                for (int k; (k = Interlocked.Increment(ref next)) < jobs.Count; )
                                {
                                    outcomes[k] = Try(jobs[k], new(run.Workers.Threads / lanes, run.Cancellation));
                                    Report?.Invoke(outcomes[k], Interlocked.Increment(ref ended));
                                }
                            },
                            TaskCreationOptions.LongRunning
                        )
                    )
            )
            .GetAwaiter()
            .GetResult();
        return outcomes;
    }

    public static void SolveHere(BatchJob job, Scenario scenario, string folder, Run run)
    {
        if (job.Part is var (_, reading))
        {
            run.Inputs.AddRange(reading.Inputs);
            run.Warnings.AddRange(reading.Warnings);
        }
        PlanFiles.Write(Planner.Solve(scenario, run, job.Part?.Rows), folder, run);
    }

    private JobOutcome Try(BatchJob job, Workers workers)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        var own = Path.Combine(folder, job.Folder);
        try
        {
            var scenario = job.Scenario() with { Out = null, Threads = null };
            ScenarioRules.Check(scenario);
            var key = state.KeyOf(scenario);
            if (JobState.IsDone(own, key))
                return new(job, ExitCode.Done, null) { WasSkipped = true };
            WithinBudget(Estimate(job, scenario), () => Solve(job, scenario, own, new(workers)));
            JobState.Write(own, key);
            return new(job, ExitCode.Done, null);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            var code =
                failure is IOException or UnauthorizedAccessException ? ExitCode.BadInput
                : failure is JobFailedException remote ? remote.ExitCode
                : ExitCode.Of(failure);
            return new(
                job,
                code,
                code == ExitCode.OurFault && failure is not JobFailedException
                    ? $"This is a fault in pmedian: {failure.Message} Run the job alone with solve, and report what it prints."
                    : failure.Message
            );
        }
    }

    private void WithinBudget(long bytes, Action work)
    {
        lock (gate)
        {
            while (reserved > 0 && reserved + bytes > memoryBytes)
            {
                Monitor.Wait(gate, 100);
                run.Cancellation.ThrowIfCancellationRequested();
            }
            reserved += bytes;
        }
        try
        {
            work();
        }
        finally
        {
            lock (gate)
            {
                reserved -= bytes;
                Monitor.PulseAll(gate);
            }
        }
    }
}

/// <summary>A job failed somewhere else, with this exit code.</summary>
internal sealed class JobFailedException(int exitCode, string message) : Exception(message)
{
    public int ExitCode => exitCode;
}
