using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// A district's plan under local search. It may break its limits, at a price:
/// <code>
/// energy = sum over rows of their costs, or of their miss prices where they have no station
///        + sum over overloaded stations of overload price x (overload + a small part of a load)
/// </code>
/// Each station has a slot, which it keeps when it moves to another site.
/// Changes are tentative until <see cref="Commit"/> or <see cref="Undo"/>.
/// </summary>
internal sealed class Loading
{
    /// <summary>The slot of a row with no station, and of a closed site.</summary>
    public const int None = -1;

    /// <summary>The slot of a row or a site of another district.</summary>
    public const int Outside = -2;

    private readonly LoadedCosts table;
    private readonly District district;
    private readonly double leastOverload;
    private readonly int[] slotOfSite;
    private readonly Members members;
    private readonly Journal journal;

    // For each slot.
    private readonly int[] stations;
    private readonly double[] loads;
    private readonly double[] rooms;
    private readonly double[] overloadPrices;

    // For each row.
    private readonly int[] slotOfRow;
    private readonly double[] costs;
    private readonly double[] missPrices;

    private int newCount;
    private int faultCount;

    /// <summary>
    /// Starts with every overload at a price for each mean load, and every miss at one above its row's list.
    /// </summary>
    public Loading(LoadedCosts table, District district, double price)
    {
        this.table = table;
        this.district = district;
        leastOverload = 0.2 * table.MeanLoad;
        members = new(district.Stations.Length, table.RowCount);
        journal = new(district.Stations.Length, table.RowCount);

        stations = [.. district.Stations];
        loads = new double[stations.Length];
        rooms = table.Rooms.At(stations);
        overloadPrices = Arrays.Filled(stations.Length, price);
        newCount = table.Problem.Quota?.CountIn(stations) ?? 0;

        slotOfSite = Arrays.Filled(table.SiteCount, Outside);
        foreach (var site in district.Sites)
            slotOfSite[site] = None;
        for (var slot = 0; slot < stations.Length; slot++)
            slotOfSite[stations[slot]] = slot;

        slotOfRow = Arrays.Filled(table.RowCount, Outside);
        costs = new double[table.RowCount];
        missPrices = new double[table.RowCount];
        foreach (var (k, row) in district.Rows.Index())
        {
            missPrices[row] = table.Costs[row].LastOrDefault() + price;
            if (district.Assigned[k] < 0)
                Seat(row, None, missPrices[row]);
            else
                Seat(row, slotOfSite[district.Assigned[k]], table.CostOf(row, district.Assigned[k]));
        }
        Recount();
    }

    public int[] Rows => district.Rows;

    public int SlotCount => stations.Length;

    /// <summary>The cost of the rows that have a station.</summary>
    public double Value { get; private set; }

    public bool IsFeasible => faultCount == 0;

    /// <summary>The slots that the tentative changes have touched.</summary>
    public ReadOnlySpan<SlotBefore> Touched => journal.Slots;

    public Span<double> OverloadPrices => overloadPrices;

    public int StationIn(int slot) => stations[slot];

    public int SlotOfSite(int site) => slotOfSite[site];

    public int SlotOfRow(int row) => slotOfRow[row];

    public double CostOf(int row) => costs[row];

    public double LoadOf(int slot) => loads[slot];

    public bool IsOverloaded(int slot) => loads[slot] > rooms[slot];

    public ReadOnlySpan<int> MembersOf(int slot) => members.Of(slot);

    public District Snapshot() =>
        district with
        {
            Stations = [.. stations],
            Assigned = Array.ConvertAll(Rows, row => stations[slotOfRow[row]]),
        };

    /// <summary>Whether the site is closed and ours, and the slot's station is free to move there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int slot, int site)
    {
        if (slotOfSite[site] != None || table.IsRequired[stations[slot]])
            return false;
        if (table.Problem.Quota is not { } quota)
            return true;
        return !quota.IsNew[site] || quota.IsNew[stations[slot]] || newCount < district.MostNew;
    }

    /// <summary>Takes a row from its station. False if it is not ours, or has been taken already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryLift(int row)
    {
        var slot = slotOfRow[row];
        if (slot == Outside || journal.HasRow(row))
            return false;

        NoteRow(row);
        NoteSlot(slot);
        Unseat(row);
        return true;
    }

    /// <summary>Gives a row that has a station to whichever now suits it best. That never adds energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int row)
    {
        NoteRow(row);
        Unseat(row);
        Place(row, shunnedSlot: None);
    }

    /// <summary>
    /// Gives a lifted row to the station where it adds least energy, other than the one in a given slot.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(int row, int shunnedSlot)
    {
        var sites = table.Sites[row];
        var listed = table.Costs[row];
        var load = table.Loads[row];
        var slots = slotOfSite;

        var best = None;
        var least = missPrices[row];
        var cost = least;
        for (var rank = 0; rank < sites.Length && listed[rank] < least; rank++)
        {
            var slot = slots[sites[rank]];
            if (slot < 0 || slot == shunnedSlot)
                continue;

            var excess = loads[slot] - rooms[slot];
            var added = listed[rank] + (Penalty(slot, excess + load) - Penalty(slot, excess));
            if (added < least)
            {
                best = slot;
                least = added;
                cost = listed[rank];
            }
        }

        NoteSlot(best);
        Seat(row, best, cost);
    }

    /// <summary>Moves a station, and any rows that it has with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int slot, int site)
    {
        NoteSlot(slot);
        Close(slot);
        Open(slot, site);
        foreach (var row in MembersOf(slot))
        {
            NoteRow(row);
            costs[row] = table.CostOf(row, site);
        }
    }

    /// <summary>
    /// The energy of a station's rows if it stood at a site. The sum is cut short once it reaches a limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double EnergyAt(int slot, int site, double limit)
    {
        var energy = Penalty(slot, loads[slot] - table.Rooms[site]);
        foreach (var row in MembersOf(slot))
        {
            var cost = table.CostOf(row, site);
            energy += cost;
            if (energy >= limit || cost > table.Impossible)
                return double.PositiveInfinity;
        }
        return energy;
    }

    /// <summary>Whether the tentative changes give a slot other rows, or another site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasChanged(in SlotBefore before)
    {
        if (members.CountOf(before.Slot) != before.MemberCount || stations[before.Slot] != before.Site)
            return true;
        foreach (var row in journal.Rows)
        {
            if (row.Slot == before.Slot && slotOfRow[row.Row] != before.Slot)
                return true;
        }
        return false;
    }

    /// <summary>What the tentative changes add to the energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Change()
    {
        var change = 0.0;
        foreach (var before in journal.Rows)
            change += costs[before.Row] - before.Cost;
        foreach (var before in Touched)
        {
            var slot = before.Slot;
            change += Penalty(slot, loads[slot] - rooms[slot]) - Penalty(slot, before.Load - table.Rooms[before.Site]);
        }
        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit()
    {
        foreach (var before in journal.Rows)
        {
            var isMissed = slotOfRow[before.Row] == None;
            var wasMissed = before.Slot == None;
            Value += (isMissed ? 0 : costs[before.Row]) - (wasMissed ? 0 : before.Cost);
            faultCount += (isMissed ? 1 : 0) - (wasMissed ? 1 : 0);
        }

        foreach (var before in Touched)
            faultCount += (IsOverloaded(before.Slot) ? 1 : 0) - (before.Load > table.Rooms[before.Site] ? 1 : 0);
        journal.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        foreach (var before in journal.Rows)
        {
            if (slotOfRow[before.Row] != before.Slot)
            {
                Unseat(before.Row);
                Seat(before.Row, before.Slot, before.Cost);
            }
            costs[before.Row] = before.Cost;
        }

        // One station may stand where another stood, so all close before any opens.
        foreach (var before in Touched)
            Close(before.Slot);
        foreach (var before in Touched)
        {
            Open(before.Slot, before.Site);
            loads[before.Slot] = before.Load;
        }
        journal.Clear();
    }

    /// <summary>Raises the price of a row that has no station. No changes may be tentative.</summary>
    public void RaiseMissPrice(int row, double factor, double most)
    {
        missPrices[row] = Math.Min(most, missPrices[row] * factor);
        costs[row] = missPrices[row];
    }

    /// <summary>Sums the loads afresh, so that rounding can't build up. No changes may be tentative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recount()
    {
        Array.Clear(loads);
        Value = 0;
        faultCount = 0;
        foreach (var row in Rows)
        {
            if (slotOfRow[row] == None)
            {
                faultCount++;
                continue;
            }
            loads[slotOfRow[row]] += table.Loads[row];
            Value += costs[row];
        }

        for (var slot = 0; slot < stations.Length; slot++)
            faultCount += IsOverloaded(slot) ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Penalty(int slot, double excess) =>
        excess > 0 ? overloadPrices[slot] * ((excess + leastOverload) / table.MeanLoad) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Seat(int row, int slot, double cost)
    {
        slotOfRow[row] = slot;
        costs[row] = cost;
        if (slot == None)
            return;

        members.Add(slot, row);
        loads[slot] += table.Loads[row];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unseat(int row)
    {
        var slot = slotOfRow[row];
        if (slot == None)
            return;

        members.Remove(slot, row);
        loads[slot] -= table.Loads[row];
        slotOfRow[row] = None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(int slot)
    {
        slotOfSite[stations[slot]] = None;
        newCount -= table.Problem.Quota?.IsNew[stations[slot]] == true ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(int slot, int site)
    {
        stations[slot] = site;
        slotOfSite[site] = slot;
        rooms[slot] = table.Rooms[site];
        newCount += table.Problem.Quota?.IsNew[site] == true ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteRow(int row)
    {
        if (!journal.HasRow(row))
            journal.Add(new RowBefore(row, slotOfRow[row], costs[row]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteSlot(int slot)
    {
        if (slot != None && !journal.HasSlot(slot))
            journal.Add(new SlotBefore(slot, stations[slot], loads[slot], members.CountOf(slot)));
    }
}
