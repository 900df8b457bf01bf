using System.ComponentModel;
using System.Data.Common;
using Hangfire;
using Hangfire.Server;
using Microsoft.Extensions.Logging;
using SpatialPMedian.Batches;
using SpatialPMedian.Service.Storage;
using SpatialPMedian.Service.Working.Isolation;

namespace SpatialPMedian.Service.Working;

/// <summary>
/// One delivery of a job by Hangfire, which learns the outcome from how <see cref="Run"/> ends. It returns for a
/// success, and throws <see cref="JobFailedException"/> for a failure that is the job's result. After any other
/// exception Hangfire tries again later.
/// </summary>
internal sealed class JobRunner(
    PerformContext delivery,
    JobStore store,
    Children children,
    SickLeave sickLeave,
    ILogger<JobRunner> logger
)
{
    /// <summary>A job whose process or worker dies this many times is taken to be the cause.</summary>
    public const int MostAttempts = 3;

    private const int MostRetries = 20;

    private readonly string owner = $"{Guid.NewGuid()}";

    private string DeliveryId => delivery.BackgroundJob.Id;

    /// <summary>Hangfire stores this method's name and parameters, so they are part of the database's format.</summary>
    /// <param name="id">The job.</param>
    /// <param name="stop">Set when the job is dismissed or given to another, or the worker shuts down.</param>
    [AutomaticRetry(
        Attempts = MostRetries,
        DelaysInSeconds = [1, 2, 4, 8, 15, 30, 60],
        ExceptOn = [typeof(JobFailedException)],
        LogEvents = false
    )]
    public void Run(string id, CancellationToken stop)
    {
        if (Patiently(() => store.Claim(id, DeliveryId, owner), stop) is not { } job)
        {
            RepeatStoredOutcome(id, stop);
            return;
        }

        logger.Started(id, job.Attempts);
        try
        {
            Settle(job, job.Attempts > MostAttempts ? new(WorkersDied()) : Attempt(job, stop), stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            Once(() => store.HandBack(id, owner, JobStore.Waiting, isSpent: false));
            throw;
        }
    }

    private Outcome Attempt(Job job, CancellationToken stop)
    {
        try
        {
            if (Patiently(() => store.Archive(job.Id, "inputs"), stop) is not { } inputs)
                return new(new(Cause.Job, ExitCode.OurFault, "The job's inputs are gone."));

            using var folder = new WorkFolder();
            File.WriteAllBytes(WorkFolder.InputsIn(folder.Root), inputs);

            var order = new Order(job.Process, job.Request, folder.Root);
            var limit = TimeSpan.FromSeconds(job.MostSeconds);
            var ending = children.Run(order, limit, reply => ShowProgress(job, reply), stop);
            var results =
                ending.ExitCode == ExitCode.Done ? File.ReadAllBytes(WorkFolder.ResultsIn(folder.Root)) : null;
            return new(ending, results);
        }
        catch (Exception failure) when (IsTheMachines(failure))
        {
            return new(Ending.MachineFault(failure.Message));
        }
    }

    private void Settle(Job job, Outcome outcome, CancellationToken stop)
    {
        var ending = outcome.Ending;
        if (ending.Details is { } details)
            logger.JobFault(job.Id, details);
        if (ending.Cause == Cause.Machine)
            sickLeave.Begin(ending.Message);
        else
            sickLeave.NoteHealth();

        if (DeservesAnotherTry(job, ending))
            throw TryLater(job, ending, stop);

        var message = FinalMessage(ending);
        bool Finish() => store.Finish(job.Id, owner, ending.ExitCode, message, outcome.Results, job.KeepsInputs);
        if (!Patiently(Finish, stop))
        {
            RepeatStoredOutcome(job.Id, stop);
            return;
        }

        logger.Ended(job.Id, ending.ExitCode);
        if (ending.ExitCode != ExitCode.Done)
            throw new JobFailedException(ending.ExitCode, message);
    }

    private bool DeservesAnotherTry(Job job, Ending ending)
    {
        var mayPass = ending.Cause == Cause.Machine || (ending.Cause == Cause.Crash && job.Attempts < MostAttempts);
        return mayPass && delivery.GetJobParameter<int>("RetryCount") < MostRetries;
    }

    private IOException TryLater(Job job, Ending ending, CancellationToken stop)
    {
        var isCrash = ending.Cause == Cause.Crash;
        var message = isCrash
            ? "Waiting for another try, after its process died"
            : "Waiting for another try, after a fault of the worker's machine";
        Patiently(() => store.HandBack(job.Id, owner, message, isSpent: isCrash), stop);
        return new($"{message}: {ending.Message}");
    }

    /// <summary>
    /// The job is not ours to run. If it was dismissed or queued twice, this delivery is neither a success nor a
    /// failure. If another worker has taken the delivery over, that one will report. If its result was stored just
    /// before a crash, Hangfire is told that result now.
    /// </summary>
    private void RepeatStoredOutcome(string id, CancellationToken stop)
    {
        var job = Patiently(() => store.Find(id), stop);
        if (job is null || job.Delivery != DeliveryId)
            new BackgroundJobClient(delivery.Storage).Delete(DeliveryId);
        else if (job.Status == "running")
            throw new JobAbortedException();
        else if (job.Status == "failed")
            throw new JobFailedException(job.ExitCode ?? ExitCode.OurFault, job.Message);
    }

    private void ShowProgress(Job job, Reply reply) =>
        Once(() => store.ShowProgress(job.Id, owner, reply.Percent, reply.Message));

    /// <summary>For what may be lost without harm.</summary>
    private static void Once(Action work)
    {
        try
        {
            work();
        }
        catch (DbException) { }
    }

    /// <summary>A restart of the database must not cost a job its result.</summary>
    private T Patiently<T>(Func<T> work, CancellationToken stop)
    {
        while (true)
        {
            try
            {
                return work();
            }
            catch (DbException failure)
            {
                logger.WillRetry("reach the database", failure.Message);
                stop.WaitHandle.WaitOne(1000);
                stop.ThrowIfCancellationRequested();
            }
        }
    }

    // .NET reports a file past the system's limit of size as an argument out of range.
    private static bool IsTheMachines(Exception failure) =>
        failure
            is IOException
                or UnauthorizedAccessException
                or Win32Exception
                or OutOfMemoryException
                or ArgumentOutOfRangeException;

    private static string FinalMessage(Ending ending) =>
        ending.Cause switch
        {
            Cause.Crash => $"The job's process died {MostAttempts} times. {ending.Message}",
            Cause.Machine =>
                $"No worker could run the job in {MostRetries + 1} tries, through faults of their machines, "
                    + "such as a full temporary disk. Their logs have the details. Send it again once they are mended.",
            _ => ending.Message,
        };

    private static Ending WorkersDied() =>
        new(
            Cause.Job,
            ExitCode.OurFault,
            $"The job's worker died {MostAttempts} times while running it. It may need more memory than the worker has."
        );

    private sealed record Outcome(Ending Ending, byte[]? Results = null);
}
