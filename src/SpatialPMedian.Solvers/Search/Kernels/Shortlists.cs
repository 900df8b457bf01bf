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

    // Each of these has a row for each point that has demand.
    private readonly int[] points;
    private readonly NearestSites[] lists;
    private readonly double[] caps;
    private readonly double[] requiredCosts;

    // True once a longer list would change nothing.
    private readonly bool[] isFinal;

    // Kernels leave out the required sites.
    private readonly int[] freeSites;
    private readonly int[] freeNumbers;
    private long entryCount;

    public Shortlists(Problem problem, Workers workers)
    {
        this.problem = problem;
        this.workers = workers;
        points = problem.Inhabited();
        lists = new NearestSites[points.Length];
        caps = new double[points.Length];
        isFinal = new bool[points.Length];
        freeSites = [.. Enumerable.Range(0, problem.SiteCount).Except(problem.Required)];
        freeNumbers = Arrays.PlacesIn(freeSites, problem.SiteCount);

        var covers = problem.Required.Length > 0 ? problem.Times.CoverBy(problem.Required, workers) : null;
        requiredCosts = Array.ConvertAll(points, point =>
            problem.Weights[point] * problem.Tariff.Of(covers?[point].FirstTime ?? double.PositiveInfinity)
        );

        var length = FirstLength(problem);
        workers.For(points.Length, row =>
        {
            Fetch(row, length);

            // A list whose sites all cost the same as its cap would tell the search nothing.
            while (!isFinal[row] && caps[row] == CostAt(row, 0))
                Lengthen(row);
        });
    }

    /// <summary>
    /// True when some list has grown, in a way that changes the kernel, since the last one was built.
    /// </summary>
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
            var price = prices[points[row]];
            var cap = double.IsFinite(caps[row]) ? caps[row] : 0;
            filled[points[row]] = double.IsNaN(price) ? cap : price;
        }
        return filled;
    }

    /// <summary>
    /// Doubles the list of each point that has fewer than two of the stations on it. Under a flat tariff, one will do.
    /// </summary>
    public void GrowTowards(int[] stations)
    {
        var isOpen = Arrays.Marking(stations, problem.SiteCount);
        workers.For(points.Length, row =>
        {
            if (!isFinal[row] && !HoldsEnough(row, isOpen))
                Lengthen(row);
        });
    }

    /// <summary>Doubles the given lists, numbered as in <see cref="ScaledKernel.Rows"/>.</summary>
    public void Grow(int[] rows)
    {
        workers.For(rows.Length, k =>
        {
            if (!isFinal[rows[k]])
                Lengthen(rows[k]);
        });
    }

    /// <summary>A plan's real value. Lists grow until each holds a station.</summary>
    public double ValueOf(int[] stations)
    {
        var isOpen = Arrays.Marking(stations, problem.SiteCount);
        return workers.Map(points.Length, row => RealCost(row, isOpen)).Sum();
    }

    /// <summary>The kernel of the lists as they stand.</summary>
    /// <param name="knownValue">Some plan's value, or infinity. No point need be charged much more than that.</param>
    public ScaledKernel Build(double knownValue)
    {
        HasGrown = false;
        var ceiling = Ceiling(knownValue);
        var finiteCaps = Array.ConvertAll(caps, cap => Math.Min(cap, ceiling));
        var scale = Ticks.PerUnit(Math.Max(finiteCaps.Sum(), double.Epsilon), bits: 50);
        var capTicks = Array.ConvertAll(finiteCaps, cap => Math.Floor(cap * scale));

        // A point with no site below its cap pays the same in every plan.
        var lengths = workers.Map(points.Length, row => CountBelow(row, capTicks[row] / scale));
        var kept = Enumerable.Range(0, points.Length).Where(row => lengths[row] > 0).ToArray();
        var offset = capTicks.Where((_, row) => lengths[row] == 0).Sum();

        var rows = Lists.Sized(lengths.At(kept));
        var areWhole = workers.Map(kept.Length, k => Fill(kept[k], rows, k, scale));
        var isWhole = !areWhole.Contains(false) && scale >= 1 && finiteCaps.All(double.IsInteger);

        var stationCount = problem.StationCount - problem.Required.Length;
        var quota = problem.Quota?.Among(freeSites, opened: problem.Required);
        var kernel = new Kernel(rows, capTicks.At(kept), freeSites.Length, stationCount, quota, offset);
        return new(kernel, scale, isWhole, kept);
    }

    private static TooLargeException TooLarge()
    {
        var gigabytes = MostEntries * 40 / 1e9;
        return new(
            $"This problem needs lists of nearby sites that would take over {gigabytes:N0} GB of memory. "
                + "Give fewer sites with --candidates, or a shorter --target."
        );
    }

    // What stands for an infinite cap: a power of two, more than twice what a plan that reaches every point need cost.
    private double Ceiling(double knownValue)
    {
        var dearest = caps.Select((cap, row) => double.IsFinite(cap) ? cap : DearestListed(row)).Sum();
        var most = Math.Min(knownValue, dearest);
        return most > 0 ? Math.ScaleB(1, Math.ILogB(most) + 2) : 1;
    }

    private bool HoldsEnough(int row, bool[] isOpen)
    {
        var first = FirstOpen(row, isOpen, 0);
        if (first < 0)
            return false;
        return problem.Tariff.IsFlat || FirstOpen(row, isOpen, first + 1) >= 0;
    }

    private double RealCost(int row, bool[] isOpen)
    {
        while (true)
        {
            var rank = FirstOpen(row, isOpen, 0);
            if (rank >= 0)
                return Math.Min(caps[row], CostAt(row, rank));
            if (isFinal[row])
                return caps[row];
            Lengthen(row);
        }
    }

    private void Lengthen(int row) => Fetch(row, 2 * lists[row].Count);

    private void Fetch(int row, int count)
    {
        var asked = Math.Min(count, problem.SiteCount);
        var held = lists[row].Sites?.Length ?? 0;
        if (Interlocked.Add(ref entryCount, asked - held) > MostEntries)
            throw TooLarge();

        var list = problem.Times.Nearest(points[row], asked);
        lists[row] = list;

        // A list that comes back short holds every site with a route.
        var unserved = problem.Weights[points[row]] * problem.Tariff.Unserved;
        var beyond = list.Count < asked ? unserved : CostAt(row, list.Count - 1);
        isFinal[row] = list.Count < count || list.Count == problem.SiteCount || beyond >= requiredCosts[row];

        var cap = Math.Min(beyond, requiredCosts[row]);
        if (cap != caps[row])
            HasGrown = true;
        caps[row] = cap;
    }

    private double CostAt(int row, int rank) =>
        problem.Weights[points[row]] * problem.Tariff.Of(lists[row].Times[rank]);

    private double DearestListed(int row)
    {
        var count = CountBelow(row, double.PositiveInfinity);
        return count > 0 ? CostAt(row, count - 1) : 0;
    }

    private int CountBelow(int row, double limit)
    {
        var low = 0;
        var high = lists[row].Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (CostAt(row, middle) < limit)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    // Rounds each cost down to ticks, and says whether all were whole numbers. Required sites lie at or past the cap.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fill(int row, Lists to, int toRow, double scale)
    {
        var (sites, times) = lists[row];
        var weight = problem.Weights[points[row]];
        var tariff = problem.Tariff;
        var toSites = to.AllIndexes;
        var toCosts = to.AllCosts;
        var start = to.Starts[toRow];
        var count = to.Starts[toRow + 1] - start;

        var isWhole = true;
        for (var rank = 0; rank < count; rank++)
        {
            var cost = weight * tariff.Of(times[rank]);
            isWhole &= cost == Math.Floor(cost);
            toSites[start + rank] = freeNumbers[sites[rank]];
            toCosts[start + rank] = Math.Floor(cost * scale);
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
}
