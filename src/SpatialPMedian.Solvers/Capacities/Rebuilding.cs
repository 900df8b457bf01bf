using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// One step of ruin and recreate. Lifts some rows around a seed, now and then moves a station there too, gives the rows
/// back one by one to the stations that suit them best, lets overloaded stations shed others, and moves the stations
/// that changed to the middle of their rows.
/// </summary>
internal sealed class Rebuilding(LoadedCosts table, Loading plan, SeededRandom random)
{
    private const int MostLifted = 14;
    private const int CentresTried = 7;

    // The shares of steps that move a station near the seed, and that bring one from afar.
    private const double NearShare = 0.25;
    private const double FarShare = 0.1;

    private readonly int rowsPerStation = plan.Rows.Length / plan.SlotCount + 1;
    private readonly int sitesPerStation = table.SiteCount / table.Problem.StationCount + 1;
    private readonly int rowsPerSite = table.RowCount / table.SiteCount + 1;
    private readonly List<int> lifted = [];
    private readonly double[] keys = new double[plan.Rows.Length];

    // Work that grows with a station's rows is done the less often the more it has.
    private double Thrift => Math.Min(1, 12.0 / rowsPerStation);

    /// <summary>Leaves its changes tentative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Around(int seed)
    {
        var sites = table.Sites[seed];
        var seedSlot = plan.SlotOfRow(seed);
        lifted.Clear();
        Lift(seed);

        // A row with no station needs one to come to it, so stations move for it more often.
        var draw = random.Fraction() / (seedSlot == Loading.None ? 2 : Thrift);
        if (draw < NearShare)
            MoveNearStation(seed);
        else if (draw < NearShare + FarShare)
            MoveFarStation(seed);
        LiftNear(sites[random.LowBelow(Math.Min(sites.Length, 2))]);

        // Now and then the seed is kept from its old station, which starts a chain of others.
        Order();
        var shunnedSlot = random.Below(4) == 0 ? seedSlot : Loading.None;
        foreach (var row in CollectionsMarshal.AsSpan(lifted))
            plan.Place(row, row == seed ? shunnedSlot : Loading.None);

        for (var k = 0; k < plan.Touched.Length; k++)
            Relieve(plan.Touched[k]);

        foreach (ref readonly var before in plan.Touched)
        {
            if (plan.HasChanged(before) && random.Fraction() < Thrift)
                Recentre(before.Slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lift(int row)
    {
        if (plan.TryLift(row))
            lifted.Add(row);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LiftNear(int site)
    {
        var rows = table.NearRows[site];
        var count = 2 + random.Below(MostLifted);
        var window = Math.Min(rows.Length, count * rowsPerSite);
        for (var draw = 0; draw < count && window > 0; draw++)
            Lift(rows[random.Below(window)]);
    }

    // One of the seed's nearest stations goes a short way, or to a site near the seed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveNearStation(int seed)
    {
        var slot = NearSlot(seed);
        if (slot < 0)
            return;

        var centre = random.Below(2) == 0 ? seed : CentreOf(slot, seed);
        Relocate(slot, SiteNear(centre));
    }

    // A station with little load, from anywhere, goes to a site near the seed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveFarStation(int seed)
    {
        var slot = random.Below(plan.SlotCount);
        for (var draw = random.Below(4); draw > 0; draw--)
        {
            var other = random.Below(plan.SlotCount);
            slot = plan.LoadOf(other) < plan.LoadOf(slot) ? other : slot;
        }

        // Its rows will crowd their other stations, so the rows around them are lifted too.
        var left = plan.StationIn(slot);
        if (Relocate(slot, SiteNear(seed)))
            LiftNear(left);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Relocate(int slot, int site)
    {
        if (!plan.Allows(slot, site))
            return false;

        while (plan.MembersOf(slot).Length > 0)
            Lift(plan.MembersOf(slot)[^1]);
        plan.Move(slot, site);

        var rows = table.NearRows[site];
        foreach (var row in rows.AsSpan(0, Math.Min(rows.Length, 2 * rowsPerStation + 4)))
        {
            if (table.CostOf(row, site) < plan.CostOf(row))
                Lift(row);
        }
        return true;
    }

    // The first, second or third station on a row's list; or, for a row that lists none, that of a row nearby.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NearSlot(int row)
    {
        var sites = table.Sites[row];
        var found = Loading.None;
        var wanted = 1 + random.LowBelow(3);
        for (var rank = 0; rank < sites.Length && wanted > 0; rank++)
        {
            if (plan.SlotOfSite(sites[rank]) < 0)
                continue;
            found = plan.SlotOfSite(sites[rank]);
            wanted--;
        }
        if (found >= 0)
            return found;

        var rows = table.NearRows[sites[random.Below(sites.Length)]];
        return rows.Length > 0 ? plan.SlotOfRow(rows[random.Below(rows.Length)]) : Loading.None;
    }

    private int SiteNear(int row)
    {
        var sites = table.Sites[row];
        if (random.Below(16) == 0)
            return RoomierOfSome(sites);

        var reach = random.Below(8) == 0 ? 4 * sitesPerStation + 40 : sitesPerStation + 2;
        return sites[random.LowBelow(Math.Min(sites.Length, reach))];
    }

    // Where capacities differ, a site with room to spare may be worth a long way.
    private int RoomierOfSome(int[] sites)
    {
        var site = sites[random.LowBelow(sites.Length)];
        for (var draw = 0; draw < 8; draw++)
        {
            var other = sites[random.Below(sites.Length)];
            site = table.Rooms[other] > table.Rooms[site] ? other : site;
        }
        return site;
    }

    // The row nearest to a station. Its list stands for the sites near that station.
    private int CentreOf(int slot, int fallback)
    {
        var rows = table.NearRows[plan.StationIn(slot)];
        return rows.Length > 0 ? rows[0] : fallback;
    }

    // At random, or the heavier first, or those that lose most by a detour first; each with some noise.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Order()
    {
        var rows = CollectionsMarshal.AsSpan(lifted);
        var kind = random.Below(3);
        for (var k = 0; k < rows.Length; k++)
        {
            var noise = random.Fraction();
            var load = table.Loads[rows[k]];
            keys[k] = kind switch
            {
                0 => noise,
                1 => -load * (1 + noise),
                _ => load / table.Problem.Weights[table.Points[rows[k]]] * (0.5 + noise),
            };
        }
        keys.AsSpan(0, rows.Length).Sort(rows);
    }

    // The rows that could leave a newly overloaded station most cheaply may lie far from the seed. They are likely to
    // be among those that pay most for their load.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relieve(SlotBefore before)
    {
        var slot = before.Slot;
        if (plan.LoadOf(slot) <= before.Load)
            return;

        for (var tries = plan.MembersOf(slot).Length / 3; tries > 0 && plan.IsOverloaded(slot); tries--)
        {
            var members = plan.MembersOf(slot);
            var one = members[random.Below(members.Length)];
            var other = members[random.Below(members.Length)];
            var paysMore = plan.CostOf(one) * table.Loads[other] >= plan.CostOf(other) * table.Loads[one];
            plan.Replace(paysMore ? one : other);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recentre(int slot)
    {
        var members = plan.MembersOf(slot);
        if (members.IsEmpty)
            return;

        var best = plan.StationIn(slot);
        var least = plan.EnergyAt(slot, best, double.PositiveInfinity);
        var near = table.Sites[CentreOf(slot, members[0])];
        var isSmall = members.Length <= CentresTried;
        var count = isSmall ? members.Length : Math.Min(CentresTried, near.Length);
        for (var k = 0; k < count; k++)
        {
            var site = isSmall ? table.Sites[members[k]][0] : near[k];
            if (!plan.Allows(slot, site))
                continue;

            var energy = plan.EnergyAt(slot, site, least);
            if (energy < least)
            {
                best = site;
                least = energy;
            }
        }

        if (best != plan.StationIn(slot))
            plan.Move(slot, best);
    }
}
