using System.Runtime.CompilerServices;
using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// As <see cref="Relaxation"/>, but a site earns only from the points that it can pack within its capacity:
/// <code>earnings[j] = the greatest sum of price[i] - cost[i, j] over a set of rows whose loads fit in room[j]</code>
/// </summary>
internal sealed class KnapsackRelaxation : IRelaxation
{
    private readonly LoadedCosts table;
    private readonly Decisions decisions;

    // The rows that have a pair ruled out.
    private readonly bool[] hasBarred;

    // What the rows that are assigned already leave of each site's room, and what they cost.
    private readonly double[] rooms;
    private readonly double settledCost;

    private readonly Knapsack[] knapsacks;
    private readonly int[] opened;
    private readonly PriorityQueue<Contender, double> queue = new();

    public KnapsackRelaxation(LoadedCosts table, Decisions decisions)
    {
        this.table = table;
        this.decisions = decisions;
        rooms = [.. table.Rooms];
        hasBarred = Arrays.Marking(Array.ConvertAll(decisions.Barred, pair => pair.Row), table.RowCount);
        Floors = new double[table.RowCount];
        Caps = new double[table.RowCount];
        Shortfalls = new double[table.RowCount];

        for (var row = 0; row < table.RowCount; row++)
        {
            var station = decisions.Assigned[row];
            if (station >= 0)
            {
                rooms[station] -= table.Loads[row];
                settledCost += table.CostOf(row, station);
                continue;
            }

            var first = 0;
            while (first < table.Sites[row].Length && !IsAllowed(row, table.Sites[row][first]))
                first++;
            Caps[row] = table.Caps[row];
            Floors[row] = first < table.Sites[row].Length ? table.Costs[row][first] : Caps[row];
        }

        knapsacks = [.. rooms.Select(_ => new Knapsack())];
        opened = [.. Enumerable.Range(0, SiteCount).Where(site => decisions.Sites[site] == SiteState.Open)];
        Stations = new int[table.Problem.StationCount];
        Work = 200L * (table.RowCount + SiteCount);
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
        && decisions.HasRoomForAll(table);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double BoundAt(double[] prices)
    {
        var bound = settledCost;
        Array.ForEach(knapsacks, knapsack => knapsack.Clear());
        for (var row = 0; row < prices.Length; row++)
        {
            bound += prices[row];
            Shortfalls[row] = decisions.Assigned[row] < 0 ? 1 : 0;
            if (decisions.Assigned[row] < 0)
                Offer(row, prices[row]);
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
            foreach (var row in knapsacks[station].Packed)
            {
                if (assigned[row] < 0 || table.CostOf(row, station) < table.CostOf(row, assigned[row]))
                    assigned[row] = station;
            }
        }

        return assigned.Contains(-1) ? null : table.Checked([.. Stations], assigned);
    }

    /// <summary>Whether the decisions leave a row free to go to a site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAllowed(int row, int site) =>
        decisions.Sites[site] != SiteState.Closed && !(hasBarred[row] && decisions.Barred.Contains(new(row, site)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int row, double price)
    {
        var sites = table.Sites[row];
        var costs = table.Costs[row];
        var rank = 0;
        for (; rank < sites.Length && costs[rank] < price; rank++)
        {
            if (IsAllowed(row, sites[rank]))
                knapsacks[sites[rank]].Offer(row, price - costs[rank], table.Loads[row]);
        }
        Work += 4 * rank;
    }

    // Returns what the stations earn. A site's knapsack is solved only when its quick bound puts it among the best.
    private double ChooseStations()
    {
        var earned = opened.Sum(Solve);
        opened.CopyTo(Stations, 0);
        var count = opened.Length;

        queue.Clear();
        for (var site = 0; site < SiteCount && count < Stations.Length; site++)
        {
            if (decisions.Sites[site] == SiteState.Free)
                queue.Enqueue(new(site, IsSolved: false), -knapsacks[site].Total);
        }

        var quota = table.Problem.Quota;
        var newLeft = quota is null ? 0 : quota.MostNew - quota.CountIn(opened);
        while (count < Stations.Length && queue.TryDequeue(out var next, out var loss))
        {
            var isNew = quota?.IsNew[next.Site] == true;
            if (isNew && newLeft == 0)
                continue;
            if (!next.IsSolved)
            {
                queue.Enqueue(new(next.Site, IsSolved: true), -Solve(next.Site));
                continue;
            }

            Stations[count++] = next.Site;
            earned -= loss;
            newLeft -= isNew ? 1 : 0;
        }
        return earned;
    }

    private double Solve(int site)
    {
        var profit = knapsacks[site].Solve(rooms[site]);
        Work += knapsacks[site].Work;
        return profit;
    }

    private readonly record struct Contender(int Site, bool IsSolved);
}
