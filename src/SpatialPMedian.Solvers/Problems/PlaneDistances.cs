using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Problems;

/// <summary>Euclidean distances, computed when asked for.</summary>
internal sealed class PlaneDistances : TimeTable
{
    private readonly Places points;
    private readonly Places sites;
    private readonly bool roundDown;
    private readonly Lazy<Terrain> terrain;

    /// <summary>Every point is a site too.</summary>
    public PlaneDistances(double[] xs, double[] ys, bool roundDown)
        : this(new Places(xs, ys), new Places(xs, ys), roundDown) { }

    private PlaneDistances(Places points, Places sites, bool roundDown)
        : base(points.Xs.Length, sites.Xs.Length)
    {
        this.points = points;
        this.sites = sites;
        this.roundDown = roundDown;
        terrain = new(NewTerrain);
    }

    public override Terrain Terrain => terrain.Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<double> Row(int point, Span<double> scratch)
    {
        var to = Vectors.WritableBlocks(scratch);
        var blocksX = Vectors.Blocks(sites.Xs);
        var blocksY = Vectors.Blocks(sites.Ys);
        var x = new Vector<double>(points.Xs[point]);
        var y = new Vector<double>(points.Ys[point]);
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

    public override TimeTable OnSites(int[] sites) =>
        new PlaneDistances(points, new Places(this.sites.Xs.At(sites), this.sites.Ys.At(sites)), roundDown);

    public override Cover[] CoverBy(int[] stations, Workers workers) =>
        workers.Map(PointCount, point => CoverOf(point, stations));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cover CoverOf(int point, int[] stations)
    {
        var cover = Cover.None;
        foreach (var station in stations)
        {
            var distance = Between(station, point);
            if (distance <= cover.SecondTime)
                cover = cover.With(station, distance);
        }
        return cover;
    }

    private Terrain NewTerrain()
    {
        Vector2 PositionOf(double x, double y) => new((float)(x - points.Xs[0]), (float)(y - points.Ys[0]));

        var strips = new Strips(sites.Xs);
        return new([.. points.Xs.Zip(points.Ys, PositionOf)], block => Fill(block, strips));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(TimeBlock block, Strips strips)
    {
        var xs = points.Xs.At(block.Points);
        var ys = points.Ys.At(block.Points);

        // By the triangle inequality, every site within any lane's limit is this near to the first lane's point.
        var farthest = block.Limits.Select((limit, lane) => limit + Length(xs[lane] - xs[0], ys[lane] - ys[0])).Max();
        var reach = farthest * 1.000001 + (roundDown ? 1 : 0);
        foreach (var site in strips.Around(xs[0], reach))
        {
            var x = sites.Xs[site];
            var y = sites.Ys[site];
            if (Math.Abs(y - ys[0]) > reach || Length(x - xs[0], y - ys[0]) > reach)
                continue;

            var times = block.Add(site);
            for (var lane = 0; lane < times.Length; lane++)
                times[lane] = TimeBlock.RoundDown(Rounded(Length(x - xs[lane], y - ys[lane])));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Length(double dx, double dy) => Math.Sqrt(dx * dx + dy * dy);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Rounded(double distance) => roundDown ? Math.Floor(distance) : distance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Between(int site, int point) =>
        Rounded(Length(sites.Xs[site] - points.Xs[point], sites.Ys[site] - points.Ys[point]));

    private sealed record Places(double[] Xs, double[] Ys);
}
