namespace SpatialPMedian.Solvers.Problems;

/// <summary>
/// Open <paramref name="StationCount"/> sites so that the sum of weight x cost of the nearest is least.
/// </summary>
/// <param name="Times">A row for each demand point, a column for each site.</param>
/// <param name="Weights">The demand of each point. A point with none need not be reachable.</param>
/// <param name="StationCount">How many sites to open, the required ones included.</param>
internal sealed record Problem(TimeTable Times, double[] Weights, int StationCount)
{
    public Tariff Tariff { get; init; } = Tariff.Minutes;

    /// <summary>Sites that must be open.</summary>
    public int[] Required { get; init; } = [];

    /// <summary>A limit on how many stations are at new sites, if there is one.</summary>
    public Quota? Quota { get; init; }

    /// <summary>The demand point at which each site stands, or -1. Null means site j is point j.</summary>
    public int[]? HomePoints { get; init; }

    /// <summary>Limits on how much each site may serve, if there are any.</summary>
    public Capacity? Capacity { get; init; }

    public int PointCount => Times.PointCount;

    public int SiteCount => Times.SiteCount;

    public int HomeOf(int site) => HomePoints?[site] ?? (site < PointCount ? site : -1);

    /// <summary>The points that have demand.</summary>
    public int[] Inhabited() => [.. Enumerable.Range(0, PointCount).Where(point => Weights[point] > 0)];

    /// <summary>The problem whose value is the number of inhabited points not reached within a limit.</summary>
    public Problem AsCover(double limit) =>
        this with
        {
            Weights = Array.ConvertAll(Weights, weight => weight > 0 ? 1.0 : 0),
            Tariff = Tariff.Misses(limit),
        };

    /// <summary>
    /// Each point's station and backup under a solution: its two nearest, unless it was assigned elsewhere.
    /// </summary>
    public Cover[] CoverBy(Solution solution, Workers workers)
    {
        var covers = Times.CoverBy(solution.Stations, workers);
        if (solution.Assignment is not { } assignment)
            return covers;

        return workers.Map(PointCount, point => AssignedTo(assignment[point], point, covers[point]));
    }

    public double ValueOf(Cover[] covers) =>
        Inhabited().Sum(point => Weights[point] * Tariff.Of(covers[point].FirstTime));

    // A point that is sent past its nearest station has that one as its backup.
    private Cover AssignedTo(int station, int point, Cover nearest)
    {
        if (station < 0 || station == nearest.First)
            return nearest;

        var time = Times.Row(point, new double[SiteCount])[station];
        return new(station, time, nearest.First, nearest.FirstTime);
    }
}
