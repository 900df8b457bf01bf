using System.Data.Common;
using Hangfire;
using Microsoft.Extensions.Logging;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Service.Working;

/// <summary>Hands stored jobs to Hangfire, and takes deleted ones back.</summary>
internal sealed class JobQueue(JobStore store, JobStorage storage, ILogger<JobQueue> logger)
{
    private readonly BackgroundJobClient client = new(storage);

    /// <summary>Never fails: the job is stored already, and the janitor hands over any that this didn't.</summary>
    public void Send(string id)
    {
        try
        {
            var delivery = client.Enqueue<JobRunner>(runner => runner.Run(id, CancellationToken.None));
            store.MarkQueued(id, delivery);
        }
        catch (Exception failure) when (failure is BackgroundJobClientException or DbException)
        {
            logger.WillRetry("queue a job", failure.GetBaseException().Message);
        }
    }

    /// <summary>
    /// Stops a job that we have deleted, or takes it off the dashboard's failures, where it would stay for ever.
    /// Hangfire forgets successes by itself.
    /// </summary>
    public void Withdraw(Job job)
    {
        if (job.Delivery is null || job.Status == "successful")
            return;

        try
        {
            client.Delete(job.Delivery);
        }
        catch (BackgroundJobClientException failure)
        {
            logger.NotWithdrawn(job.Id, failure.GetBaseException().Message);
        }
    }
}
