using System.Runtime.CompilerServices;
using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// A capacitated problem in ticks, as in a <see cref="Kernel"/>. Each point that has demand is a row, with a list of
/// the nearest sites that could take it. Plans use only listed pairs. Bounds charge a row its cap for any other, so
/// they hold for the real problem.
/// </summary>
internal sealed class LoadedCosts
{
    private const long MostCells = 100_000_000;

    // For each row and site, one more than the site's place on the row's list; 0 where it is not listed.
    private readonly ushort[][] places;

    /// <param name="problem">The problem.</param>
    /// <param name="lists">The nearest sites of each point that has demand.</param>
    /// <param name="workers">The threads.</param>
    public LoadedCosts(Problem problem, LoadedList[] lists, Workers workers)
    {
        Problem = problem;
        Points = problem.Inhabited();
        Loads = problem.Capacity!.Loads.At(Points);
        Rooms = [.. Enumerable.Range(0, SiteCount).Select(problem.Capacity.RoomAt)];
        IsRequired = Arrays.Marking(problem.Required, SiteCount);
        MeanLoad = Math.Max(1e-300, Loads.DefaultIfEmpty().Average());
        Sites = Array.ConvertAll(lists, list => list.Sites);
        IsCut = Array.ConvertAll(lists, list => double.IsFinite(list.Cap));

        var dearest = lists.Sum(list => list.Dearest);
        Scale = Ticks.PerUnit(Math.Max(dearest, 1e-200) * Math.Max(1, RowCount), bits: 47);
        IsWhole = dearest > 0 && Scale >= 1 && Array.TrueForAll(lists, list => list.IsWhole);
        Impossible = Math.Ceiling(Math.Max(dearest, 1e-200) * Scale) * 2 + (IsWhole ? Scale : 1);

        Caps = Array.ConvertAll(lists, list => InTicks(list.Cap));
        Costs = workers.Map(RowCount, row => Array.ConvertAll(lists[row].Costs, InTicks));
        places = workers.Map(RowCount, PlacesOf);
        NearRows = RowsByRank(3 * SiteCount / problem.StationCount + 30);
    }

    public Problem Problem { get; }

    /// <summary>The problem's number for each row.</summary>
    public int[] Points { get; }

    public double[] Loads { get; }

    public double MeanLoad { get; }

    /// <summary>The load that each site can take.</summary>
    public double[] Rooms { get; }

    public bool[] IsRequired { get; }

    /// <summary>Each row's list, nearest first.</summary>
    public int[][] Sites { get; }

    /// <summary>What each row costs at the sites on its list.</summary>
    public double[][] Costs { get; }

    /// <summary>The least that each row pays at any site that is not on its list.</summary>
    public double[] Caps { get; }

    /// <summary>True for a row that a site off its list might serve.</summary>
    public bool[] IsCut { get; }

    /// <summary>For each site, the rows that have it near the top of their lists, from the top down.</summary>
    public int[][] NearRows { get; }

    /// <summary>Ticks to one unit of cost.</summary>
    public double Scale { get; }

    /// <summary>Every cost is a whole number of units.</summary>
    public bool IsWhole { get; }

    /// <summary>
    /// More than twice what any feasible plan is charged. A pair that is not listed costs twice this.
    /// </summary>
    public double Impossible { get; }

    public int RowCount => Points.Length;

    public int SiteCount => Problem.SiteCount;

    public static void RefuseIfTooLarge(Problem problem)
    {
        var cells = (long)problem.PointCount * problem.SiteCount;
        if (cells <= MostCells)
            return;

        var gigabytes = cells * 8 / 1e9;
        var mostGigabytes = MostCells * 8 / 1e9;
        throw new TooLargeException(
            $"Capacities may need the whole table of travel times, which would take {gigabytes:N1} GB of memory; "
                + $"their limit is {mostGigabytes:N1} GB. Give fewer sites with --candidates."
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(int row, int site)
    {
        var place = places[row][site];
        return place == 0 ? 2 * Impossible : Costs[row][place - 1];
    }

    /// <summary>The plan, if it keeps to every capacity and uses only listed pairs.</summary>
    public Allocation? Checked(int[] stations, int[] assigned)
    {
        var loads = new double[SiteCount];
        var value = 0.0;
        for (var row = 0; row < RowCount; row++)
        {
            loads[assigned[row]] += Loads[row];
            value += CostOf(row, assigned[row]);
        }

        var isFeasible = value < Impossible && Array.TrueForAll(stations, site => loads[site] <= Rooms[site]);
        return isFeasible ? new(stations, assigned, value) : null;
    }

    private double InTicks(double cost) => Math.Min(2 * Impossible, Math.Floor(cost * Scale));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ushort[] PlacesOf(int row)
    {
        var sites = Sites[row];
        var placesOfRow = new ushort[SiteCount];
        for (var rank = 0; rank < sites.Length; rank++)
            placesOfRow[sites[rank]] = (ushort)(rank + 1);
        return placesOfRow;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[][] RowsByRank(int rankCount)
    {
        var rows = Array.ConvertAll(Rooms, _ => new List<int>());
        for (var rank = 0; rank < Math.Min(rankCount, SiteCount); rank++)
        {
            for (var row = 0; row < Sites.Length; row++)
            {
                if (rank < Sites[row].Length)
                    rows[Sites[row][rank]].Add(row);
            }
        }
        return Array.ConvertAll(rows, list => list.ToArray());
    }
}

/// <summary>Stations, the station of each row, and the value in ticks.</summary>
internal sealed record Allocation(int[] Stations, int[] Assigned, double Value);
