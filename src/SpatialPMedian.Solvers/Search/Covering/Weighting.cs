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
    private readonly int[] coverCounts;
    private readonly int[] missed;
    private readonly int[] missedPlaces;
    private readonly long[] weights;

    // For a closed site, the weight that it would gain. For an open one, the weight that only it reaches.
    private readonly long[] scores;
    private readonly long[] changedAt;

    // The open sites of each point, XORed together: where there is one, it is that site.
    private readonly int[] coveredBy;
    private int missedCount;
    private long step;
    private long work;

    public Weighting(CoverSets sets, int[] start, SeededRandom random)
    {
        (this.sets, this.random, stations, missedCount) = (sets, random, [.. start], sets.Rows.Length);
        (coverCounts, coveredBy, changedAt) = (
            new int[missedCount],
            new int[missedCount],
            new long[sets.Columns.Length]
        );
        (missed, missedPlaces) = ([.. Enumerable.Range(0, missedCount)], [.. Enumerable.Range(0, missedCount)]);
        (weights, scores) = (
            [.. missed.Select(_ => 1L)],
            Array.ConvertAll(sets.Columns, column => (long)column.Length)
        );
        Array.ForEach(stations, Open);
    }

    /// <summary>Goes on for so much more work, and returns a cover if it meets one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[]? Run(long budget, Effort effort)
    {
        for (var end = work + budget; missedCount > 0 && work < end && (step % 64 != 0 || !effort.IsOutOfTime()); )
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
            Open(stations[slot] = site);
            foreach (var point in missed.AsSpan(0, missedCount))
            {
                weights[point]++;
                Offer(point, 1);
            }
            work += 4 * (stations.Length + row.Length);
        }
        return missedCount == 0 ? [.. sets.Opened, .. stations.Select(site => sets.Sites[site])] : null;
    }

    // A site that has just changed is the last choice, or a swap would be undone at once. Ties go to the longest unchanged.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBetter(int site, int best, int sign)
    {
        var (isFresh, isBestFresh) = (changedAt[site] >= step - 1, changedAt[best] >= step - 1);
        return isFresh != isBestFresh ? isBestFresh
            : scores[site] != scores[best] ? sign * (scores[site] - scores[best]) > 0
            : changedAt[site] < changedAt[best];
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
                (missed[missedPlaces[point]], missedPlaces[last]) = (last, missedPlaces[point]);
            }
            else if (coverCounts[point] == 2)
            {
                scores[coveredBy[point]] -= weights[point];
            }
            coveredBy[point] ^= site;
        }
        (changedAt[site], work) = (step, work + 4 * sets.Columns[site].Length);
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
                (missed[missedCount], missedPlaces[point]) = (point, missedCount++);
            }
            else if (coverCounts[point] == 1)
            {
                scores[coveredBy[point]] += weights[point];
            }
        }
        (changedAt[site], work) = (step, work + 4 * sets.Columns[site].Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int point, long weight)
    {
        var (row, gains) = (sets.Rows[point], scores);
        foreach (var site in row)
            gains[site] += weight;
        work += row.Length;
    }
}
