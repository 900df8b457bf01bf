using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search.Covering;

/// <summary>
/// Looks for a cover of a given size by swaps that need not improve. Each step takes a missed point, and makes the best
/// swap that opens one of its sites:
/// <code>
/// saving(site, station) = weight that only the site would reach - weight that only the station reaches
///                       + weight that only the station reaches and that the site would reach too
/// </code>
/// The last term lets a station shift a little way at little cost. Whenever no swap saves, a missed point grows
/// heavier, until some station is drawn to it, so the search never rests in a local optimum.
/// </summary>
internal sealed class Weighting
{
    private const int MostSitesTried = 32;

    private readonly CoverSets sets;
    private readonly SeededRandom random;
    private readonly int[] stations;
    private readonly long[] weights;

    // How many stations reach each point, and their slots XORed together: where there is one, it is that slot.
    private readonly int[] coverCounts;
    private readonly int[] coveredBy;

    // Each point's only slot, or one of two that stand for no station and for several. And the weight that each owns.
    private readonly int[] owners;
    private readonly long[] owned;
    private readonly int nobody;
    private readonly int several;

    // The points that no station reaches, and the place of each among them.
    private readonly int[] missed;
    private readonly int[] missedPlaces;
    private int missedCount;

    // Scratch space for one site: the weight that it reaches of each owner's, and the owners that it meets.
    private readonly long[] reached;
    private readonly int[] met;

    // A site that has just changed is left alone until this step, or a swap would be undone at once.
    private readonly long[] restsUntil;

    private long step;
    private long work;

    public Weighting(CoverSets sets, int[] start, long[] firstWeights, SeededRandom random)
    {
        this.sets = sets;
        this.random = random;
        stations = [.. start];
        nobody = stations.Length;
        several = stations.Length + 1;

        var pointCount = sets.Rows.Length;
        weights = [.. firstWeights];
        coverCounts = new int[pointCount];
        coveredBy = new int[pointCount];
        owners = Arrays.Filled(pointCount, nobody);
        owned = new long[several + 1];
        missed = Arrays.Counting(pointCount);
        missedPlaces = Arrays.Counting(pointCount);
        missedCount = pointCount;

        reached = new long[several + 1];
        met = new int[several + 2];
        restsUntil = new long[sets.Columns.Length];
        for (var slot = 0; slot < stations.Length; slot++)
            Count(slot, 1);
    }

    /// <summary>Goes on for so much more work, and returns a cover if it meets one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[]? Run(long budget, Effort effort)
    {
        var end = work + budget;
        while (missedCount > 0 && work < end)
        {
            if (step % 64 == 0 && effort.IsOutOfTime())
                break;
            Step();
        }
        return missedCount == 0 ? [.. sets.Opened, .. sets.Sites.At(stations).Distinct()] : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step()
    {
        step++;
        var row = sets.Rows[missed[random.Below(missedCount)]];
        var idlest = IdlestSlot();
        var best = new Swap(-1, -1, long.MinValue);
        var first = random.Below(row.Length);
        for (var k = 0; k < Math.Min(row.Length, MostSitesTried); k++)
        {
            var site = row.Length <= MostSitesTried ? row[(first + k) % row.Length] : row[random.Below(row.Length)];
            if (restsUntil[site] > step)
                continue;

            var swap = BestSwapFor(site, idlest);
            if (swap.Saving > best.Saving)
                best = swap;
        }

        if (best.Slot >= 0)
            Apply(best);
        if (best.Saving <= 0 && missedCount > 0)
            weights[missed[random.Below(missedCount)]]++;
        work += 2 * stations.Length + 50;
    }

    // The station that alone reaches least, of those that may move; -1 if none may.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int IdlestSlot()
    {
        var idlest = -1;
        for (var slot = 0; slot < stations.Length; slot++)
        {
            if ((idlest < 0 || owned[slot] < owned[idlest]) && MayMove(slot))
                idlest = slot;
        }
        return idlest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Swap BestSwapFor(int site, int idlest)
    {
        var points = sets.Columns[site];
        var sums = reached;
        var seen = met;
        var count = 0;
        foreach (var point in points)
        {
            // The owner is always written, but kept only the first time, so there is no branch to mispredict.
            var owner = owners[point];
            var before = sums[owner];
            seen[count] = owner;
            count += before == 0 ? 1 : 0;
            sums[owner] = before + weights[point];
        }
        work += 2 * points.Length + 10;

        var gain = sums[nobody];
        var best = idlest;
        var leastLoss = idlest < 0 ? long.MaxValue : owned[idlest];
        foreach (var owner in seen.AsSpan(0, count))
        {
            var loss = owned[owner] - sums[owner];
            sums[owner] = 0;
            if (owner < nobody && loss < leastLoss && MayMove(owner))
            {
                best = owner;
                leastLoss = loss;
            }
        }
        return new(best, site, gain - leastLoss);
    }

    private bool MayMove(int slot) => restsUntil[stations[slot]] <= step;

    private void Apply(Swap swap)
    {
        restsUntil[stations[swap.Slot]] = step + 2 + random.Below(2);
        restsUntil[swap.Site] = step + 1 + random.Below(2);
        Count(swap.Slot, -1);
        stations[swap.Slot] = swap.Site;
        Count(swap.Slot, 1);
    }

    // Counts the station in a slot in, with a change of 1, or out, with -1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int slot, int change)
    {
        var points = sets.Columns[stations[slot]];
        foreach (var point in points)
        {
            coverCounts[point] += change;
            coveredBy[point] ^= slot;
            var before = owners[point];
            var now = coverCounts[point] switch
            {
                0 => nobody,
                1 => coveredBy[point],
                _ => several,
            };
            owners[point] = now;
            owned[before] -= weights[point];
            owned[now] += weights[point];

            if (now == nobody)
            {
                missedPlaces[point] = missedCount;
                missed[missedCount++] = point;
            }
            else if (before == nobody)
            {
                var last = missed[--missedCount];
                missed[missedPlaces[point]] = last;
                missedPlaces[last] = missedPlaces[point];
            }
        }
        work += 8 * points.Length;
    }

    private readonly record struct Swap(int Slot, int Site, long Saving);
}
