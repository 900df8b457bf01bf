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
    private readonly int[] stations;
    private readonly int[] slots;
    private readonly int[] places;
    private readonly List<int>[] members;
    private readonly double[] loads;
    private readonly int[][] nearSlots;
    private Allocation? best;
    private double value;
    private double overloadPrice;

    private Annealing(LoadedCosts table, int[] start, SeededRandom random)
    {
        (this.table, this.random, stations) = (table, random, [.. start]);
        (slots, places, loads) = (new int[table.RowCount], new int[table.RowCount], new double[start.Length]);
        members = Array.ConvertAll(start, _ => new List<int>());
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
        var steps = Enumerable
            .Range(0, slots.Length)
            .Select(row =>
                nearSlots[row].Select(slot => Cost(row, slot) - Cost(row, slots[row])).FirstOrDefault(step => step > 0)
            )
            .Where(step => step > 0 && step < table.Impossible)
            .Order()
            .ToList();
        var typical = steps.Count > 0 ? steps[steps.Count / 2] : 1;
        overloadPrice = 0.3 * typical / Math.Max(1e-300, table.Loads.Average());
        var temperature = 0.25 * typical;
        // While nothing feasible has been met, it goes on a while longer, and the price goes on rising.
        for (
            var sweep = 0;
            sweep < (best is null ? 2 * sweeps : sweeps) && !(effort.IsOutOfTime() && best is not null);
            sweep++
        )
        {
            Sweep(temperature *= sweep < sweeps ? 1 - 3.0 / sweeps : 1);
            if (sweep % 4 == 3)
                Recentre();
            overloadPrice = Math.Min(1e250, overloadPrice * (Record() ? 0.9 : 1.15));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double temperature)
    {
        for (var trial = 0; trial < 8 * slots.Length; trial++)
        {
            var row = random.Below(slots.Length);
            var from = slots[row];
            var to =
                trial % 16 == 0
                    ? random.Below(stations.Length)
                    : nearSlots[row][random.Below(1 + random.Below(nearSlots[row].Length))];
            if (to == from)
                to = nearSlots[row][random.Below(nearSlots[row].Length)];
            if (to == from)
                continue;
            var other = trial % 3 == 0 || members[to].Count == 0 ? -1 : members[to][random.Below(members[to].Count)];
            var moved = table.Loads[row] - (other < 0 ? 0 : table.Loads[other]);
            var overload = Overload(from, -moved) + Overload(to, moved) - Overload(from, 0) - Overload(to, 0);
            var change =
                Cost(row, to)
                - Cost(row, from)
                + (other < 0 ? 0 : Cost(other, from) - Cost(other, to))
                + overloadPrice * overload;
            if (change > 12 * temperature || (change > 0 && random.Fraction() > Chance(change / temperature)))
                continue;
            Move(row, to);
            if (other >= 0)
                Move(other, from);
            // Recording costs a pass over the points, so large problems leave it to the end of the sweep.
            if (
                slots.Length <= 500
                && value < (best?.Value ?? table.Impossible)
                && Overload(from, 0) + Overload(to, 0) == 0
            )
            {
                Record();
            }
        }
    }

    // Near enough to exp(-x), and the same on every machine.
    private static double Chance(double x) => 1 / (1 + x * (1 + x * (0.5 + x * (0.17 + x * 0.1))));

    private void Recentre()
    {
        var quota = table.Problem.Quota;
        for (var slot = 0; slot < stations.Length; slot++)
        {
            if (members[slot].Count == 0 || table.Problem.Required.Contains(stations[slot]))
                continue;
            var mayBeNew = quota is null || quota.IsNew[stations[slot]] || quota.CountIn(stations) < quota.MostNew;
            var least = CostAt(slot, stations[slot]);
            for (var trial = 0; trial < 16; trial++)
            {
                var near = table.Nearest[members[slot][random.Below(members[slot].Count)]];
                var site =
                    near.Length > 0 ? near[random.Below(1 + random.Below(Math.Min(near.Length, 4)))] : stations[slot];
                if (
                    CostAt(slot, site) is var cost
                    && cost < least
                    && (mayBeNew || !quota!.IsNew[site])
                    && !stations.Contains(site)
                )
                {
                    (stations[slot], least) = (site, cost);
                }
            }
        }
        value = 0;
        Array.Clear(loads);
        for (var row = 0; row < slots.Length; row++)
            (value, loads[slots[row]]) = (value + Cost(row, slots[row]), loads[slots[row]] + table.Loads[row]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CostAt(int slot, int site)
    {
        var cost = overloadPrice * Math.Max(0, loads[slot] - table.Rooms[site]);
        foreach (var row in members[slot])
            cost += table.Costs[row][site];
        return cost;
    }

    private bool Record()
    {
        for (var slot = 0; slot < stations.Length; slot++)
        {
            if (Overload(slot, 0) > 0)
                return false;
        }
        if (value < (best?.Value ?? table.Impossible))
            best = table.Checked([.. stations], Array.ConvertAll(slots, slot => stations[slot])) ?? best;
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
        (loads[slots[row]], value) = (loads[slots[row]] - table.Loads[row], value - Cost(row, slots[row]));
        Join(row, to);
    }

    private void Join(int row, int slot)
    {
        (slots[row], places[row]) = (slot, members[slot].Count);
        members[slot].Add(row);
        (loads[slot], value) = (loads[slot] + table.Loads[row], value + Cost(row, slot));
    }
}
