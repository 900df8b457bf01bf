using System.Buffers;
using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Problems;

/// <summary>One demand point's nearest sites, in order of time and then of site number.</summary>
internal readonly record struct NearestSites(int[] Sites, double[] Times)
{
    private const int SampleSize = 128;

    public int Count => Sites.Length;

    /// <summary>Those that are sooner than a time.</summary>
    public NearestSites Before(double time)
    {
        var count = Count;
        while (count > 0 && Times[count - 1] >= time)
            count--;
        return count == Count ? this : new(Sites[..count], Times[..count]);
    }

    /// <summary>Picks the nearest out of a whole row in about linear time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NearestSites Of(ReadOnlySpan<double> row, int count)
    {
        var picked = ArrayPool<int>.Shared.Rent(row.Length);
        var found = Vectors.IndexesUpTo(row, LikelyLimit(row, count), picked);
        if (found < count)
            found = Vectors.IndexesUpTo(row, double.MaxValue, picked);

        var nearest = Sorted(row, picked.AsSpan(0, found), Math.Min(count, found));
        ArrayPool<int>.Shared.Return(picked);
        return nearest;
    }

    /// <summary>The first of some sites that are nearly in order already.</summary>
    public static NearestSites InOrder(int[] sites, double[] times, int count)
    {
        if (!TryInsertionSort(times, sites))
            SortFully(times, sites);
        return sites.Length <= count ? new(sites, times) : new(sites[..count], times[..count]);
    }

    // A time that nearly always has enough sites within it, from an even sample of the row.
    private static double LikelyLimit(ReadOnlySpan<double> row, int count)
    {
        var expected = (double)count * SampleSize / row.Length;
        var rank = (int)(expected + 2 * Math.Sqrt(expected) + 2);
        if (row.Length < 2 * SampleSize || rank >= SampleSize)
            return double.MaxValue;

        Span<double> sample = stackalloc double[SampleSize];
        for (var k = 0; k < SampleSize; k++)
            sample[k] = row[(int)((long)k * row.Length / SampleSize)];
        return Math.Min(double.MaxValue, Selection.ValueAt(sample, rank));
    }

    // A counting sort into as many buckets as sites leaves little for the insertion sort to do.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static NearestSites Sorted(ReadOnlySpan<double> row, ReadOnlySpan<int> picked, int count)
    {
        var longest = 0.0;
        foreach (var site in picked)
            longest = double.MaxNative(longest, row[site]);
        var scale = longest > 1e-290 ? (picked.Length - 1) / longest : 0;

        var rented = ArrayPool<int>.Shared.Rent(2 * picked.Length + 1);
        var starts = rented.AsSpan(0, picked.Length + 1);
        var order = rented.AsSpan(picked.Length + 1, picked.Length);
        starts.Clear();
        foreach (var site in picked)
            starts[double.ConvertToIntegerNative<int>(row[site] * scale) + 1]++;

        // Only the buckets up to the one that holds the last site wanted are kept.
        var end = 0;
        for (var bucket = 1; bucket < starts.Length; bucket++)
        {
            starts[bucket] += starts[bucket - 1];
            end = end < count ? starts[bucket] : end;
        }
        foreach (var site in picked)
            order[starts[double.ConvertToIntegerNative<int>(row[site] * scale)]++] = site;

        var sites = order[..end].ToArray();
        var times = GC.AllocateUninitializedArray<double>(end);
        ArrayPool<int>.Shared.Return(rented);
        for (var k = 0; k < end; k++)
            times[k] = row[sites[k]];
        return InOrder(sites, times, count);
    }

    // Gives up where the sites turn out to be far from in order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryInsertionSort(double[] times, int[] sites)
    {
        var movesLeft = 24L * times.Length;
        for (var k = 1; k < times.Length && movesLeft >= 0; k++)
        {
            var time = times[k];
            var site = sites[k];
            var to = k;
            while (to > 0 && (times[to - 1] > time || (times[to - 1] == time && sites[to - 1] > site)))
            {
                times[to] = times[to - 1];
                sites[to] = sites[to - 1];
                to--;
            }
            times[to] = time;
            sites[to] = site;
            movesLeft -= k - to;
        }
        return movesLeft >= 0;
    }

    private static void SortFully(double[] times, int[] sites)
    {
        Array.Sort(times, sites);

        // That sort is not stable, so each run of equal times is put in order of site.
        var from = 0;
        for (var to = 1; to <= times.Length; to++)
        {
            if (to < times.Length && times[to] == times[from])
                continue;
            sites.AsSpan(from, to - from).Sort();
            from = to;
        }
    }
}
