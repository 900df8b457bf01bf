using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// Shares the points among stations by simulated annealing, with shifts of one point and swaps of two. Overloads are
/// allowed at a price that rises while they last. Stations drift to the middle of their points as it cools.
/// </summary>
internal sealed class Annealing
{
    private const int Choices = 5;

    private readonly LoadedCosts table;
    private readonly SeededRandom random;

    // For each slot: its site, the rows that it serves, and their load.
    private readonly int[] stations;
    private readonly List<int>[] members;
    private readonly double[] loads;

    // For each row: its slot, its place among that slot's members, and the slots that were nearest at the start.
    private readonly int[] slots;
    private readonly int[] places;
    private readonly int[][] nearSlots;

    private Allocation? best;
    private double value;
    private double overloadPrice;

    private Annealing(LoadedCosts table, int[] start, SeededRandom random)
    {
        this.table = table;
        this.random = random;
        stations = [.. start];
        members = Array.ConvertAll(start, _ => new List<int>());
        loads = new double[start.Length];
        slots = new int[table.RowCount];
        places = new int[table.RowCount];
        nearSlots = new int[table.RowCount][];

        var costs = new double[start.Length];
        for (var row = 0; row < slots.Length; row++)
        {
            for (var slot = 0; slot < costs.Length; slot++)
                costs[slot] = table.Costs[row][start[slot]];
            nearSlots[row] = NearestSites.Of(costs, Math.Min(Choices, costs.Length)).Sites;
            Join(row, nearSlots[row][0]);
        }
    }

    /// <summary>The best feasible plan met in so many sweeps over the points, or null.</summary>
    public static Allocation? From(LoadedCosts table, int[] stations, int sweeps, long seed, Effort effort)
    {
        var annealing = new Annealing(table, stations, new SeededRandom(seed));
        annealing.Run(sweeps, effort);
        return annealing.best;
    }

    private void Run(int sweeps, Effort effort)
    {
        var typical = TypicalStep();
        var temperature = 0.25 * typical;
        overloadPrice = 0.3 * typical / Math.Max(1e-300, table.Loads.Average());

        // While nothing feasible has been met, it goes on a while longer, and the price goes on rising.
        for (var sweep = 0; sweep < (best is null ? 2 * sweeps : sweeps); sweep++)
        {
            if (effort.IsOutOfTime() && best is not null)
                break;
            if (sweep < sweeps)
                temperature *= 1 - 3.0 / sweeps;

            Sweep(temperature);
            if (sweep % 4 == 3)
                Recentre();
            var isFeasible = Record();
            overloadPrice = Math.Min(1e250, overloadPrice * (isFeasible ? 0.9 : 1.15));
        }
    }

    // The median of what it costs a row to go to its next dearer station.
    private double TypicalStep()
    {
        double StepOf(int row) =>
            nearSlots[row].Select(slot => Cost(row, slot) - Cost(row, slots[row])).FirstOrDefault(step => step > 0);

        var steps = Enumerable.Range(0, slots.Length).Select(StepOf);
        var sorted = steps.Where(step => step > 0 && step < table.Impossible).Order().ToList();
        return sorted.Count > 0 ? sorted[sorted.Count / 2] : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double temperature)
    {
        for (var trial = 0; trial < 8 * slots.Length; trial++)
        {
            var row = random.Below(slots.Length);
            var from = slots[row];
            var near = nearSlots[row];
            var to = trial % 16 == 0 ? random.Below(stations.Length) : near[random.LowBelow(near.Length)];
            if (to == from)
                to = near[random.Below(near.Length)];
            if (to == from)
                continue;

            var isShift = trial % 3 == 0 || members[to].Count == 0;
            var other = isShift ? -1 : members[to][random.Below(members[to].Count)];
            var change = ChangeOf(row, from, to, other);
            if (change > 12 * temperature || (change > 0 && random.Fraction() > Chance(change / temperature)))
                continue;

            Move(row, to);
            if (other >= 0)
                Move(other, from);

            // Recording costs a pass over the points, so large problems leave it to the end of the sweep.
            var mayBeBest = slots.Length <= 500 && value < (best?.Value ?? table.Impossible);
            if (mayBeBest && Overload(from, 0) + Overload(to, 0) == 0)
                Record();
        }
    }

    // What it costs to move a row to another slot, and that slot's row `other` back, unless that is -1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ChangeOf(int row, int from, int to, int other)
    {
        var moved = table.Loads[row] - (other < 0 ? 0 : table.Loads[other]);
        var overload = Overload(from, -moved) + Overload(to, moved) - Overload(from, 0) - Overload(to, 0);
        var otherChange = other < 0 ? 0 : Cost(other, from) - Cost(other, to);
        return Cost(row, to) - Cost(row, from) + otherChange + overloadPrice * overload;
    }

    // Near enough to exp(-x), and the same on every machine.
    private static double Chance(double x) => 1 / (1 + x * (1 + x * (0.5 + x * (0.17 + x * 0.1))));

    private void Recentre()
    {
        for (var slot = 0; slot < stations.Length; slot++)
        {
            if (members[slot].Count > 0 && !table.Problem.Required.Contains(stations[slot]))
                Recentre(slot);
        }

        value = 0;
        Array.Clear(loads);
        for (var row = 0; row < slots.Length; row++)
        {
            value += Cost(row, slots[row]);
            loads[slots[row]] += table.Loads[row];
        }
    }

    // Tries a few sites that lie close to the slot's own rows.
    private void Recentre(int slot)
    {
        var quota = table.Problem.Quota;
        var mayBeNew = quota is null || quota.IsNew[stations[slot]] || quota.CountIn(stations) < quota.MostNew;
        var least = CostAt(slot, stations[slot]);
        for (var trial = 0; trial < 16; trial++)
        {
            var near = table.Nearest[members[slot][random.Below(members[slot].Count)]];
            var site = near.Length > 0 ? near[random.LowBelow(Math.Min(near.Length, 4))] : stations[slot];
            var cost = CostAt(slot, site);
            if (cost < least && (mayBeNew || !quota!.IsNew[site]) && !stations.Contains(site))
            {
                stations[slot] = site;
                least = cost;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CostAt(int slot, int site)
    {
        var cost = overloadPrice * Math.Max(0, loads[slot] - table.Rooms[site]);
        foreach (var row in members[slot])
            cost += table.Costs[row][site];
        return cost;
    }

    // Says whether the plan keeps to the capacities, and keeps it if it is the best such.
    private bool Record()
    {
        for (var slot = 0; slot < stations.Length; slot++)
        {
            if (Overload(slot, 0) > 0)
                return false;
        }
        if (value < (best?.Value ?? table.Impossible))
            best = table.Checked([.. stations], stations.At(slots)) ?? best;
        return true;
    }

    private double Cost(int row, int slot) => table.Costs[row][stations[slot]];

    private double Overload(int slot, double added) =>
        double.MaxNative(0, loads[slot] + added - table.Rooms[stations[slot]]);

    private void Move(int row, int to)
    {
        var list = members[slots[row]];
        var last = list[^1];
        list[places[row]] = last;
        places[last] = places[row];
        list.RemoveAt(list.Count - 1);
        loads[slots[row]] -= table.Loads[row];
        value -= Cost(row, slots[row]);
        Join(row, to);
    }

    private void Join(int row, int slot)
    {
        slots[row] = slot;
        places[row] = members[slot].Count;
        members[slot].Add(row);
        loads[slot] += table.Loads[row];
        value += Cost(row, slot);
    }
}
