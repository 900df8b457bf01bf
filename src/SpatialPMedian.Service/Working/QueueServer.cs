using Hangfire;
using Hangfire.Client;
using Hangfire.Common;
using Hangfire.Server;
using Hangfire.States;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace SpatialPMedian.Service.Working;

/// <summary>
/// Hangfire's server, put together from its parts. Its ready-made one can't be told to take no job for a while, and
/// after errors in a row it pauses for up to five minutes, however soon the database is back.
/// </summary>
internal sealed class QueueServer(IServiceProvider services, ServiceSettings settings, JobStorage storage)
    : IHostedService,
        IDisposable
{
    private BackgroundProcessingServer? server;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        // Hangfire takes up its logger and its settings when this is first asked for.
        services.GetRequiredService<IGlobalConfiguration>();
        services.GetRequiredService<Janitor>().RefillQueue();

        var options = new BackgroundProcessingServerOptions
        {
            RetryDelay = _ => TimeSpan.FromSeconds(2),
            RestartDelay = TimeSpan.FromSeconds(2),
            CancellationCheckInterval = TimeSpan.FromSeconds(1),
        };
        string[] queues = settings.Threads > 0 ? [EnqueuedState.DefaultQueue, Expiry.QueueName] : [Expiry.QueueName];
        var forDashboard = new Dictionary<string, object> { ["Queues"] = queues, ["WorkerCount"] = settings.Threads };
        server = new(storage, Processes(), forDashboard, options);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        server?.SendStop();
        return server?.WaitForShutdownAsync(cancellationToken) ?? Task.CompletedTask;
    }

    public void Dispose() => server?.Dispose();

    private List<IBackgroundProcess> Processes()
    {
        var outages = services.GetRequiredService<OutageWatch>();
        var sickLeave = services.GetRequiredService<SickLeave>();
        var performer = new BackgroundJobPerformer(JobFilterProviders.Providers, new DeliveryActivator(services));
        var stateChanger = new BackgroundJobStateChanger();
        var slot = new Slot(new Worker([EnqueuedState.DefaultQueue], performer, stateChanger), () =>
            outages.AreLeasesTrue && sickLeave.MayWork()
        );

        return
        [
            .. Enumerable.Repeat(slot, settings.Threads),
            new Worker([Expiry.QueueName], performer, stateChanger),
            new DelayedJobScheduler(TimeSpan.FromSeconds(2), stateChanger),
            new RecurringJobScheduler(new BackgroundJobFactory(), TimeSpan.FromSeconds(15)),
            outages,
            services.GetRequiredService<Janitor>(),
        ];
    }

    /// <summary>A thread for jobs, which takes the next only when it may.</summary>
    private sealed class Slot(Worker worker, Func<bool> mayTakeJob) : IBackgroundProcess
    {
        public void Execute(BackgroundProcessContext context)
        {
            if (mayTakeJob())
                worker.Execute(context);
            else
                context.Wait(TimeSpan.FromMilliseconds(250));
        }
    }

    /// <summary>Gives a job's runner its delivery, which the stored signature of its method has no place for.</summary>
    private sealed class DeliveryActivator(IServiceProvider services) : JobActivator
    {
        public override JobActivatorScope BeginScope(PerformContext context) => new Scope(services, context);

        private sealed class Scope(IServiceProvider services, PerformContext delivery) : JobActivatorScope
        {
            public override object Resolve(Type type) =>
                ActivatorUtilities.CreateInstance(services, type, type == typeof(JobRunner) ? [delivery] : []);
        }
    }
}
