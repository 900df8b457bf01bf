using System.Runtime.ExceptionServices;

namespace SpatialPMedian.Solvers.Numerics;

/// <summary>The threads that a run may use, and the token that stops it.</summary>
internal sealed class Workers(int threads, CancellationToken cancellation)
{
    private readonly ParallelOptions options = new()
    {
        MaxDegreeOfParallelism = threads,
        CancellationToken = cancellation,
    };

    public static Workers All { get; } = new(Environment.ProcessorCount, CancellationToken.None);

    public int Threads => threads;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Runs every step. Where some fail, the failure of the first is thrown, as a plain loop would.</summary>
    public void For(int count, Action<int> step)
    {
        if (threads == 1 || count == 1)
        {
            for (var index = 0; index < count; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                step(index);
            }
            return;
        }
        var failures = new SortedList<int, Exception>();
        Parallel.For(0, count, options, (index, loop) =>
        {
            try
            {
                step(index);
            }
            catch (Exception failure)
            {
                lock (failures)
                    failures.Add(index, failure);
                loop.Break();
            }
        });
        if (failures.Count > 0)
            ExceptionDispatchInfo.Throw(failures.GetValueAtIndex(0));
    }

    public T[] Map<T>(int count, Func<int, T> step)
    {
        var results = new T[count];
        For(count, index => results[index] = step(index));
        return results;
    }
}
