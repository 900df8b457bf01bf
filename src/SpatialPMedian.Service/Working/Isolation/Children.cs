using System.Collections.Concurrent;

namespace SpatialPMedian.Service.Working.Isolation;

/// <summary>
/// Runs each job in a child process, so that neither its memory nor its crash can touch another job or the server.
/// Children are kept from job to job, since a new one takes far longer to warm up than a small job does to run.
/// <para>
/// The worker's memory is cut into a share for each thread, and a child's heap can't pass its share. A job that runs
/// out starts again with four times the shares, once they are free, and fails only when all of them were too few.
/// </para>
/// </summary>
internal sealed class Children : IDisposable
{
    private const long LeastShareBytes = 64_000_000;
    private const int Growth = 4;

    private readonly int shareCount;
    private readonly long shareBytes;
    private readonly SemaphoreSlim freeShares;

    /// <summary>One job at a time gathers its shares, or two might each wait for what the other holds.</summary>
    private readonly SemaphoreSlim gathering = new(1);

    /// <summary>Children of one share that have no job.</summary>
    private readonly ConcurrentStack<ChildHandle> idle = new();

    public Children(ServiceSettings settings)
    {
        var bytes = settings.JobMemoryBytes;
        shareCount = (int)Math.Clamp(bytes / LeastShareBytes, 1, Math.Max(1, settings.Threads));
        shareBytes = Math.Max(LeastShareBytes, bytes / shareCount);
        freeShares = new(shareCount);
    }

    public Ending Run(Order order, TimeSpan limit, Action<Reply> onProgress, CancellationToken cancellation)
    {
        for (var shares = 1; ; shares = Math.Min(shareCount, shares * Growth))
        {
            var ending = RunWith(shares, child => child.Run(order, limit, onProgress, cancellation), cancellation);
            if (ending.Cause != Cause.Memory)
                return ending;
            if (shares == shareCount)
                return Ending.OutOfMemory(TooLarge());

            onProgress(new(0, "Waiting for more memory"));
        }
    }

    public void Dispose()
    {
        StopIdle();
        freeShares.Dispose();
        gathering.Dispose();
    }

    private Ending RunWith(int shares, Func<ChildHandle, Ending> work, CancellationToken cancellation)
    {
        Gather(shares, cancellation);
        ChildHandle? child = null;
        try
        {
            child = ChildWith(shares);
            return work(child);
        }
        finally
        {
            if (shares == 1 && child is { IsFit: true })
                idle.Push(child);
            else
                child?.Dispose();

            freeShares.Release(shares);
        }
    }

    private void Gather(int shares, CancellationToken cancellation)
    {
        var held = 0;
        gathering.Wait(cancellation);
        try
        {
            for (; held < shares; held++)
                freeShares.Wait(cancellation);
        }
        catch (OperationCanceledException) when (held > 0)
        {
            freeShares.Release(held);
            throw;
        }
        finally
        {
            gathering.Release();
        }
    }

    private ChildHandle ChildWith(int shares)
    {
        // Idle children still hold some of the memory that a larger one is given.
        if (shares > 1)
        {
            StopIdle();
            return new(shares * shareBytes);
        }

        while (idle.TryPop(out var child))
        {
            if (child.IsFit)
                return child;

            child.Dispose();
        }
        return new(shareBytes);
    }

    private void StopIdle()
    {
        while (idle.TryPop(out var child))
            child.Dispose();
    }

    private string TooLarge()
    {
        var megabytes = shareCount * shareBytes / 1e6;
        return $"The job ran out of memory: it needs more than the {megabytes:N0} MB that its worker has for jobs. "
            + "Use fewer areas or sites, or give the worker more memory.";
    }
}
