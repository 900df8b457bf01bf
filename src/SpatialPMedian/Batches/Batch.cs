using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Batches;

/// <summary>
/// Runs jobs side by side. One that fails is recorded and the rest go on; one that is already done is skipped.
/// </summary>
/// <param name="folder">Each job's folder goes in here.</param>
/// <param name="memoryBytes">What the jobs that run together may need in all.</param>
/// <param name="run">Its threads are the number of jobs at a time.</param>
internal sealed class Batch(string folder, long memoryBytes, Run run)
{
    private readonly JobState state = new();
    private readonly MemoryBudget memory = new(memoryBytes);
    private readonly OutdatedResults outdated = new(folder);

    /// <summary>Makes one job's results in its folder.</summary>
    public required Action<BatchJob, Scenario, string, Run> Solve { get; init; }

    /// <summary>Told of each job as it ends, and how many have.</summary>
    public Action<JobOutcome, int>? Report { get; init; }

    public JobOutcome[] Run(IReadOnlyList<BatchJob> jobs)
    {
        var outcomes = new JobOutcome[jobs.Count];
        var laneCount = Math.Min(jobs.Count, run.Workers.Threads);
        var lastTaken = -1;
        var endedCount = 0;

        int TakeNext() => Interlocked.Increment(ref lastTaken);
        void RunLane()
        {
            for (var k = TakeNext(); k < jobs.Count; k = TakeNext())
            {
                outcomes[k] = Try(jobs[k], new(run.Workers.Threads / laneCount, run.Cancellation));
                Report?.Invoke(outcomes[k], Interlocked.Increment(ref endedCount));
            }
        }

        // Threads of their own: a job that waits for memory or for a server must not hold up the pool.
        var lanes = new Task[laneCount];
        for (var lane = 0; lane < laneCount; lane++)
            lanes[lane] = Task.Factory.StartNew(RunLane, TaskCreationOptions.LongRunning);

        Task.WhenAll(lanes).GetAwaiter().GetResult();
        outdated.SetAside(outcomes);
        return outcomes;
    }

    public static void SolveHere(BatchJob job, Scenario scenario, string folder, Run run)
    {
        if (job.Part is { } part)
        {
            run.Inputs.AddRange(part.Reading.Inputs);
            run.Warnings.AddRange(part.Reading.Warnings);
        }
        PlanFiles.Write(Planner.Solve(scenario, run, job.Part?.Rows), folder, run);
    }

    private JobOutcome Try(BatchJob job, Workers workers)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        var jobFolder = Path.Combine(folder, job.Folder);
        var jobRun = new Run(workers);
        try
        {
            var scenario = job.Scenario() with { Out = null, Threads = null };
            ScenarioRules.Check(scenario);

            var key = state.KeyOf(scenario);
            if (JobState.IsDone(jobFolder, key) || outdated.Restore(job, key))
                return new(job, ExitCode.Done, null) { WasSkipped = true };

            var need = MemoryBudget.Estimate(job, scenario);
            memory.Spend(need, () => Solve(job, scenario, jobFolder, jobRun), run.Cancellation);
            JobState.Write(jobFolder, key);
            return new(job, ExitCode.Done, null);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return Failed(job, failure, jobRun);
        }
    }

    private static JobOutcome Failed(BatchJob job, Exception failure, Run jobRun)
    {
        if (failure is JobFailedException remote)
            return new(job, remote.ExitCode, failure.Message);
        if (failure is IOException or UnauthorizedAccessException)
            return new(job, ExitCode.BadInput, failure.Message);

        var code = ExitCode.Of(failure);
        return new(job, code, code == ExitCode.OurFault ? OurFault(failure) : FailureText.Of(failure, jobRun));
    }

    private static string OurFault(Exception failure) =>
        $"This is a fault in pmedian: {failure.Message} Run the job alone with solve, and report what it prints.";
}
