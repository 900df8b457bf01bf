using NetTopologySuite.Operation.Buffer;
using SpatialPMedian.Input;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;
using CoverageUnion = NetTopologySuite.Operation.OverlayNG.CoverageUnion;

namespace SpatialPMedian.Output.Layers;

/// <summary>Merges areas into one shape, closing the gaps between them that are narrower than the snap distance.</summary>
internal static class Dissolve
{
    private const double MostWeldMetres = 0.2;
    private static readonly BufferParameters Square = new()
    {
        JoinStyle = JoinStyle.Mitre,
        MitreLimit = 10,
        SimplifyFactor = 0.001,
    };

    public static Geometry Of(Geometry[] shapes, double snapMetres)
    {
        if (shapes is [var only])
            return only;
        var (centre, reach) = (shapes[0].EnvelopeInternal.Centre, Math.Max(snapMetres, 0.03) / 2);
        var (east, north) = Earth.MetresPerDegree(centre.Y);
        var union = ExactUnion(shapes)
            ?? ExactUnion(Welded(shapes, Math.Min(reach, MostWeldMetres) / north))
            ?? Repair.Union(shapes);
        var inMetres = Shapes.Map(union, points =>
            Array.ConvertAll(points, point => new Coordinate((point.X - centre.X) * east, (point.Y - centre.Y) * north))
        );

        // Growing and then shrinking fills slivers and cracks, and puts every other corner back where it was.
        var closed = BufferOp.Buffer(BufferOp.Buffer(inMetres, reach, Square), -reach, Square);
        var hadGaps =
            inMetres.Length - closed.Length > 8 * reach
            || Shapes.Rings(closed).Count() < Shapes.Rings(inMetres).Count();
        var isSound =
            closed.Area >= inMetres.Area * (1 - 1e-6) && closed.Area <= inMetres.Area + reach * inMetres.Length;
        var result =
            hadGaps && isSound
                ? Shapes.Map(Shapes.Polygons(closed), points =>
                    Array.ConvertAll(points, point => new Coordinate(
                        centre.X + point.X / east,
                        centre.Y + point.Y / north
                    ))
                )
                : union;
        return WithoutThinHoles(
            result == union || result.IsValid ? result : Repair.Mended(result),
            2 * reach / Math.Sqrt(east * north)
        );
    }

    // Where neighbours share their vertices, dropping the shared edges is many times quicker than an overlay. It checks nothing itself.
    private static MultiPolygon? ExactUnion(Geometry[] shapes)
    {
        try
        {
            var union = CoverageUnion.Union(Shapes.Factory.CreateGeometryCollection(shapes));
            // Unshared edges leave the areas as separate parts, which is valid but no union.
            return
                union.NumGeometries < shapes.Sum(shape => shape.NumGeometries)
                && Math.Abs(union.Area - shapes.Sum(shape => shape.Area)) <= 1e-9 * union.Area
                && union.IsValid
                ? Shapes.Polygons(union)
                : null;
        }
        catch (TopologyException)
        {
            return null;
        }
    }

    // Moves each vertex on to an earlier one that is all but the same, as where neighbours were rounded one by one.
    private static Geometry[] Welded(Geometry[] shapes, double degrees)
    {
        var seen = new Dictionary<(long, long), Coordinate>();
        Coordinate Weld(Coordinate point)
        {
            var (x, y) = (point.X / degrees / 2, point.Y / degrees / 2);
            for (var corner = 0; corner < 4; corner++)
            {
                if (
                    seen.TryGetValue(
                        ((long)Math.Floor(x - 0.5 + corner % 2), (long)Math.Floor(y - 0.5 + corner / 2)),
                        out var earlier
                    )
                    && earlier.Distance(point) <= degrees
                )
                {
                    return earlier;
                }
            }
            seen.TryAdd(((long)Math.Floor(x), (long)Math.Floor(y)), point);
            return point;
        }

        return Array.ConvertAll(shapes, shape =>
            Shapes.Map(shape, points => CoordinateArrays.RemoveRepeatedPoints(Array.ConvertAll(points, Weld)))
        );
    }

    // A long gap may be wider than the snap in places. It is still a sliver if it is narrower on average.
    private static Geometry WithoutThinHoles(Geometry shape, double width)
    {
        bool IsThin(LinearRing hole) =>
            2 * NetTopologySuite.Algorithm.Area.OfRing(hole.CoordinateSequence) / hole.Length < width;
        var polygons = Shapes.Parts<Polygon>(shape).ToList();
        return polygons.Exists(polygon => Array.Exists(polygon.Holes, IsThin))
            ? Repair.Union(
                polygons.Select(polygon =>
                    Shapes.Factory.CreatePolygon(polygon.Shell, Array.FindAll(polygon.Holes, hole => !IsThin(hole)))
                )
            )
            : shape;
    }
}
