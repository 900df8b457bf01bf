using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpatialPMedian.Solvers.Capacities;

internal readonly record struct SlotBefore(int Slot, int Site, double Load, int MemberCount);

internal readonly record struct RowBefore(int Row, int Slot, double Cost);

/// <summary>
/// How each slot and row stood before the first tentative change to it. It is a struct so that a
/// <see cref="Loading"/> reaches its arrays in one step.
/// </summary>
internal readonly struct Journal(int slotCount, int rowCount)
{
    private readonly bool[] hasSlot = new bool[slotCount];
    private readonly bool[] hasRow = new bool[rowCount];
    private readonly List<SlotBefore> slots = [];
    private readonly List<RowBefore> rows = [];

    public ReadOnlySpan<SlotBefore> Slots => CollectionsMarshal.AsSpan(slots);

    public ReadOnlySpan<RowBefore> Rows => CollectionsMarshal.AsSpan(rows);

    public bool HasSlot(int slot) => hasSlot[slot];

    public bool HasRow(int row) => hasRow[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(SlotBefore before)
    {
        hasSlot[before.Slot] = true;
        slots.Add(before);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(RowBefore before)
    {
        hasRow[before.Row] = true;
        rows.Add(before);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        foreach (var before in Rows)
            hasRow[before.Row] = false;
        foreach (var before in Slots)
            hasSlot[before.Slot] = false;
        rows.Clear();
        slots.Clear();
    }
}
