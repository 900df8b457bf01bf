using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// Each demand point's nearest sites, lengthened on request, and the kernel that they make. A cut list's cap is the
/// cost of its last site, and no site beyond is cheaper. So the kernel never overcharges a plan: its bounds hold for
/// the real problem, and its values are the real ones wherever every point has a station on its list.
/// </summary>
internal sealed class Shortlists
{
    private const long MostEntries = 150_000_000;

    private readonly Problem problem;
    private readonly Workers workers;
    private readonly int[] points;
    private readonly NearestSites[] lists;
    private readonly double[] caps;
    private readonly bool[] isFinal;
    private readonly double[] requiredCosts;

    // Kernels leave out the required sites.
    private readonly int[] freeSites;
    private readonly int[] freeNumbers;
    private long entryCount;

    public Shortlists(Problem problem, Workers workers)
    {
        (this.problem, this.workers) = (problem, workers);
        points = problem.Inhabited();
        (lists, caps, isFinal) = (new NearestSites[points.Length], new double[points.Length], new bool[points.Length]);
        freeSites = [.. Enumerable.Range(0, problem.SiteCount).Except(problem.Required)];
        freeNumbers = [.. Enumerable.Repeat(-1, problem.SiteCount)];
        for (var number = 0; number < freeSites.Length; number++)
            freeNumbers[freeSites[number]] = number;
        var covers = problem.Required.Length > 0 ? problem.Times.CoverBy(problem.Required, workers) : null;
        requiredCosts = Array.ConvertAll(points, point =>
            problem.Weights[point] * problem.Tariff.Of(covers?[point].FirstTime ?? double.PositiveInfinity)
        );

        var length = FirstLength(problem);
        workers.For(points.Length, row =>
        {
            Fetch(row, length);
            while (!isFinal[row] && caps[row] == CostAt(row, 0))
                Fetch(row, 2 * lists[row].Count);
        });
    }

    /// <summary>True when some list has grown, in a way that changes the kernel, since the last one was built.</summary>
    public bool HasGrown { get; private set; }

    /// <summary>Long enough that most points have two stations of a good plan on their list.</summary>
    public static int FirstLength(Problem problem) =>
        (int)Math.Min(problem.SiteCount, 2.5 * problem.SiteCount / problem.StationCount + 8);

    public int[] ToProblem(int[] stations) =>
        [.. stations.Select(site => freeSites[site]).Concat(problem.Required).Order()];

    public int[] ToKernel(int[] stations) => [.. stations.Select(site => freeNumbers[site]).Where(site => site >= 0)];

    /// <summary>The problem's number for a list's point.</summary>
    public int PointOf(int row) => points[row];

    /// <summary>A price for each of the problem's points: the given one, or its cap where it is in no kernel.</summary>
    public double[] PricesOrCaps(double[] prices)
    {
        var filled = new double[prices.Length];
        for (var row = 0; row < points.Length; row++)
        {
            filled[points[row]] = double.IsNaN(prices[points[row]])
                ? (double.IsFinite(caps[row]) ? caps[row] : 0)
                : prices[points[row]];
        }

        return filled;
    }

    /// <summary>Doubles the list of each point that has fewer than two of the stations on it.</summary>
    public void GrowTowards(int[] stations)
    {
        var isOpen = Marks(stations);
        workers.For(points.Length, row =>
        {
            var first = FirstOpen(row, isOpen, 0);
            if (!isFinal[row] && (first < 0 || (!problem.Tariff.IsFlat && FirstOpen(row, isOpen, first + 1) < 0)))
                Fetch(row, 2 * lists[row].Count);
        });
    }

    /// <summary>Doubles the given lists, numbered as in <see cref="Scaled.Rows"/>.</summary>
    public void Grow(int[] rows) => workers.For(rows.Length, k =>
        {
            if (!isFinal[rows[k]])
                Fetch(rows[k], 2 * lists[rows[k]].Count);
        });

    /// <summary>A plan's real value. Lists grow until each holds a station.</summary>
    public double ValueOf(int[] stations)
    {
        var isOpen = Marks(stations);
        return workers
            .Map(points.Length, row =>
            {
                int rank;
                while ((rank = FirstOpen(row, isOpen, 0)) < 0 && !isFinal[row])
                    Fetch(row, 2 * lists[row].Count);
                return rank < 0 ? caps[row] : Math.Min(caps[row], CostAt(row, rank));
            })
            .Sum();
    }

    /// <summary>The kernel of the lists as they stand.</summary>
    /// <param name="knownValue">The value of some plan, or infinity. No point need be charged much more than that.</param>
    public Scaled Build(double knownValue)
    {
        HasGrown = false;
        var dearest = Enumerable
            .Range(0, points.Length)
            .Sum(row => double.IsFinite(caps[row]) ? caps[row] : DearestListed(row));
        var ceiling = Math.Min(knownValue, dearest) is > 0 and var most ? Math.ScaleB(1, Math.ILogB(most) + 2) : 1;
        var realCaps = Array.ConvertAll(caps, cap => Math.Min(cap, ceiling));
        var scale = Math.ScaleB(1, Math.Min(1000, 50 - Math.ILogB(Math.Max(realCaps.Sum(), double.Epsilon))));

        var lengths = workers.Map(points.Length, row => CountBelow(row, Math.Floor(realCaps[row] * scale) / scale));
        var kept = Enumerable.Range(0, points.Length).Where(row => lengths[row] > 0).ToArray();
        var rows = Lists.Sized(Array.ConvertAll(kept, row => lengths[row]));
        var isWhole =
            !workers.Map(kept.Length, k => Fill(kept[k], rows, k, scale)).Contains(false)
            && scale >= 1
            && realCaps.All(double.IsInteger);
        var offset = Enumerable
            .Range(0, points.Length)
            .Where(row => lengths[row] == 0)
            .Sum(row => Math.Floor(realCaps[row] * scale));
        var quota = problem.Quota is { } all
            ? new Quota(
                Array.ConvertAll(freeSites, site => all.IsNew[site]),
                all.MostNew - all.CountIn(problem.Required)
            )
            : null;
        var kernel = new Kernel(
            rows,
            Array.ConvertAll(kept, row => Math.Floor(realCaps[row] * scale)),
            freeSites.Length,
            problem.StationCount - problem.Required.Length,
            quota,
            offset
        );
        return new(kernel, scale, isWhole, kept);
    }

    private void Fetch(int row, int count)
    {
        if (
            Interlocked.Add(ref entryCount, Math.Min(count, problem.SiteCount) - (lists[row].Sites?.Length ?? 0))
            > MostEntries
        )
        {
            throw new TooLargeException(
                $"This problem needs lists of nearby sites that would take over {MostEntries * 40 / 1e9:N0} GB of memory. Give fewer sites with --candidates, or a shorter --target."
            );
        }

        var (list, before) = (
            lists[row] = problem.Times.Nearest(points[row], Math.Min(count, problem.SiteCount)),
            caps[row]
        );
        var beyond =
            list.Count < Math.Min(count, problem.SiteCount)
                ? problem.Weights[points[row]] * problem.Tariff.Unserved
                : CostAt(row, list.Count - 1);
        isFinal[row] = list.Count < count || list.Count == problem.SiteCount || beyond >= requiredCosts[row];
        caps[row] = Math.Min(beyond, requiredCosts[row]);
        if (caps[row] != before)
            HasGrown = true;
    }

    private double CostAt(int row, int rank) =>
        problem.Weights[points[row]] * problem.Tariff.Of(lists[row].Times[rank]);

    private double DearestListed(int row) =>
        CountBelow(row, double.PositiveInfinity) is > 0 and var count ? CostAt(row, count - 1) : 0;

    private int CountBelow(int row, double limit)
    {
        int low = 0,
            high = lists[row].Count;
        while (low < high)
        {
            (low, high) =
                (low + high) / 2 is var middle && CostAt(row, middle) < limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    // Rounds each cost down to ticks, and says whether all were whole numbers. Required sites lie at or past the cap.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fill(int row, Lists to, int toRow, double scale)
    {
        var (sites, times, weight, tariff) = (
            lists[row].Sites,
            lists[row].Times,
            problem.Weights[points[row]],
            problem.Tariff
        );
        var (toSites, toCosts, start) = (to.AllIndexes, to.AllCosts, to.Starts[toRow]);
        var isWhole = true;
        for (int rank = 0, count = to.Starts[toRow + 1] - start; rank < count; rank++)
        {
            var cost = weight * tariff.Of(times[rank]);
            isWhole &= cost == Math.Floor(cost);
            (toSites[start + rank], toCosts[start + rank]) = (freeNumbers[sites[rank]], Math.Floor(cost * scale));
        }
        return isWhole;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FirstOpen(int row, bool[] isOpen, int from)
    {
        var sites = lists[row].Sites;
        for (var rank = from; rank < sites.Length; rank++)
        {
            if (isOpen[sites[rank]])
                return rank;
        }
        return -1;
    }

    private bool[] Marks(int[] stations)
    {
        var isOpen = new bool[problem.SiteCount];
        Array.ForEach(stations, site => isOpen[site] = true);
        return isOpen;
    }

    /// <param name="Kernel">The lists in ticks.</param>
    /// <param name="Scale">Ticks to one unit of cost: a power of two.</param>
    /// <param name="IsWhole">Every cost is a whole number of units, so every plan's value is too.</param>
    /// <param name="Rows">Which list each of the kernel's points is.</param>
    public sealed record Scaled(Kernel Kernel, double Scale, bool IsWhole, int[] Rows);
}
