using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Numerics;

internal static class Selection
{
    /// <summary>Quickselect: the value that sorting would put at <paramref name="rank"/>. Reorders the values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ValueAt(Span<double> values, int rank)
    {
        while (values.Length > 1)
        {
            double a = values[0],
                b = values[values.Length / 2],
                c = values[^1];
            var pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
            var below = MoveToFront(values, pivot);
            if (rank < below)
            {
                values = values[..below];
                continue;
            }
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
