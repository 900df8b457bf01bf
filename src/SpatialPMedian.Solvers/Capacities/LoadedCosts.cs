using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>A capacitated problem's whole table, in ticks as in a <see cref="Kernel"/>, for the points that have demand.</summary>
internal sealed class LoadedCosts
{
    private const long MostCells = 100_000_000;

    public LoadedCosts(Problem problem, Workers workers)
    {
        if ((long)problem.PointCount * problem.SiteCount is > MostCells and var cells)
        {
            throw new TooLargeException(
                $"Capacities need the whole table of travel times, which would take {cells * 8 / 1e9:N1} GB of memory; their limit is {MostCells * 8 / 1e9:N1} GB. Give fewer sites with --candidates."
            );
        }

        (Problem, Points) = (problem, problem.Inhabited());
        Loads = Array.ConvertAll(Points, point => problem.Capacity!.Loads[point]);
        Rooms = [.. Enumerable.Range(0, problem.SiteCount).Select(problem.Capacity!.RoomAt)];
        var times = workers.Map(Points.Length, row =>
            problem.Times.Row(Points[row], new double[problem.SiteCount]).ToArray()
        );
        var length = (int)Math.Min(problem.SiteCount, 8L * problem.SiteCount / problem.StationCount + 100);
        Nearest = workers.Map(Points.Length, row => NearestSites.Of(times[row], length).Sites);

        Costs = times;
        workers.For(Points.Length, row =>
        {
            for (var site = 0; site < SiteCount; site++)
                Costs[row][site] = problem.Weights[Points[row]] * problem.Tariff.Of(times[row][site]);
        });
        var dearest = workers.Map(Points.Length, row => Costs[row].Where(double.IsFinite).DefaultIfEmpty().Max()).Sum();
        Scale = Math.ScaleB(1, Math.Min(1000, 47 - Math.ILogB(Math.Max(dearest, 1e-200) * Math.Max(1, Points.Length))));
        IsWhole =
            Scale >= 1
            && !workers.Map(Points.Length, row => Costs[row].All(cost => cost == Math.Floor(cost))).Contains(false);
        Impossible = Math.Ceiling(Math.Max(dearest, 1e-200) * Scale) * 2 + (IsWhole && dearest > 0 ? Scale : 1);
        IsWhole &= dearest > 0;
        CostsPastList =
        [
            .. Nearest.Select(
                (near, row) =>
                    near.Length < length || length == SiteCount
                        ? 2 * Impossible
                        : Math.Min(2 * Impossible, Math.Floor(Costs[row][near[^1]] * Scale))
            ),
        ];
        workers.For(Points.Length, row =>
        {
            for (var site = 0; site < SiteCount; site++)
            {
                Costs[row][site] =
                    Loads[row] > Rooms[site]
                        ? 2 * Impossible
                        : Math.Min(2 * Impossible, Math.Floor(Costs[row][site] * Scale));
            }
        });
    }

    public Problem Problem { get; }

    /// <summary>The problem's number for each row.</summary>
    public int[] Points { get; }

    public double[] Loads { get; }

    public double[] Rooms { get; }

    public double[][] Costs { get; }

    /// <summary>Each row's nearest sites that can reach it, in order.</summary>
    public int[][] Nearest { get; }

    /// <summary>The least that each row pays at any site that is not among its nearest.</summary>
    public double[] CostsPastList { get; }

    public double Scale { get; }

    public bool IsWhole { get; }

    /// <summary>More than any feasible plan costs. A pair that is not allowed costs twice this.</summary>
    public double Impossible { get; }

    public int RowCount => Points.Length;

    public int SiteCount => Problem.SiteCount;

    /// <summary>The plan, if it keeps to every capacity and uses no barred pair.</summary>
    public Allocation? Checked(int[] stations, int[] assigned)
    {
        var (loads, value) = (new double[SiteCount], 0.0);
        for (var row = 0; row < RowCount; row++)
            (loads[assigned[row]], value) = (loads[assigned[row]] + Loads[row], value + Costs[row][assigned[row]]);
        return value < Impossible && Array.TrueForAll(stations, site => loads[site] <= Rooms[site])
            ? new(stations, assigned, value)
            : null;
    }
}

/// <summary>Stations, the station of each row, and the value in ticks.</summary>
internal sealed record Allocation(int[] Stations, int[] Assigned, double Value);
