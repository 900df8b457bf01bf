using System.Data.Common;
using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using Hangfire;
using Microsoft.Extensions.Logging;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Service.Working;

/// <summary>Runs one stored job to its one result.</summary>
internal sealed class JobRunner(JobStore store, ILogger<JobRunner> logger) : IDisposable
{
    /// <summary>A job whose worker dies this many times is taken to be the cause.</summary>
    public const int MostAttempts = 3;

    /// <summary>A job on its last attempt runs alone, so that if it kills the worker again it takes no other with it.</summary>
    private readonly ReaderWriterLockSlim turns = new();

    /// <summary>A failure is the job's result, so Hangfire has nothing to retry.</summary>
    [AutomaticRetry(Attempts = 0)]
    public void Run(string id, CancellationToken shutdown)
    {
        if (Patiently(() => store.Find(id), shutdown) is not { IsOver: false } waiting)
            return;
        var (isAlone, owner) = (waiting.Attempts == MostAttempts - 1, $"{Guid.NewGuid()}");
        while (!(isAlone ? turns.TryEnterWriteLock(200) : turns.TryEnterReadLock(200)))
            shutdown.ThrowIfCancellationRequested();
        try
        {
            if (Patiently(() => store.Claim(id, owner), shutdown) is not { } job)
                return;
            logger.Started(id, job.Attempts);
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
            using var pulse = new Pulse(store, id, owner, stop);
            var (code, message, results) =
                job.Attempts > MostAttempts
                    ? (
                        ExitCode.OurFault,
                        $"The job's worker died {MostAttempts} times while running it. It may need more memory than the worker has.",
                        null
                    )
                    : Attempt(job, pulse, stop, shutdown);
            if (code == ExitCode.Interrupted)
                store.Release(id, owner);
            else if (Patiently(() => store.Finish(id, owner, code, message.Replace('\0', ' '), results), shutdown))
                logger.Ended(id, code);
        }
        finally
        {
            (isAlone ? turns.ExitWriteLock : (Action)turns.ExitReadLock)();
        }
    }

    public void Dispose() => turns.Dispose();

    private (int ExitCode, string Message, byte[]? Results) Attempt(
        Job job,
        Pulse pulse,
        CancellationTokenSource stop,
        CancellationToken shutdown
    )
    {
        var folder = Directory.CreateTempSubdirectory("pmedian-").FullName;
        try
        {
            using var inputs = Archives.Open(
                Patiently(() => store.Archive(job.Id, "inputs"), stop.Token) ?? throw new OperationCanceledException()
            );
            inputs.ExtractToDirectory(folder);
            stop.CancelAfter(TimeSpan.FromSeconds(job.MostSeconds));
            var (process, results) = (Process.Named(job.Process)!, Path.Combine(folder, "results"));
            InvariantCulture.Run(() =>
            {
                var (scenario, counts) = process.Parse(JsonNode.Parse(job.Request)!["inputs"]!.AsObject(), folder);
                process.Write(scenario, counts, results, new(new(1, stop.Token), pulse));
                return 0;
            });
            // The inspector's suggestion names the file, which must not show where the server keeps it.
            var files = Directory
                .EnumerateFiles(results, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(path =>
                    KeyValuePair.Create(
                        Path.GetRelativePath(results, path).Replace('\\', '/'),
                        job.Process == "inspect"
                            ? Encoding.UTF8.GetBytes(WithoutFolder(File.ReadAllText(path), folder))
                            : File.ReadAllBytes(path)
                    )
                );
            return (ExitCode.Done, "Done", Archives.Pack(files));
        }
        catch (OperationCanceledException) when (!shutdown.IsCancellationRequested && !pulse.IsDisowned)
        {
            return (
                ExitCode.BadInput,
                $"The job ran past this server's limit of {Words.Count(job.MostSeconds, "second")}. Give time_limit or gap, or run it from the command line.",
                null
            );
        }
        catch (Exception failure)
        {
            var code = ExitCode.Of(failure);
            if (code == ExitCode.OurFault)
                logger.Fault($"job {job.Id}", failure);
            return (
                code,
                code == ExitCode.OurFault
                    ? "This is a fault in pmedian, not in your files. The server's log has the details."
                    : WithoutFolder(failure.Message, folder),
                null
            );
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string WithoutFolder(string text, string folder) =>
        text.Replace(folder.Replace(@"\", @"\\"), "").Replace(folder, "");

    // A restart of the database must not cost a job its result.
    private T Patiently<T>(Func<T> work, CancellationToken cancellation)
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
                cancellation.WaitHandle.WaitOne(1000);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }
}
