using System.Data.Common;
using Hangfire;
using Microsoft.Extensions.Logging;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Service.Working;

/// <summary>Hands stored jobs to Hangfire.</summary>
internal sealed class JobQueue(JobStore store, JobStorage storage, ILogger<JobQueue> logger)
{
    private readonly BackgroundJobClient client = new(storage);

    public bool IsEmpty => storage.GetMonitoringApi().EnqueuedCount("default") == 0;

    /// <summary>Never fails: the job is stored already, and the janitor hands over any that this didn't.</summary>
    public void Send(string id)
    {
        try
        {
            // Hangfire stores this type's and method's names, so they are part of the database's format.
            client.Enqueue<JobRunner>(runner => runner.Run(id, CancellationToken.None));
            store.MarkQueued(id);
        }
        catch (Exception failure) when (failure is BackgroundJobClientException or DbException)
        {
            logger.WillRetry("queue a job", failure.GetBaseException().Message);
        }
    }
}
