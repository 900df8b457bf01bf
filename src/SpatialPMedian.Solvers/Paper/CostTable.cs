using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Paper;

/// <summary>
/// The paper's matrix of demand x time. The paper has no unreachable pairs, so these cost a penalty that is more
/// than any whole plan without one.
/// </summary>
internal sealed class CostTable
{
    /// <summary>The most cells that these methods hold: 3.2 GB.</summary>
    private const long MostCells = 400_000_000;

    private readonly StoredTimes times;
    private readonly double[] weights;

    public CostTable(Problem problem, Workers workers)
    {
        if (!Fits(problem))
            throw TooLarge(problem);

        Problem = problem;
        Workers = workers;
        weights = problem.Weights;
        times = Charged(StoredTimes.Of(problem.Times, workers), problem.Tariff, workers);
        Penalty = 2 * workers.Map(PointCount, point => weights[point] * Longest(times[point])).Sum() + 1;
    }

    public Problem Problem { get; }

    public Workers Workers { get; }

    public double Penalty { get; }

    public int PointCount => Problem.PointCount;

    public int SiteCount => Problem.SiteCount;

    public double this[int point, int site]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => weights[point] > 0 ? double.MinNative(weights[point] * times[point][site], Penalty) : 0;
    }

    public static bool Fits(Problem problem) => Cells(problem) <= MostCells;

    /// <summary>True when a sum is lower than another by more than the rounding of their additions.</summary>
    public static bool IsLess(double sum, double other) => sum < other * (1 - 1e-12);

    /// <summary>The allowed site with the least sum; the lowest such site on a tie.</summary>
    public static int Least(ReadOnlySpan<double> sums, Func<int, bool> isAllowed)
    {
        var best = -1;
        for (var site = 0; site < sums.Length; site++)
        {
            if ((best < 0 || IsLess(sums[site], sums[best])) && isAllowed(site))
                best = site;
        }
        return best;
    }

    /// <summary>
    /// Adds to each site's sum what the point would cost there, or <paramref name="cap"/> if that is less.
    /// </summary>
    public void AddRow(Span<double> sums, int point, double cap)
    {
        if (weights[point] > 0)
            Vectors.AddCapped(sums, times[point], weights[point], Math.Min(cap, Penalty));
    }

    /// <summary>Each site's sum over all points, each capped by its own value. Threads share out the columns.</summary>
    public double[] ColumnSums(double[] caps)
    {
        const int Width = 1024;
        var sums = new double[SiteCount];
        Workers.For((SiteCount + Width - 1) / Width, block =>
        {
            var from = block * Width;
            var length = Math.Min(Width, SiteCount - from);
            for (var point = 0; point < PointCount; point++)
            {
                if (weights[point] <= 0 || caps[point] <= 0)
                    continue;
                var cap = Math.Min(caps[point], Penalty);
                Vectors.AddCapped(sums.AsSpan(from, length), times[point].AsSpan(from, length), weights[point], cap);
            }
        });
        return sums;
    }

    public Cover CoverOf(int point, ReadOnlySpan<int> stations)
    {
        var cover = Cover.None;
        foreach (var station in stations)
            cover = cover.With(station, this[point, station]);
        return cover;
    }

    /// <summary>True where every cost, penalties aside, is a whole number.</summary>
    public bool IsWhole() => Enumerable.Range(0, PointCount).All(IsWholeRow);

    public double ValueOf(int[] stations) =>
        Enumerable.Range(0, PointCount).Sum(point => CoverOf(point, stations).FirstTime);

    public Solution SolutionOf(int[] stations)
    {
        var value = ValueOf(stations);
        return new([.. stations.Order()], value < Penalty ? value : double.PositiveInfinity);
    }

    private bool IsWholeRow(int point) =>
        Enumerable.Range(0, SiteCount).All(site => double.IsInteger(this[point, site]) || this[point, site] == Penalty);

    private static StoredTimes Charged(StoredTimes minutes, Tariff tariff, Workers workers)
    {
        if (tariff == Tariff.Minutes)
            return minutes;
        return new(workers.Map(minutes.PointCount, point => Array.ConvertAll(minutes[point], tariff.Of)));
    }

    private static TooLargeException TooLarge(Problem problem)
    {
        var gigabytes = Cells(problem) * 8 / 1e9;
        var mostGigabytes = MostCells * 8 / 1e9;
        return new(
            $"This method needs the whole table of travel times, which would take {gigabytes:N1} GB of memory; "
                + $"its limit is {mostGigabytes:N1} GB. Use --method auto or swap, which need no such table."
        );
    }

    // The table, and the two rows that a swap table keeps for each station.
    private static long Cells(Problem problem) => (problem.PointCount + 2L * problem.StationCount) * problem.SiteCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Longest(double[] row)
    {
        var longest = 0.0;
        foreach (var time in row)
            longest = time > longest && time < double.PositiveInfinity ? time : longest;
        return longest;
    }
}
