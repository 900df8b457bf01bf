using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// A plan under local search, with Resende and Werneck's bookkeeping. Where a point pays d1 at its nearest station, d2
/// at its second and c at some closed site:
/// <code>
/// gain(site)           = sum over all points           of max(0, d1 - c)
/// loss(station)        = sum over the station's points of d2 - d1
/// extra(station, site) = sum over the station's points of max(0, d2 - max(c, d1))
/// a swap saves gain(site) - loss(station) + extra(station, site)
/// </code>
/// Gains and losses are kept up to date. Extras are summed for one station when asked for, so memory stays linear.
/// A station keeps its <b>slot</b>, its place in the plan, as it moves from site to site.
/// </summary>
internal sealed class Placement
{
    private readonly Kernel kernel;
    private readonly int[] stations;
    private readonly int[] slotOf;
    private readonly Cover[] covers;
    private readonly double[] gains;
    private readonly double[] losses;

    // Scratch space for one station: all zero between calls, and the sites whose extras are not.
    private readonly double[] extras;
    private readonly int[] touched;
    private int newCount;

    public Placement(Kernel kernel, int[] start)
    {
        this.kernel = kernel;
        stations = [.. start];
        slotOf = Arrays.PlacesIn(stations, kernel.SiteCount);
        covers = new Cover[kernel.PointCount];
        gains = new double[kernel.SiteCount];
        losses = new double[stations.Length];
        extras = new double[kernel.SiteCount];
        touched = new int[kernel.SiteCount + 1];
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

    /// <summary>Whether the site is closed, and the quota lets the slot's station move there.</summary>
    public bool Allows(int slot, int site)
    {
        if (slotOf[site] >= 0)
            return false;
        if (kernel.Quota is not { } quota)
            return true;
        return !quota.IsNew[site] || quota.IsNew[stations[slot]] || newCount < quota.MostNew;
    }

    /// <summary>The best move for one station among the sites that its points list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Move BestNearMove(int slot, int barredSite)
    {
        var extra = extras;
        var best = -1;
        var most = double.NegativeInfinity;
        foreach (var site in SumExtras(slot))
        {
            var saving = gains[site] + extra[site];
            extra[site] = 0;
            if (saving > most && site != barredSite && Allows(slot, site))
            {
                best = site;
                most = saving;
            }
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
            var ofNew = FarMoveAmong(quota.IsNew, newStations: true);
            var ofOld = FarMoveAmong(quota.IsNew, newStations: false);
            return ofNew.Saving > ofOld.Saving ? ofNew : ofOld;
        }

        var site = Vectors.IndexOfMax(gains);
        var slot = 0;
        for (var other = 1; other < losses.Length; other++)
            slot = losses[other] < losses[slot] ? other : slot;
        return new(slot, site, gains[site] - losses[slot]);
    }

    /// <summary>Moves the station in a slot to a closed site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int slot, int site)
    {
        var old = stations[slot];
        stations[slot] = site;
        slotOf[site] = slot;
        slotOf[old] = -1;
        if (kernel.Quota is { } quota)
            newCount += (quota.IsNew[site] ? 1 : 0) - (quota.IsNew[old] ? 1 : 0);

        // Points that relied on the old site look through their lists again.
        var left = kernel.Columns.Indexes(old);
        foreach (var point in left)
        {
            if (covers[point].First == slot || covers[point].Second == slot)
                Update(point, Scan(point));
        }

        // The others need only compare the new site with their two stations.
        var points = kernel.Columns.Indexes(site);
        var costs = kernel.Columns.Costs(site);
        for (var k = 0; k < points.Length; k++)
        {
            var cover = covers[points[k]];
            if (costs[k] >= cover.SecondTime || cover.First == slot)
                continue;
            if (costs[k] < cover.FirstTime)
                Update(points[k], new(slot, costs[k], cover.First, cover.FirstTime));
            else
                Update(points[k], new(cover.First, cover.FirstTime, slot, costs[k]));
        }
        Work += left.Length + points.Length;
    }

    // Fills in the extras of one station, and returns the sites that have one. Fields are read into locals for speed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> SumExtras(int slot)
    {
        var extra = extras;
        var seen = touched;
        var starts = kernel.Rows.Starts;
        var sites = kernel.Rows.AllIndexes;
        var costs = kernel.Rows.AllCosts;
        var points = kernel.Columns.Indexes(stations[slot]);

        var count = 0;
        long work = points.Length;
        foreach (var point in points)
        {
            ref readonly var cover = ref covers[point];
            if (cover.First != slot || cover.FirstTime == cover.SecondTime)
                continue;

            var first = cover.FirstTime;
            var second = cover.SecondTime;
            var end = starts[point + 1];
            var k = starts[point];
            for (; k < end && costs[k] < second; k++)
            {
                // The site is always written, but kept only the first time, so there is no branch to mispredict.
                var site = sites[k];
                var before = extra[site];
                seen[count] = site;
                count += BitConverter.DoubleToInt64Bits(before) == 0 ? 1 : 0;
                extra[site] = before + (second - double.MaxNative(costs[k], first));
            }
            work += k - starts[point] + 4;
        }
        Work += work + count;
        return seen.AsSpan(0, count);
    }

    // Only an old site, or any site in place of a new station, keeps a full quota.
    private Move FarMoveAmong(bool[] isNew, bool newStations)
    {
        var site = -1;
        for (var other = 0; other < gains.Length; other++)
        {
            var isAllowed = newStations || !isNew[other];
            if (isAllowed && (site < 0 || gains[other] > gains[site]))
                site = other;
        }

        var slot = -1;
        for (var other = 0; other < losses.Length; other++)
        {
            var isOfKind = isNew[stations[other]] == newStations;
            if (isOfKind && (slot < 0 || losses[other] < losses[slot]))
                slot = other;
        }

        var saving = site < 0 || slot < 0 ? double.NegativeInfinity : gains[site] - losses[slot];
        return new(slot, site, saving);
    }

    // Finds the first two stations on a point's list.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cover Scan(int point)
    {
        var sites = kernel.Rows.Indexes(point);
        var costs = kernel.Rows.Costs(point);
        var slots = slotOf;
        var cap = kernel.Caps[point];

        var first = 0;
        while (first < sites.Length && slots[sites[first]] < 0)
            first++;
        var second = first + 1;
        while (second < sites.Length && slots[sites[second]] < 0)
            second++;
        Work += second + 4;

        if (first == sites.Length)
            return new(-1, cap, -1, cap);
        if (second == sites.Length)
            return new(slots[sites[first]], costs[first], -1, cap);
        return new(slots[sites[first]], costs[first], slots[sites[second]], costs[second]);
    }

    // Takes a point's old terms out of the losses, the value and the gains, and puts its new ones in.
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
        var gain = gains;
        var reach = double.MaxNative(now.FirstTime, before.FirstTime);
        var k = 0;
        for (; k < sites.Length && costs[k] < reach; k++)
            gain[sites[k]] += double.MaxNative(now.FirstTime, costs[k]) - double.MaxNative(before.FirstTime, costs[k]);
        Work += k + 4;
    }

    public readonly record struct Move(int Slot, int Site, double Saving);
}
