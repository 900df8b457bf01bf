using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Problems;

/// <summary>Euclidean distances between points that are all sites too, computed when asked for.</summary>
internal sealed class PlaneDistances(double[] xs, double[] ys, bool roundDown) : TimeTable(xs.Length, xs.Length)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<double> Row(int point, Span<double> scratch)
    {
        var to = Vectors.WritableBlocks(scratch);
        var blocksX = Vectors.Blocks(xs);
        var blocksY = Vectors.Blocks(ys);
        Vector<double> x = new(xs[point]), y = new(ys[point]);
        for (var b = 0; b < to.Length; b++)
        {
            Vector<double> dx = blocksX[b] - x, dy = blocksY[b] - y;
            var distance = Vector.SquareRoot(dx * dx + dy * dy);
            to[b] = roundDown ? Vector.Floor(distance) : distance;
        }
        for (var site = to.Length * Vector<double>.Count; site < scratch.Length; site++)
        {
            double dx = xs[site] - xs[point], dy = ys[site] - ys[point];
            var distance = Math.Sqrt(dx * dx + dy * dy);
            scratch[site] = roundDown ? Math.Floor(distance) : distance;
        }
        return scratch;
    }
}
