using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// The times from some sites to the eight groups of a patch. A group's times from a site are taken to be spread evenly
/// over a span that has their true mean and variance.
/// </summary>
/// <param name="Sites">The sites, by their places in a pool.</param>
/// <param name="Starts">For each, the least time to each group.</param>
/// <param name="Widths">How much longer the longest is.</param>
internal sealed record Spans(int[] Sites, Vector256<float>[] Starts, Vector256<float>[] Widths)
{
    /// <summary>The narrowest span, as a share of the limit. It keeps a group of one point smooth too.</summary>
    private const float LeastWidth = 0.02f;

    private const float Tiny = 1e-30f;

    /// <param name="block">The patch's times.</param>
    /// <param name="patch">Its weights.</param>
    /// <param name="places">Each site's place in the pool, or -1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Spans In(TimeBlock block, Patch patch, int[] places)
    {
        var limits = TimeBlock.Vectors(block.Limits).ToArray().Aggregate(Vector256.Max);
        var leastSquare = Vector256.Max(limits * limits * (LeastWidth * LeastWidth), Vector256.Create(Tiny));
        var parts = PartsOfGroups(patch);

        var rows = RowsInPool(block, places);
        var spans = new Spans(new int[rows.Count], new Vector256<float>[rows.Count], new Vector256<float>[rows.Count]);
        for (var entry = 0; entry < rows.Count; entry++)
        {
            // Times are measured from the limit, to keep their squares small, and none counts as more than twice it.
            var times = TimeBlock.Vectors(block.Row(rows[entry]));
            var mean = Vector256<float>.Zero;
            var meanSquare = Vector256<float>.Zero;
            for (var k = 0; k < times.Length; k++)
            {
                var beyond = Vector256.MinNative(times[k] - limits, limits);
                mean += parts[k] * beyond;
                meanSquare += parts[k] * beyond * beyond;
            }

            // An even spread's variance is a twelfth of the square of its width.
            var width = Vector256.Sqrt(Vector256.MaxNative((meanSquare - mean * mean) * 12, leastSquare));
            spans.Sites[entry] = places[block.SiteOf(rows[entry])];
            spans.Starts[entry] = limits + mean - width * 0.5f;
            spans.Widths[entry] = width;
        }
        return spans;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float MeanOf(int entry, int group) => Math.Max(0, Starts[entry][group] + Widths[entry][group] / 2);

    // Each lane's part of its group's weight.
    private static Vector256<float>[] PartsOfGroups(Patch patch)
    {
        var weights = TimeBlock.Vectors(patch.Weights).ToArray();
        var totals = weights.Aggregate(Vector256.Create(Tiny), Vector256.Add);
        return Array.ConvertAll(weights, weight => weight / totals);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> RowsInPool(TimeBlock block, int[] places)
    {
        var rows = new List<int>();
        for (var row = 0; row < block.RowCount; row++)
        {
            if (places[block.SiteOf(row)] >= 0)
                rows.Add(row);
        }
        return rows;
    }
}
