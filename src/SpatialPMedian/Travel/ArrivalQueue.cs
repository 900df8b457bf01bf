using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpatialPMedian.Travel;

/// <summary>
/// Nodes in order of arrival. Time is cut into narrow slots. Nodes due soon wait unsorted in a ring of slots, each a
/// linked list, and a bit for each slot says whether it is filled. Only the current slot and the far future are in a
/// heap, which so stays tiny. The order is exact whatever the width of a slot.
/// </summary>
/// <param name="typicalMinutes">The length of an ordinary arc.</param>
/// <param name="best">Each node's earliest arrival so far. Entries later than that are passed over.</param>
internal sealed class ArrivalQueue(double typicalMinutes, double[] best) : IDisposable
{
    private const int SlotCount = 4096;
    private const int SlotsPerTypicalArc = 128;
    private const long None = long.MaxValue;

    private readonly double slotsPerMinute = SlotsPerTypicalArc / Math.Max(typicalMinutes, 1e-6);
    private readonly PriorityQueue<int, double> heap = new();
    private readonly ulong[] isFilled = new ulong[SlotCount / 64];
    private readonly int[] firstEntries = ArrayPool<int>.Shared.Rent(SlotCount);
    private Entry[] entries = ArrayPool<Entry>.Shared.Rent(8192);
    private int entryCount;
    private int filledCount;
    private long currentSlot;
    private long nextSlot = None;

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(firstEntries);
        ArrayPool<Entry>.Shared.Return(entries);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, double minutes)
    {
        var slot = SlotOf(minutes);
        var fitsTheRing = (ulong)(slot - currentSlot - 1) < SlotCount - 1;
        if (!fitsTheRing)
        {
            heap.Enqueue(node, minutes);
            return;
        }

        if (entryCount == entries.Length)
            Grow();

        // An empty slot holds a stale first entry. Or-ing with -1 ends the list there, with no branch to mispredict.
        var place = PlaceOf(slot);
        var wasFilled = (int)(isFilled[place >> 6] >> place & 1);
        entries[entryCount] = new(minutes, node, Next: firstEntries[place] | (wasFilled - 1));
        firstEntries[place] = entryCount++;

        nextSlot = Math.Min(nextSlot, slot);
        filledCount += 1 - wasFilled;
        isFilled[place >> 6] |= 1UL << place;
    }

    /// <summary>The node that arrives first, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take()
    {
        while (true)
        {
            if (heap.TryPeek(out var node, out var minutes) && (nextSlot == None || SlotOf(minutes) < nextSlot))
            {
                heap.Dequeue();
                currentSlot = Math.Max(currentSlot, SlotOf(minutes));
                if (minutes == best[node])
                    return node;
                continue;
            }

            if (nextSlot == None)
                return -1;

            // Most slots hold one entry, which needs no sorting.
            var entry = entries[Advance()];
            if (entry.Next >= 0 || heap.Count > 0)
                MoveToHeap(entry);
            else if (entry.Minutes == best[entry.Node])
                return entry.Node;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceOf(long slot) => (int)(slot & (SlotCount - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SlotOf(double minutes) =>
        double.ConvertToIntegerNative<long>(double.MinNative(minutes * slotsPerMinute, 1e18));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveToHeap(Entry entry)
    {
        while (true)
        {
            if (entry.Minutes == best[entry.Node])
                heap.Enqueue(entry.Node, entry.Minutes);
            if (entry.Next < 0)
                return;
            entry = entries[entry.Next];
        }
    }

    private void Grow()
    {
        var old = entries;
        entries = ArrayPool<Entry>.Shared.Rent(4 * old.Length);
        old.CopyTo(entries, 0);
        ArrayPool<Entry>.Shared.Return(old);
    }

    /// <summary>Makes the next filled slot the current one, and returns its first entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Advance()
    {
        currentSlot = nextSlot;
        var place = PlaceOf(currentSlot);
        isFilled[place >> 6] &= ~(1UL << place);

        filledCount--;
        nextSlot = filledCount == 0 ? None : FirstFilledFrom(currentSlot);
        return firstEntries[place];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long FirstFilledFrom(long slot)
    {
        while (true)
        {
            // A shift takes its count modulo 64, which leaves this slot's bit and the later ones of its word.
            var later = isFilled[PlaceOf(slot) >> 6] >> (int)slot;
            if (later != 0)
                return slot + BitOperations.TrailingZeroCount(later);
            slot = (slot | 63) + 1;
        }
    }

    /// <summary>An arrival in a slot's list. Next is the following entry, or -1.</summary>
    private readonly record struct Entry(double Minutes, int Node, int Next);
}
