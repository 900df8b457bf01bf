using Hangfire;
using Hangfire.Common;
using Hangfire.States;
using Hangfire.Storage;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Service.Working;

/// <summary>Hangfire's recurring job that deletes finished jobs after --keep-hours.</summary>
internal sealed class Expiry(JobStore store, JobQueue queue)
{
    /// <summary>A queue with a thread of its own, so that it never waits behind a long job.</summary>
    public const string QueueName = "upkeep";

    private const string Name = "delete-expired-jobs";

    /// <summary>Has it run now, and then each minute on one of the processes.</summary>
    public static void Schedule(JobStorage storage)
    {
        var recurring = new RecurringJobManager(storage);
        recurring.AddOrUpdate<Expiry>(Name, expiry => expiry.Run(), Cron.Minutely());
        recurring.Trigger(Name);
    }

    /// <summary>Hangfire stores this method's name, so it is part of the database's format.</summary>
    [Queue(QueueName)]
    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    [Uncounted]
    public void Run() => store.DeleteExpired().ForEach(queue.Withdraw);

    /// <summary>Keeps these runs out of the dashboard's count of successes, which is for the users' jobs.</summary>
    [AttributeUsage(AttributeTargets.Method)]
    private sealed class UncountedAttribute : JobFilterAttribute, IApplyStateFilter
    {
        public void OnStateApplied(ApplyStateContext context, IWriteOnlyTransaction transaction)
        {
            context.JobExpirationTimeout = TimeSpan.FromMinutes(1);
            if (context.NewState is SucceededState)
                transaction.DecrementCounter("stats:succeeded");
        }

        public void OnStateUnapplied(ApplyStateContext context, IWriteOnlyTransaction transaction) { }
    }
}
