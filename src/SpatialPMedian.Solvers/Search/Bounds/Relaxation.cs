using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// The Lagrangian relaxation of "each point has one station". Given a price for each point, a site earns what the
/// points would pay above its costs, and no plan costs less than the prices less what the best sites earn:
/// <code>
/// earnings[j] = sum over points i of max(0, price[i] - cost[i, j])
/// bound       = offset + sum of the prices - sum of the p greatest earnings
/// </code>
/// That holds for any prices up to the caps. With whole prices there is no rounding in it.
/// </summary>
internal sealed class Relaxation : IRelaxation
{
    private const int EntriesWorthSharing = 150_000;

    private readonly Kernel kernel;
    private readonly Workers workers;

    // Each thread sums the earnings from its own share of the points.
    private readonly double[][] shares;
    private readonly int[] shareStarts;
    private readonly long[] shareWork;
    private readonly Action<int> earnShare;

    private readonly double[] scratch;
    private double[] prices = [];

    public Relaxation(Kernel kernel, Workers workers)
    {
        this.kernel = kernel;
        this.workers = workers;

        var count = Math.Clamp(kernel.Rows.EntryCount / EntriesWorthSharing, 1, workers.Threads);
        shares = [.. Enumerable.Range(0, count).Select(_ => new double[kernel.SiteCount])];
        shareStarts = [.. Enumerable.Range(0, count + 1).Select(share => FirstPointOf(share, count, kernel.Rows))];
        shareWork = new long[count];
        earnShare = EarnShare;

        scratch = new double[kernel.SiteCount];
        Stations = new int[kernel.StationCount];
        Shortfalls = new double[kernel.PointCount];
        Floors = new double[kernel.PointCount];
        for (var point = 0; point < Floors.Length; point++)
            Floors[point] = kernel.Rows.Costs(point)[0];
    }

    public double[] Floors { get; }

    public double[] Caps => kernel.Caps;

    public int SiteCount => kernel.SiteCount;

    public double[] Earnings => shares[0];

    /// <summary>The sites that earn most, within the quota.</summary>
    public int[] Stations { get; }

    ArraySegment<int> IRelaxation.Stations => Stations;

    public double[] Shortfalls { get; }

    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double BoundAt(double[] pointPrices)
    {
        prices = pointPrices;
        workers.For(shares.Length, earnShare);
        for (var share = 1; share < shares.Length; share++)
            Vectors.Add(Earnings, shares[share]);
        Work += shareWork.Sum() + 12L * kernel.PointCount + 6L * kernel.SiteCount;
        ChooseStations();

        var bound = kernel.Offset;
        foreach (var price in pointPrices)
            bound += price;

        var shortfalls = Shortfalls;
        Array.Fill(shortfalls, 1);
        foreach (var station in Stations)
        {
            bound -= Earnings[station];
            var points = kernel.Columns.Indexes(station);
            var costs = kernel.Columns.Costs(station);
            for (var k = 0; k < points.Length; k++)
                shortfalls[points[k]] -= costs[k] < pointPrices[points[k]] ? 1 : 0;
            Work += points.Length;
        }
        return bound;
    }

    /// <summary>For each site, how much the last bound rises if the site is forced the other way.</summary>
    public double[] Penalties()
    {
        var earnings = Earnings;
        var isOpen = Arrays.Marking(Stations, kernel.SiteCount);

        // A site that is forced in pushes out the worst station, and the best closed site takes a station's place.
        // Under a full quota, a new site can push out only a new one, and only an old site can replace an old one.
        var isNew = kernel.Quota is { } quota && quota.CountIn(Stations) == quota.MostNew ? quota.IsNew : null;
        var worstOpen = double.PositiveInfinity;
        var worstOpenNew = double.PositiveInfinity;
        var bestClosed = double.NegativeInfinity;
        var bestClosedOld = double.NegativeInfinity;
        for (var site = 0; site < isOpen.Length; site++)
        {
            if (isOpen[site])
            {
                worstOpen = Math.Min(worstOpen, earnings[site]);
                if (isNew?[site] == true)
                    worstOpenNew = Math.Min(worstOpenNew, earnings[site]);
            }
            else
            {
                bestClosed = Math.Max(bestClosed, earnings[site]);
                if (isNew?[site] == false)
                    bestClosedOld = Math.Max(bestClosedOld, earnings[site]);
            }
        }

        var penalties = new double[isOpen.Length];
        for (var site = 0; site < isOpen.Length; site++)
        {
            if (isOpen[site])
                penalties[site] = earnings[site] - (isNew?[site] == false ? bestClosedOld : bestClosed);
            else
                penalties[site] = (isNew?[site] == true ? worstOpenNew : worstOpen) - earnings[site];
        }
        return penalties;
    }

    // The shares have about the same number of list entries.
    private static int FirstPointOf(int share, int shareCount, Lists rows)
    {
        var firstEntry = (int)((long)rows.EntryCount * share / shareCount);
        var place = Array.BinarySearch(rows.Starts, firstEntry);
        return place < 0 ? ~place : place;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EarnShare(int share)
    {
        var earnings = shares[share];
        var starts = kernel.Rows.Starts;
        Array.Clear(earnings);

        // Half of a search's time is spent here, and the lists' own construction keeps every index in range.
        ref var earning = ref MemoryMarshal.GetArrayDataReference(earnings);
        ref var site = ref MemoryMarshal.GetArrayDataReference(kernel.Rows.AllIndexes);
        ref var cost = ref MemoryMarshal.GetArrayDataReference(kernel.Rows.AllCosts);
        long work = 0;
        var last = shareStarts[share + 1];
        for (var point = shareStarts[share]; point < last; point++)
        {
            var price = prices[point];
            nint k = starts[point];
            nint end = starts[point + 1];
            for (; k < end && Unsafe.Add(ref cost, k) < price; k++)
                Unsafe.Add(ref earning, Unsafe.Add(ref site, k)) += price - Unsafe.Add(ref cost, k);
            work += k - starts[point];
        }
        shareWork[share] = work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseStations()
    {
        if (Stations.Length == 0)
            return;

        TakeBest(Stations, kinds: null, kind: false);
        if (kernel.Quota is not { } quota || quota.Allows(Stations))
            return;

        TakeBest(Stations.AsSpan(0, quota.MostNew), quota.IsNew, kind: true);
        TakeBest(Stations.AsSpan(quota.MostNew), quota.IsNew, kind: false);
    }

    // Fills `best` with the top earners, of one kind only if `kinds` is given. Ties go to the lower site.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeBest(Span<int> best, bool[]? kinds, bool kind)
    {
        if (best.IsEmpty)
            return;

        var earnings = Earnings;
        earnings.CopyTo(scratch, 0);
        for (var site = 0; kinds is not null && site < kinds.Length; site++)
            scratch[site] = kinds[site] == kind ? scratch[site] : -1;
        var least = Selection.ValueAt(scratch, scratch.Length - best.Length);

        // Fewer than the number wanted earn more than the least of them. Those that earn just that make up the rest.
        var count = 0;
        for (var site = 0; site < earnings.Length; site++)
        {
            best[count] = site;
            count += earnings[site] > least & (kinds is null || kinds[site] == kind) ? 1 : 0;
        }
        for (var site = 0; count < best.Length; site++)
        {
            if (earnings[site] == least && (kinds is null || kinds[site] == kind))
                best[count++] = site;
        }
    }
}
