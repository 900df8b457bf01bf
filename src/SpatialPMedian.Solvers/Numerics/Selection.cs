using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Numerics;

internal static class Selection
{
    /// <summary>
    /// Quickselect: the value that sorting would put at <paramref name="rank"/>. Reorders the values.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ValueAt(Span<double> values, int rank)
    {
        while (values.Length > 1)
        {
            var pivot = Median(values[0], values[values.Length / 2], values[^1]);
            var below = MoveToFront(values, pivot);
            if (rank < below)
            {
                values = values[..below];
                continue;
            }

            // The pivot is the least value. Setting aside all that equal it makes sure of progress.
            if (below == 0)
            {
                below = MoveToFront(values, Math.BitIncrement(pivot));
                if (rank < below || below == 0)
                    return pivot;
            }
            values = values[below..];
            rank -= below;
        }
        return values[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Median(double a, double b, double c) => Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));

    // Always swapping leaves no branch to mispredict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveToFront(Span<double> values, double limit)
    {
        var count = 0;
        for (var k = 0; k < values.Length; k++)
        {
            var value = values[k];
            values[k] = values[count];
            values[count] = value;
            count += value < limit ? 1 : 0;
        }
        return count;
    }
}
