using System.Data.Common;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Service.Working;

/// <summary>Stores a running job's progress every second, from a thread of its own, and stops the job once it is dismissed or taken over.</summary>
internal sealed class Pulse : IProgress<PlanProgress>, IDisposable
{
    private readonly ManualResetEventSlim ended = new();
    private readonly Thread thread;
    private volatile PlanProgress? latest;

    public Pulse(JobStore store, string id, string owner, CancellationTokenSource stop)
    {
        thread = new(() =>
        {
            while (!IsDisowned && !ended.Wait(1000))
            {
                try
                {
                    IsDisowned = !store.Beat(
                        id,
                        owner,
                        latest?.Percent ?? 0,
                        Words.Printable(latest?.Message ?? "Starting")
                    );
                }
                catch (DbException)
                {
                    // The job goes on, and the next beat may get through.
                }
            }
            if (IsDisowned)
                stop.Cancel();
        })
        {
            IsBackground = true,
        };
        thread.Start();
    }

    public bool IsDisowned { get; private set; }

    public void Report(PlanProgress value) => latest = value;

    public void Dispose()
    {
        ended.Set();
        thread.Join();
        ended.Dispose();
    }
}
