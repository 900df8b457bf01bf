using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>The rows of each slot, in no order, so that one is added or removed in a single step.</summary>
internal readonly struct Members(int slotCount, int rowCount)
{
    private readonly List<int>[] lists = [.. Enumerable.Range(0, slotCount).Select(_ => new List<int>())];

    // Where each row stands in its slot's list.
    private readonly int[] places = new int[rowCount];

    public ReadOnlySpan<int> Of(int slot) => CollectionsMarshal.AsSpan(lists[slot]);

    public int CountOf(int slot) => lists[slot].Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int slot, int row)
    {
        places[row] = lists[slot].Count;
        lists[slot].Add(row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int slot, int row)
    {
        var list = lists[slot];
        var last = list[^1];
        list[places[row]] = last;
        places[last] = places[row];
        list.RemoveAt(list.Count - 1);
    }
}
