using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// The Lagrangian relaxation of "each point has one station". Given a price for each point, a site earns what the
/// points would pay above its costs; the prices less the earnings of the best sites is a bound. With whole prices no
/// higher than the caps, it is exact.
/// </summary>
internal sealed class Relaxation : IRelaxation
{
    private const int EntriesWorthSharing = 150_000;

    private readonly Kernel kernel;
    private readonly Workers workers;
    private readonly double[][] shares;
    private readonly int[] shareStarts;
    private readonly long[] shareWork;
    private readonly Action<int> earnShare;
    private readonly double[] scratch;
    private double[] prices = [];

    public Relaxation(Kernel kernel, Workers workers)
    {
        (this.kernel, this.workers) = (kernel, workers);
        var count = Math.Clamp(kernel.Rows.EntryCount / EntriesWorthSharing, 1, workers.Threads);
        shares = [.. Enumerable.Range(0, count).Select(_ => new double[kernel.SiteCount])];
        shareStarts =
        [
            .. Enumerable
                .Range(0, count + 1)
                .Select(share =>
                    Array.BinarySearch(kernel.Rows.Starts, (int)((long)kernel.Rows.EntryCount * share / count))
                        is var at
                    && at < 0
                        ? ~at
                        : at
                ),
        ];
        shareWork = new long[count];
        earnShare = EarnShare;
        scratch = new double[kernel.SiteCount];
        Stations = new int[kernel.StationCount];
        (Shortfalls, Floors) = (new double[kernel.PointCount], new double[kernel.PointCount]);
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
        var (earnings, quota) = (Earnings, kernel.Quota);
        var isOpen = new bool[kernel.SiteCount];
        Array.ForEach(Stations, site => isOpen[site] = true);
        var isFull = quota is not null && quota.CountIn(Stations) == quota.MostNew;
        double worstOpen = double.PositiveInfinity,
            worstOpenNew = worstOpen,
            bestClosed = double.NegativeInfinity,
            bestClosedOld = bestClosed;
        for (var site = 0; site < isOpen.Length; site++)
        {
            var isNew = quota?.IsNew[site] == true;
            if (isOpen[site])
            {
                (worstOpen, worstOpenNew) = (
                    Math.Min(worstOpen, earnings[site]),
                    isNew ? Math.Min(worstOpenNew, earnings[site]) : worstOpenNew
                );
            }
            else
            {
                (bestClosed, bestClosedOld) = (
                    Math.Max(bestClosed, earnings[site]),
                    isNew ? bestClosedOld : Math.Max(bestClosedOld, earnings[site])
                );
            }
        }
        var penalties = new double[isOpen.Length];
        for (var site = 0; site < isOpen.Length; site++)
        {
            penalties[site] = isOpen[site]
                ? earnings[site] - (isFull && !quota!.IsNew[site] ? bestClosedOld : bestClosed)
                : (isFull && quota!.IsNew[site] ? worstOpenNew : worstOpen) - earnings[site];
        }
        return penalties;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EarnShare(int share)
    {
        var (earnings, starts) = (shares[share], kernel.Rows.Starts);
        Array.Clear(earnings);
        // Half of a search's time is spent here, and the lists' own construction keeps every index in range.
        ref var earning = ref MemoryMarshal.GetArrayDataReference(earnings);
        ref var site = ref MemoryMarshal.GetArrayDataReference(kernel.Rows.AllIndexes);
        ref var cost = ref MemoryMarshal.GetArrayDataReference(kernel.Rows.AllCosts);
        long work = 0;
        for (int point = shareStarts[share], last = shareStarts[share + 1]; point < last; point++)
        {
            var price = prices[point];
            nint k = starts[point],
                end = starts[point + 1];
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
        TakeBest(Stations, null, false);
        if (kernel.Quota is not { } quota || quota.CountIn(Stations) <= quota.MostNew)
            return;
        TakeBest(Stations.AsSpan(0, quota.MostNew), quota.IsNew, true);
        TakeBest(Stations.AsSpan(quota.MostNew), quota.IsNew, false);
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
