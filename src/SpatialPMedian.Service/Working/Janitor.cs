using Hangfire.Server;
using SpatialPMedian.Service.Storage;
using SpatialPMedian.Service.Working.Isolation;

namespace SpatialPMedian.Service.Working;

/// <summary>
/// In every server and worker, mends what a crash leaves and Hangfire can't see: files on this machine, and jobs that
/// were stored but never queued, or that Hangfire gave up on while the database was away.
/// </summary>
internal sealed class Janitor(Database database, JobStore store, JobQueue queue, OutageWatch outages)
    : IBackgroundProcess
{
    private const int SecondsBetweenRounds = 5;

    private bool hasBegun;

    /// <summary>Before any new job is taken, so that the earlier ones keep their turn.</summary>
    public void RefillQueue()
    {
        if (!database.KeepsQueue)
            store.TakeLost(quietSeconds: 0).ForEach(queue.Send);
    }

    public void Execute(BackgroundProcessContext context)
    {
        WorkFolder.SweepAbandoned();
        if (!hasBegun)
            Expiry.Schedule(database.Queue);

        hasBegun = true;
        if (outages.AreLeasesTrue)
        {
            database.BringForwardAbandonedJobs();
            store.TakeLost(quietSeconds: SecondsBetweenRounds).ForEach(queue.Send);
        }
        context.Wait(TimeSpan.FromSeconds(SecondsBetweenRounds));
    }
}
