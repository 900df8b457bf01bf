using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Service.Working;

/// <summary>In every server and worker: queues again the jobs that a crash left behind, and deletes old ones.</summary>
internal sealed class Janitor(JobStore store, JobQueue queue, ILogger<Janitor> logger) : BackgroundService
{
    private const int SecondsBetweenRounds = 2;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(SecondsBetweenRounds));
        // While the database is down no worker can be heard, so after an outage they get a few rounds to speak up.
        for (int round = 0, grace = 0; await timer.WaitForNextTickAsync(stoppingToken); round++)
        {
            try
            {
                if (grace-- > 0)
                    store.CountUnfinished();
                else
                    store.Orphans(queue.IsEmpty).ForEach(queue.Send);
                if (round % 30 == 0)
                    store.Expire();
                grace = Math.Max(0, grace);
            }
            catch (Exception failure) when (failure is not OperationCanceledException)
            {
                logger.WillRetry("look for lost jobs", failure.Message);
                grace = 3;
            }
        }
    }
}
