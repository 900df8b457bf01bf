using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpatialPMedian.Solvers.Numerics;

/// <summary>
/// Loops over whole rows. Results don't depend on the machine's vector width, and where a
/// processor has no vector instructions the scalar tail of each loop does all the work.
/// </summary>
internal static class Vectors
{
    public static ReadOnlySpan<Vector<double>> Blocks(ReadOnlySpan<double> values) =>
        Vector.IsHardwareAccelerated ? MemoryMarshal.Cast<double, Vector<double>>(values) : [];

    public static Span<Vector<double>> WritableBlocks(Span<double> values) =>
        Vector.IsHardwareAccelerated ? MemoryMarshal.Cast<double, Vector<double>>(values) : [];

    /// <summary>sums[j] += min(weight * times[j], cap), for a positive weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddCapped(Span<double> sums, ReadOnlySpan<double> times, double weight, double cap)
    {
        var to = WritableBlocks(sums);
        var from = Blocks(times);
        var caps = new Vector<double>(cap);
        for (var b = 0; b < to.Length; b++)
            to[b] += Vector.MinNative(from[b] * weight, caps);
        for (var j = to.Length * Vector<double>.Count; j < sums.Length; j++)
            sums[j] += Math.Min(times[j] * weight, cap);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> sums, ReadOnlySpan<double> values)
    {
        var to = WritableBlocks(sums);
        var from = Blocks(values);
        for (var b = 0; b < to.Length; b++)
            to[b] += from[b];
        for (var j = to.Length * Vector<double>.Count; j < sums.Length; j++)
            sums[j] += values[j];
    }

    /// <summary>The sum of eight lanes, in one order on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Total(Vector256<float> lanes)
    {
        var four = lanes.GetLower() + lanes.GetUpper();
        var two = four + Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1));
        return two[0] + two[1];
    }

    /// <summary>The first place of the largest value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int IndexOfMax(ReadOnlySpan<double> values)
    {
        var blocks = Blocks(values);
        var best = 0;
        var bests = new Vector<double>(values[0]);
        for (var b = 0; b < blocks.Length; b++)
        {
            if (!Vector.GreaterThanAny(blocks[b], bests))
                continue;
            for (var j = b * Vector<double>.Count; j < (b + 1) * Vector<double>.Count; j++)
                best = values[j] > values[best] ? j : best;
            bests = new Vector<double>(values[best]);
        }
        for (var j = blocks.Length * Vector<double>.Count; j < values.Length; j++)
            best = values[j] > values[best] ? j : best;
        return best;
    }

    /// <summary>
    /// Lists the places of the values up to <paramref name="limit"/>, and returns how many there are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int IndexesUpTo(ReadOnlySpan<double> values, double limit, Span<int> indexes)
    {
        var blocks = Blocks(values);
        var limits = new Vector<double>(limit);
        var count = 0;
        for (var b = 0; b < blocks.Length; b++)
        {
            if (!Vector.LessThanOrEqualAny(blocks[b], limits))
                continue;
            for (var j = b * Vector<double>.Count; j < (b + 1) * Vector<double>.Count; j++)
            {
                indexes[count] = j;
                count += values[j] <= limit ? 1 : 0;
            }
        }
        for (var j = blocks.Length * Vector<double>.Count; j < values.Length; j++)
        {
            indexes[count] = j;
            count += values[j] <= limit ? 1 : 0;
        }
        return count;
    }
}
