using System.Runtime.CompilerServices;
using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>What a branch has settled: sites, the station of some rows (else -1), and pairs that are ruled out.</summary>
internal sealed record Decisions(SiteState[] Sites, int[] Assigned, (int Row, int Site)[] Barred);

/// <summary>As <see cref="Relaxation"/>, but a site earns only from the points that it can pack within its capacity.</summary>
internal sealed class KnapsackRelaxation : IRelaxation
{
    private readonly LoadedCosts table;
    private readonly Decisions decisions;
    private readonly int[][] options;
    private readonly double[] rooms;
    private readonly double settledCost;
    private readonly Knapsack[] knapsacks;
    private readonly int[] opened;
    private readonly PriorityQueue<(int Site, bool IsSolved), double> queue = new();

    public KnapsackRelaxation(LoadedCosts table, Decisions decisions)
    {
        (this.table, this.decisions, rooms) = (table, decisions, [.. table.Rooms]);
        (Floors, Caps, Shortfalls, options) = (
            new double[table.RowCount],
            new double[table.RowCount],
            new double[table.RowCount],
            new int[table.RowCount][]
        );
        var barred = decisions.Barred.ToHashSet();
        for (var row = 0; row < table.RowCount; row++)
        {
            var (near, costs) = (table.Nearest[row], table.Costs[row]);
            if (decisions.Assigned[row] is >= 0 and var station)
            {
                (rooms[station], settledCost, options[row]) = (
                    rooms[station] - table.Loads[row],
                    settledCost + costs[station],
                    []
                );
                continue;
            }
            options[row] = Array.FindAll(near, site =>
                decisions.Sites[site] != SiteState.Closed
                && costs[site] < table.Impossible
                && !barred.Contains((row, site))
            );
            Caps[row] = table.CostsPastList[row];
            Floors[row] = Math.Min(Caps[row], options[row].Length > 0 ? costs[options[row][0]] : Caps[row]);
        }
        knapsacks = [.. rooms.Select(_ => new Knapsack())];
        opened = [.. Enumerable.Range(0, SiteCount).Where(site => decisions.Sites[site] == SiteState.Open)];
        Stations = new int[table.Problem.StationCount];
        Work = 20L * table.Nearest.Sum(near => near.Length);
    }

    public double[] Floors { get; }

    public double[] Caps { get; }

    public int SiteCount => table.SiteCount;

    public int[] Stations { get; }

    ArraySegment<int> IRelaxation.Stations => Stations;

    public double[] Shortfalls { get; }

    public long Work { get; private set; }

    /// <summary>False when the decisions alone break a capacity or leave too few sites.</summary>
    public bool IsPossible =>
        opened.Length <= Stations.Length
        && Array.TrueForAll(opened, site => rooms[site] >= 0)
        && Roomiest(table, decisions.Sites) is { } sites
        && sites.Sum(site => table.Rooms[site]) >= table.Loads.Sum();

    /// <summary>The plan with the most capacity that keeps to the states and the quota, or null if there is none.</summary>
    public static int[]? Roomiest(LoadedCosts table, SiteState[] states)
    {
        var (quota, count) = (table.Problem.Quota, table.Problem.StationCount);
        var newLeft = quota?.MostNew ?? 0;
        var sites = Enumerable
            .Range(0, states.Length)
            .Where(site => states[site] != SiteState.Closed)
            .OrderBy(site => states[site] != SiteState.Open)
            .ThenByDescending(site => table.Rooms[site])
            .Where(site => quota is null || !quota.IsNew[site] || newLeft-- > 0)
            .Take(count)
            .ToArray();
        return
            sites.Length == count
            && sites.Count(site => states[site] == SiteState.Open) == states.AsSpan().Count(SiteState.Open)
            ? sites
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double BoundAt(double[] prices)
    {
        var bound = settledCost;
        Array.ForEach(knapsacks, knapsack => knapsack.Clear());
        for (var row = 0; row < prices.Length; row++)
        {
            (bound, Shortfalls[row]) = (bound + prices[row], decisions.Assigned[row] < 0 ? 1 : 0);
            var costs = table.Costs[row];
            foreach (var site in options[row])
            {
                if (costs[site] >= prices[row])
                    break;
                knapsacks[site].Offer(row, prices[row] - costs[site], table.Loads[row]);
                Work += 4;
            }
        }
        Work += 20L * (prices.Length + SiteCount);
        bound -= ChooseStations();
        foreach (var station in Stations)
        {
            foreach (var row in knapsacks[station].Packed)
                Shortfalls[row]--;
        }
        return bound;
    }

    /// <summary>The last relaxed plan, if it happens to give every row one station.</summary>
    public Allocation? AsPlan()
    {
        var assigned = (int[])decisions.Assigned.Clone();
        foreach (var station in Stations)
        {
            knapsacks[station]
                .Packed.ForEach(row =>
                    assigned[row] =
                        assigned[row] < 0 || table.Costs[row][station] < table.Costs[row][assigned[row]]
                            ? station
                            : assigned[row]
                );
        }

        return assigned.Contains(-1) ? null : table.Checked([.. Stations], assigned);
    }

    // A site's knapsack is solved only when its quick bound would put it among the best.
    private double ChooseStations()
    {
        var (quota, count) = (table.Problem.Quota, opened.Length);
        var newLeft = quota is null ? 0 : quota.MostNew - quota.CountIn(opened);
        var earned = opened.Sum(Solve);
        opened.CopyTo(Stations, 0);
        queue.Clear();
        for (var site = 0; site < SiteCount && count < Stations.Length; site++)
        {
            if (decisions.Sites[site] == SiteState.Free)
                queue.Enqueue((site, false), -knapsacks[site].Total);
        }
        while (count < Stations.Length && queue.TryDequeue(out var next, out var loss))
        {
            if (quota?.IsNew[next.Site] == true && newLeft == 0)
                continue;
            if (!next.IsSolved)
            {
                queue.Enqueue((next.Site, true), -Solve(next.Site));
                continue;
            }
            (Stations[count++], earned) = (next.Site, earned - loss);
            newLeft -= quota?.IsNew[next.Site] == true ? 1 : 0;
        }
        return earned;
    }

    private double Solve(int site)
    {
        var (profit, work) = knapsacks[site].Solve(rooms[site]);
        Work += work;
        return profit;
    }
}
