using NetTopologySuite.Operation.Buffer;
using SpatialPMedian.Input;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;
using SpatialPMedian.Regions.Rings;
using CoverageUnion = NetTopologySuite.Operation.OverlayNG.CoverageUnion;

namespace SpatialPMedian.Output.Layers;

/// <summary>
/// Merges areas into one shape, closing the gaps between them that are narrower than the snap distance.
/// <para>
/// First comes a union, by the quickest way that the areas allow. Real neighbours seldom fit exactly, so it has cracks
/// and slivers. Growing it by half the snap (the "reach") and shrinking it again fills those, and puts every other
/// corner back where it was.
/// </para>
/// </summary>
internal static class Dissolve
{
    private const double LeastSnapMetres = 0.03;
    private const double MostWeldMetres = 0.2;
    private static readonly BufferParameters Square = new()
    {
        JoinStyle = JoinStyle.Mitre,
        MitreLimit = 10,
        SimplifyFactor = 0.001,
    };

    /// <summary>The merged shape, or null where no way of merging works. Tidying that fails is left undone.</summary>
    public static Geometry? Of(Geometry[] shapes, double snapMetres)
    {
        if (shapes.Length == 1)
            return shapes[0];

        var plane = new Plane(shapes[0].EnvelopeInternal.Centre);
        var reachMetres = Math.Max(snapMetres, LeastSnapMetres) / 2;
        var widthDegrees = 2 * reachMetres / Math.Sqrt(plane.East * plane.North);
        var reachDegrees = 2 * reachMetres / plane.East;
        Geometry? Merged(Geometry[] cores) =>
            Fallible.Try(() => OwnLakes.SetAside(cores, reachDegrees, filled => Closed(filled, plane, reachMetres)));

        var closed = LooseRings.SetAside(shapes, reachDegrees, Merged);
        return closed is null ? null : Fallible.Try(() => WithoutThinHoles(closed, widthDegrees)) ?? closed;
    }

    private static Geometry? Closed(Geometry[] shapes, Plane plane, double reachMetres)
    {
        var weldDegrees = Math.Min(reachMetres, MostWeldMetres) / plane.North;
        var union = Fallible.Try(() => ExactUnion(shapes))
            ?? Fallible.Try(() => ExactUnion(Welding.Of(shapes, weldDegrees)))
            ?? Fallible.Try(() => Repair.Union(shapes));
        if (union is null || union.IsEmpty)
            return null;

        return Fallible.Try(() => WithoutCracks(union, plane, reachMetres)) ?? union;
    }

    // Where neighbours share their vertices, dropping the shared edges is many times quicker than an overlay.
    // It checks nothing itself.
    private static MultiPolygon? ExactUnion(Geometry[] shapes)
    {
        var union = CoverageUnion.Union(Shapes.Factory.CreateGeometryCollection(shapes));

        // Unshared edges leave the areas as separate parts, which is valid but no union.
        var hasMerged = union.NumGeometries < shapes.Sum(shape => shape.NumGeometries);
        var keepsArea = Math.Abs(union.Area - shapes.Sum(shape => shape.Area)) <= 1e-9 * union.Area;
        return hasMerged && keepsArea && Validity.Holds(union) ? Shapes.Polygons(union) : null;
    }

    private static Geometry WithoutCracks(Geometry union, Plane plane, double reachMetres)
    {
        var open = plane.InMetres(union);
        var grown = BufferOp.Buffer(open, reachMetres, Square);
        var closed = BufferOp.Buffer(grown, -reachMetres, Square);

        var isShorter = open.Length - closed.Length > 8 * reachMetres;
        var hadGaps = isShorter || Shapes.Rings(closed).Count() < Shapes.Rings(open).Count();
        var isSound = closed.Area >= open.Area * (1 - 1e-6) && closed.Area <= open.Area + reachMetres * open.Length;
        if (!hadGaps || !isSound)
            return union;

        var result = plane.InDegrees(Shapes.Polygons(closed));
        return Validity.Holds(result) ? result : Repair.Mended(result);
    }

    // A long gap may be wider than the snap in places. It is still a sliver if it is narrower on average.
    private static Geometry WithoutThinHoles(Geometry shape, double widthDegrees)
    {
        bool IsThin(LinearRing hole) =>
            2 * NetTopologySuite.Algorithm.Area.OfRing(hole.CoordinateSequence) / hole.Length < widthDegrees;
        Polygon Filled(Polygon polygon) =>
            Shapes.Factory.CreatePolygon(polygon.Shell, Array.FindAll(polygon.Holes, hole => !IsThin(hole)));

        var polygons = Shapes.Parts<Polygon>(shape).ToList();
        var hasThinHole = polygons.Exists(polygon => Array.Exists(polygon.Holes, IsThin));
        return hasThinHole ? Repair.Union(polygons.Select(Filled)) : shape;
    }

    /// <summary>The ground round a point, taken as flat. East and North are the metres in a degree there.</summary>
    private sealed class Plane(Coordinate centre)
    {
        public double East { get; } = Earth.MetresPerDegree(centre.Y).East;

        public double North { get; } = Earth.MetresPerDegree(centre.Y).North;

        public Geometry InMetres(Geometry shape) =>
            Moved(shape, point => new((point.X - centre.X) * East, (point.Y - centre.Y) * North));

        public Geometry InDegrees(Geometry shape) =>
            Moved(shape, point => new(centre.X + point.X / East, centre.Y + point.Y / North));

        private static Geometry Moved(Geometry shape, Converter<Coordinate, Coordinate> move) =>
            Shapes.Map(shape, points => Array.ConvertAll(points, move));
    }
}
