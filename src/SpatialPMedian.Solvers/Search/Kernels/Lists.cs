using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>Many lists of (index, cost), end to end in flat arrays.</summary>
internal sealed class Lists(int[] starts, int[] indexes, double[] costs)
{
    public int[] Starts => starts;

    public int[] AllIndexes => indexes;

    public double[] AllCosts => costs;

    public int EntryCount => starts[^1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Indexes(int list) => indexes.AsSpan(starts[list], starts[list + 1] - starts[list]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Costs(int list) => costs.AsSpan(starts[list], starts[list + 1] - starts[list]);

    /// <summary>Room for lists of the given lengths.</summary>
    public static Lists Sized(ReadOnlySpan<int> lengths)
    {
        var starts = new int[lengths.Length + 1];
        for (var list = 0; list < lengths.Length; list++)
            starts[list + 1] = checked(starts[list] + lengths[list]);
        return new(
            starts,
            GC.AllocateUninitializedArray<int>(starts[^1]),
            GC.AllocateUninitializedArray<double>(starts[^1])
        );
    }

    /// <summary>For each of so many indexes, the lists that hold it, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lists Transposed(int count)
    {
        var next = new int[count];
        foreach (var index in indexes.AsSpan(0, EntryCount))
            next[index]++;
        var other = Sized(next);

        // From here on, it holds the next free place in each new list.
        other.Starts.AsSpan(0, count).CopyTo(next);
        var toIndexes = other.AllIndexes;
        var toCosts = other.AllCosts;
        for (var list = 0; list < starts.Length - 1; list++)
        {
            var from = Indexes(list);
            var fromCosts = Costs(list);
            for (var k = 0; k < from.Length; k++)
            {
                var to = next[from[k]]++;
                toIndexes[to] = list;
                toCosts[to] = fromCosts[k];
            }
        }
        return other;
    }
}
