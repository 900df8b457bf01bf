using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// A capacitated problem's whole table, in ticks as in a <see cref="Kernel"/>, for the points that have demand.
/// </summary>
internal sealed class LoadedCosts
{
    private const long MostCells = 100_000_000;

    public LoadedCosts(Problem problem, Workers workers)
    {
        var cells = (long)problem.PointCount * problem.SiteCount;
        if (cells > MostCells)
            throw TooLarge(cells);

        Problem = problem;
        Points = problem.Inhabited();
        Loads = problem.Capacity!.Loads.At(Points);
        Rooms = [.. Enumerable.Range(0, SiteCount).Select(problem.Capacity.RoomAt)];

        // To save memory, the one table holds minutes, then costs, and at last ticks.
        Costs = workers.Map(RowCount, row => problem.Times.Row(Points[row], new double[SiteCount]).ToArray());
        var listLength = (int)Math.Min(SiteCount, 8L * SiteCount / problem.StationCount + 100);
        Nearest = workers.Map(RowCount, row => NearestSites.Of(Costs[row], listLength).Sites);
        workers.For(RowCount, TurnToCosts);

        var dearest = workers.Map(RowCount, row => Costs[row].Where(double.IsFinite).DefaultIfEmpty().Max()).Sum();
        Scale = Ticks.PerUnit(Math.Max(dearest, 1e-200) * Math.Max(1, RowCount), bits: 47);
        IsWhole = dearest > 0 && Scale >= 1 && !workers.Map(RowCount, IsWholeRow).Contains(false);
        Impossible = Math.Ceiling(Math.Max(dearest, 1e-200) * Scale) * 2 + (IsWhole ? Scale : 1);

        CostsPastList = workers.Map(RowCount, row => CostPastList(row, listLength));
        workers.For(RowCount, TurnToTicks);
    }

    public Problem Problem { get; }

    /// <summary>The problem's number for each row.</summary>
    public int[] Points { get; }

    public double[] Loads { get; }

    /// <summary>The load that each site can take.</summary>
    public double[] Rooms { get; }

    public double[][] Costs { get; }

    /// <summary>Each row's nearest sites that can reach it, in order.</summary>
    public int[][] Nearest { get; }

    /// <summary>The least that each row pays at any site that is not among its nearest.</summary>
    public double[] CostsPastList { get; }

    /// <summary>Ticks to one unit of cost.</summary>
    public double Scale { get; }

    /// <summary>Every cost is a whole number of units.</summary>
    public bool IsWhole { get; }

    /// <summary>More than any feasible plan costs. A pair that is not allowed costs twice this.</summary>
    public double Impossible { get; }

    public int RowCount => Points.Length;

    public int SiteCount => Problem.SiteCount;

    /// <summary>The plan, if it keeps to every capacity and uses no barred pair.</summary>
    public Allocation? Checked(int[] stations, int[] assigned)
    {
        var loads = new double[SiteCount];
        var value = 0.0;
        for (var row = 0; row < RowCount; row++)
        {
            loads[assigned[row]] += Loads[row];
            value += Costs[row][assigned[row]];
        }

        var isFeasible = value < Impossible && Array.TrueForAll(stations, site => loads[site] <= Rooms[site]);
        return isFeasible ? new(stations, assigned, value) : null;
    }

    private static TooLargeException TooLarge(long cells)
    {
        var gigabytes = cells * 8 / 1e9;
        var mostGigabytes = MostCells * 8 / 1e9;
        return new(
            $"Capacities need the whole table of travel times, which would take {gigabytes:N1} GB of memory; "
                + $"their limit is {mostGigabytes:N1} GB. Give fewer sites with --candidates."
        );
    }

    private void TurnToCosts(int row)
    {
        var costs = Costs[row];
        var weight = Problem.Weights[Points[row]];
        var tariff = Problem.Tariff;
        for (var site = 0; site < costs.Length; site++)
            costs[site] = weight * tariff.Of(costs[site]);
    }

    private void TurnToTicks(int row)
    {
        var costs = Costs[row];
        for (var site = 0; site < costs.Length; site++)
            costs[site] = Loads[row] > Rooms[site] ? 2 * Impossible : InTicks(costs[site]);
    }

    private double InTicks(double cost) => Math.Min(2 * Impossible, Math.Floor(cost * Scale));

    private bool IsWholeRow(int row) => Costs[row].All(cost => cost == Math.Floor(cost));

    private double CostPastList(int row, int listLength)
    {
        var holdsEveryRoute = Nearest[row].Length < listLength || listLength == SiteCount;
        return holdsEveryRoute ? 2 * Impossible : InTicks(Costs[row][Nearest[row][^1]]);
    }
}

/// <summary>Stations, the station of each row, and the value in ticks.</summary>
internal sealed record Allocation(int[] Stations, int[] Assigned, double Value);
