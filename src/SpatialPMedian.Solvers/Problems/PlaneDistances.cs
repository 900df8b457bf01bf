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
        var x = new Vector<double>(xs[point]);
        var y = new Vector<double>(ys[point]);
        for (var b = 0; b < to.Length; b++)
        {
            var dx = blocksX[b] - x;
            var dy = blocksY[b] - y;
            var distance = Vector.SquareRoot(dx * dx + dy * dy);
            to[b] = roundDown ? Vector.Floor(distance) : distance;
        }
        for (var site = to.Length * Vector<double>.Count; site < scratch.Length; site++)
            scratch[site] = Between(site, point);
        return scratch;
    }

    public override void Column(int site, int[] points, Span<double> times)
    {
        for (var k = 0; k < points.Length; k++)
            times[k] = Between(site, points[k]);
    }

    private double Between(int site, int point)
    {
        var dx = xs[site] - xs[point];
        var dy = ys[site] - ys[point];
        var distance = Math.Sqrt(dx * dx + dy * dy);
        return roundDown ? Math.Floor(distance) : distance;
    }
}
