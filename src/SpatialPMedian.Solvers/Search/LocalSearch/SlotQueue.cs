using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>A first-in, first-out queue that holds each slot at most once.</summary>
internal sealed class SlotQueue(int slotCount)
{
    private readonly Queue<int> queue = new(slotCount);
    private readonly bool[] isQueued = new bool[slotCount];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int slot)
    {
        if (isQueued[slot])
            return;
        isQueued[slot] = true;
        queue.Enqueue(slot);
    }

    public bool TryTake(out int slot)
    {
        if (!queue.TryDequeue(out slot))
            return false;
        isQueued[slot] = false;
        return true;
    }

    public void Clear()
    {
        while (queue.TryDequeue(out var slot))
            isQueued[slot] = false;
    }
}
