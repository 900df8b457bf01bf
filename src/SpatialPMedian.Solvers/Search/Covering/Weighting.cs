using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search.Covering;

/// <summary>
/// Looks for a cover of a given size by swaps that need not improve. A point grows heavier for as long as it is
/// missed, until some station is drawn to it, so the search never rests in a local optimum.
/// </summary>
internal sealed class Weighting
{
    private readonly CoverSets sets;
    private readonly SeededRandom random;
    private readonly int[] stations;
    private readonly long[] weights;

    // How many open sites reach each point, and those sites XORed together: where there is one, it is that site.
    private readonly int[] coverCounts;
    private readonly int[] coveredBy;

    // The points that no open site reaches, and the place of each among them.
    private readonly int[] missed;
    private readonly int[] missedPlaces;
    private int missedCount;

    // For a closed site, the weight that it would gain. For an open one, the weight that only it reaches.
    private readonly long[] scores;
    private readonly long[] changedAt;

    private long step;
    private long work;

    public Weighting(CoverSets sets, int[] start, SeededRandom random)
    {
        this.sets = sets;
        this.random = random;
        stations = [.. start];

        var pointCount = sets.Rows.Length;
        weights = Arrays.Filled(pointCount, 1L);
        coverCounts = new int[pointCount];
        coveredBy = new int[pointCount];
        missed = Arrays.Counting(pointCount);
        missedPlaces = Arrays.Counting(pointCount);
        missedCount = pointCount;

        scores = Array.ConvertAll(sets.Columns, column => (long)column.Length);
        changedAt = new long[sets.Columns.Length];
        Array.ForEach(stations, Open);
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
            Swap();
        }
        return missedCount == 0 ? [.. sets.Opened, .. sets.Sites.At(stations)] : null;
    }

    // Closes the station that is least needed, and opens the best site of a missed point.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Swap()
    {
        step++;
        var slot = 0;
        for (var other = 1; other < stations.Length; other++)
            slot = IsBetter(stations[other], stations[slot], sign: -1) ? other : slot;
        Close(stations[slot]);

        var row = sets.Rows[missed[random.Below(missedCount)]];
        var site = row[0];
        foreach (var other in row)
            site = IsBetter(other, site, sign: 1) ? other : site;
        stations[slot] = site;
        Open(site);

        foreach (var point in missed.AsSpan(0, missedCount))
        {
            weights[point]++;
            Offer(point, 1);
        }
        work += 4 * (stations.Length + row.Length);
    }

    // A site that has just changed is the last choice, or a swap would be undone at once. Ties go to the longest
    // unchanged.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBetter(int site, int best, int sign)
    {
        var isFresh = changedAt[site] >= step - 1;
        var isBestFresh = changedAt[best] >= step - 1;
        if (isFresh != isBestFresh)
            return isBestFresh;
        if (scores[site] != scores[best])
            return sign * (scores[site] - scores[best]) > 0;
        return changedAt[site] < changedAt[best];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Open(int site)
    {
        foreach (var point in sets.Columns[site])
        {
            if (++coverCounts[point] == 1)
            {
                Offer(point, -weights[point]);
                scores[site] += weights[point];
                var last = missed[--missedCount];
                missed[missedPlaces[point]] = last;
                missedPlaces[last] = missedPlaces[point];
            }
            else if (coverCounts[point] == 2)
            {
                scores[coveredBy[point]] -= weights[point];
            }
            coveredBy[point] ^= site;
        }
        changedAt[site] = step;
        work += 4 * sets.Columns[site].Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Close(int site)
    {
        foreach (var point in sets.Columns[site])
        {
            coveredBy[point] ^= site;
            if (--coverCounts[point] == 0)
            {
                Offer(point, weights[point]);
                scores[site] -= weights[point];
                missedPlaces[point] = missedCount;
                missed[missedCount++] = point;
            }
            else if (coverCounts[point] == 1)
            {
                scores[coveredBy[point]] += weights[point];
            }
        }
        changedAt[site] = step;
        work += 4 * sets.Columns[site].Length;
    }

    // Adds to the score of every site that reaches the point.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int point, long weight)
    {
        var row = sets.Rows[point];
        var gains = scores;
        foreach (var site in row)
            gains[site] += weight;
        work += row.Length;
    }
}
