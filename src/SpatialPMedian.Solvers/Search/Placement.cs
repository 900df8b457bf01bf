using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// A plan under local search, with Resende and Werneck's bookkeeping: a swap saves the gain of the site that opens,
/// less the loss of the station that closes, plus an extra for the points that both touch. Gains and losses are kept
/// up to date; extras are summed for one station when asked for, so memory stays linear.
/// </summary>
internal sealed class Placement
{
    private readonly Kernel kernel;
    private readonly int[] stations;
    private readonly int[] slotOf;
    private readonly Cover[] covers;
    private readonly double[] gains;
    private readonly double[] losses;
    private readonly double[] extras;
    private readonly int[] touched;
    private int newCount;

    public Placement(Kernel kernel, int[] start)
    {
        this.kernel = kernel;
        stations = [.. start];
        slotOf = new int[kernel.SiteCount];
        Array.Fill(slotOf, -1);
        for (var slot = 0; slot < stations.Length; slot++)
            slotOf[stations[slot]] = slot;
        covers = new Cover[kernel.PointCount];
        (gains, extras, touched) = (
            new double[kernel.SiteCount],
            new double[kernel.SiteCount],
            new int[kernel.SiteCount + 1]
        );
        losses = new double[stations.Length];
        Changed = new SlotQueue(stations.Length);
        newCount = kernel.Quota?.CountIn(start) ?? 0;
        Value = kernel.Offset;
        for (var point = 0; point < covers.Length; point++)
        {
            covers[point] = new(-1, 0, -1, 0);
            Update(point, Scan(point));
        }
    }

    public Kernel Kernel => kernel;

    public double Value { get; private set; }

    /// <summary>List entries read so far: the measure of effort.</summary>
    public long Work { get; private set; }

    /// <summary>The slots of stations whose points have changed their nearest or second-nearest station.</summary>
    public SlotQueue Changed { get; }

    public Choice Choice => new([.. stations], Value);

    public int StationIn(int slot) => stations[slot];

    public int SlotOf(int site) => slotOf[site];

    public double LossOf(int slot) => losses[slot];

    public double GainOf(int site) => gains[site];

    /// <summary>A point's two cheapest stations, as slots; -1, at the cap, where its list has none.</summary>
    public Cover CoverOf(int point) => covers[point];

    public bool Allows(int slot, int site) =>
        slotOf[site] < 0
        && (
            kernel.Quota is not { } quota
            || !quota.IsNew[site]
            || quota.IsNew[stations[slot]]
            || newCount < quota.MostNew
        );

    /// <summary>The best move for one station among the sites that its points list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Move BestNearMove(int slot, int barredSite)
    {
        var (extra, seen, count) = (extras, touched, 0);
        var (starts, sites, costs) = (kernel.Rows.Starts, kernel.Rows.AllIndexes, kernel.Rows.AllCosts);
        var points = kernel.Columns.Indexes(stations[slot]);
        long work = points.Length;
        foreach (var point in points)
        {
            ref readonly var cover = ref covers[point];
            if (cover.First != slot || cover.FirstTime == cover.SecondTime)
                continue;
            var (first, second, k, end) = (cover.FirstTime, cover.SecondTime, starts[point], starts[point + 1]);
            for (; k < end && costs[k] < second; k++)
            {
                var site = sites[k];
                var before = extra[site];
                seen[count] = site;
                count += BitConverter.DoubleToInt64Bits(before) == 0 ? 1 : 0;
                extra[site] = before + (second - double.MaxNative(costs[k], first));
            }
            work += k - starts[point] + 4;
        }
        Work += work + count;
        var (best, most) = (-1, double.NegativeInfinity);
        foreach (var site in seen.AsSpan(0, count))
        {
            var saving = gains[site] + extra[site];
            extra[site] = 0;
            if (saving > most && site != barredSite && Allows(slot, site))
                (best, most) = (site, saving);
        }
        return new(slot, best, most - losses[slot]);
    }

    /// <summary>The best move that counts no extra: the least loss for the greatest gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Move BestFarMove()
    {
        Work += gains.Length / 4 + losses.Length;
        if (kernel.Quota is { } quota && newCount == quota.MostNew)
        {
            var (ofNew, ofOld) = (FarMoveAmong(quota.IsNew, true), FarMoveAmong(quota.IsNew, false));
            return ofNew.Saving > ofOld.Saving ? ofNew : ofOld;
        }
        var (site, slot) = (Vectors.IndexOfMax(gains), 0);
        for (var other = 1; other < losses.Length; other++)
            slot = losses[other] < losses[slot] ? other : slot;
        return new(slot, site, gains[site] - losses[slot]);
    }

    /// <summary>Moves the station in a slot to a closed site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int slot, int site)
    {
        var old = stations[slot];
        (stations[slot], slotOf[site], slotOf[old]) = (site, slot, -1);
        if (kernel.Quota is { } quota)
            newCount += (quota.IsNew[site] ? 1 : 0) - (quota.IsNew[old] ? 1 : 0);
        var left = kernel.Columns.Indexes(old);
        foreach (var point in left)
        {
            if (covers[point].First == slot || covers[point].Second == slot)
                Update(point, Scan(point));
        }
        var points = kernel.Columns.Indexes(site);
        var costs = kernel.Columns.Costs(site);
        for (var k = 0; k < points.Length; k++)
        {
            var cover = covers[points[k]];
            if (costs[k] < cover.SecondTime && cover.First != slot)
            {
                Update(
                    points[k],
                    costs[k] < cover.FirstTime
                        ? new(slot, costs[k], cover.First, cover.FirstTime)
                        : cover with
                        {
                            Second = slot,
                            SecondTime = costs[k],
                        }
                );
            }
        }
        Work += left.Length + points.Length;
    }

    // Only an old site, or any site in place of a new station, keeps a full quota.
    private Move FarMoveAmong(bool[] isNew, bool newStations)
    {
        var (site, slot) = (-1, -1);
        for (var other = 0; other < gains.Length; other++)
            site = (newStations || !isNew[other]) && (site < 0 || gains[other] > gains[site]) ? other : site;
        for (var other = 0; other < losses.Length; other++)
            slot = isNew[stations[other]] == newStations && (slot < 0 || losses[other] < losses[slot]) ? other : slot;
        return new(slot, site, site < 0 || slot < 0 ? double.NegativeInfinity : gains[site] - losses[slot]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cover Scan(int point)
    {
        var sites = kernel.Rows.Indexes(point);
        var costs = kernel.Rows.Costs(point);
        var (slots, cap, k) = (slotOf, kernel.Caps[point], 0);
        while (k < sites.Length && slots[sites[k]] < 0)
            k++;
        var first = k++;
        while (k < sites.Length && slots[sites[k]] < 0)
            k++;
        Work += k + 4;
        return first == sites.Length ? new(-1, cap, -1, cap)
            : k == sites.Length ? new(slots[sites[first]], costs[first], -1, cap)
            : new(slots[sites[first]], costs[first], slots[sites[k]], costs[k]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int point, Cover now)
    {
        var before = covers[point];
        covers[point] = now;
        if (before.First >= 0)
        {
            losses[before.First] -= before.SecondTime - before.FirstTime;
            Changed.Add(before.First);
        }
        if (now.First >= 0)
        {
            losses[now.First] += now.SecondTime - now.FirstTime;
            Changed.Add(now.First);
        }
        if (now.FirstTime == before.FirstTime)
            return;
        Value += now.FirstTime - before.FirstTime;
        var sites = kernel.Rows.Indexes(point);
        var costs = kernel.Rows.Costs(point);
        var (gain, reach, k) = (gains, double.MaxNative(now.FirstTime, before.FirstTime), 0);
        for (; k < sites.Length && costs[k] < reach; k++)
            gain[sites[k]] += double.MaxNative(now.FirstTime, costs[k]) - double.MaxNative(before.FirstTime, costs[k]);
        Work += k + 4;
    }

    public readonly record struct Move(int Slot, int Site, double Saving);
}
