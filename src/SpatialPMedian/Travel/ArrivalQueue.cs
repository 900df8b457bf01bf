using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpatialPMedian.Travel;

/// <summary>
/// Nodes in order of arrival. Those due soon wait unsorted in a ring of narrow time slots, and only the current slot
/// and the far future are in a heap, which so stays tiny. The order is exact whatever the width of a slot.
/// </summary>
/// <param name="typicalMinutes">The length of an ordinary arc.</param>
/// <param name="best">Each node's earliest arrival so far. Entries later than that are passed over.</param>
internal sealed class ArrivalQueue(double typicalMinutes, double[] best) : IDisposable
{
    private const int SlotCount = 4096;
    private const long None = long.MaxValue;

    private readonly double slotsPerMinute = 128 / Math.Max(typicalMinutes, 1e-6);
    private readonly PriorityQueue<int, double> heap = new();
    private readonly ulong[] isFilled = new ulong[SlotCount / 64];
    private readonly int[] firsts = ArrayPool<int>.Shared.Rent(SlotCount);
    private Entry[] entries = ArrayPool<Entry>.Shared.Rent(8192);
    private int entryCount;
    private int waiting;
    private long current;
    private long next = None;

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(firsts);
        ArrayPool<Entry>.Shared.Return(entries);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, double minutes)
    {
        var slot = SlotOf(minutes);
        if ((ulong)(slot - current - 1) >= SlotCount - 1)
        {
            heap.Enqueue(node, minutes);
            return;
        }
        if (entryCount == entries.Length)
            Grow();
        var place = (int)(slot & (SlotCount - 1));
        var wasFilled = (int)(isFilled[place >> 6] >> place & 1);
        entries[entryCount] = new(minutes, node, firsts[place] | (wasFilled - 1));
        (firsts[place], next, waiting) = (entryCount++, Math.Min(next, slot), waiting + 1 - wasFilled);
        isFilled[place >> 6] |= 1UL << place;
    }

    /// <summary>The node that arrives first, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take()
    {
        while (true)
        {
            if (heap.TryPeek(out var node, out var minutes) && (next == None || SlotOf(minutes) < next))
            {
                heap.Dequeue();
                current = Math.Max(current, SlotOf(minutes));
                if (minutes == best[node])
                    return node;
                continue;
            }
            if (next == None)
                return -1;
            var entry = entries[Advance()];
            if (entry.Next < 0 && heap.Count == 0)
            {
                if (entry.Minutes == best[entry.Node])
                    return entry.Node;
                continue;
            }
            for (; ; entry = entries[entry.Next])
            {
                if (entry.Minutes == best[entry.Node])
                    heap.Enqueue(entry.Node, entry.Minutes);
                if (entry.Next < 0)
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SlotOf(double minutes) =>
        double.ConvertToIntegerNative<long>(double.MinNative(minutes * slotsPerMinute, 1e18));

    private void Grow()
    {
        var old = entries;
        old.CopyTo(entries = ArrayPool<Entry>.Shared.Rent(4 * old.Length), 0);
        ArrayPool<Entry>.Shared.Return(old);
    }

    // Makes the next filled slot the current one, and returns its first entry.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Advance()
    {
        var place = (int)((current = next) & (SlotCount - 1));
        isFilled[place >> 6] &= ~(1UL << place);
        if (--waiting == 0)
        {
            next = None;
            return firsts[place];
        }
        ulong later;
        while ((later = isFilled[(next & (SlotCount - 1)) >> 6] >> (int)next) == 0)
            next = (next | 63) + 1;
        next += BitOperations.TrailingZeroCount(later);
        return firsts[place];
    }

    private readonly record struct Entry(double Minutes, int Node, int Next);
}
