using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Queues;

/// <summary>Picks an index with a chance in proportion to its weight, in a step or two whatever their number.</summary>
internal sealed class WeightedDraw
{
    // Index i is picked by the fractions from ends[i - 1] up to ends[i].
    private readonly double[] ends;

    // The first index that a fraction in each of as many equal steps could pick.
    private readonly int[] starts;

    public WeightedDraw(double[] weights)
    {
        var total = weights.Sum();
        var soFar = 0.0;
        ends = new double[weights.Length];
        for (var index = 0; index < ends.Length; index++)
        {
            soFar += weights[index];
            ends[index] = soFar / total;
        }

        // Rounding must not let a fraction run past the last weight.
        ends.AsSpan(Array.FindLastIndex(weights, weight => weight > 0)).Fill(double.PositiveInfinity);

        starts = new int[weights.Length + 1];
        var first = 0;
        for (var step = 0; step < starts.Length; step++)
        {
            while (ends[first] <= (double)step / weights.Length)
                first++;
            starts[step] = first;
        }
    }

    /// <summary>The index for a fraction from 0 up to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(double fraction)
    {
        var index = starts[(int)(fraction * ends.Length)];
        while (ends[index] <= fraction)
            index++;
        return index;
    }
}
