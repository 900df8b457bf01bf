using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Regions.Rings;

namespace SpatialPMedian.Output.Layers;

/// <summary>
/// Geometry as RFC 7946 wants it: within 180 degrees, valid after rounding, outer rings anticlockwise.
/// </summary>
internal static class Publishing
{
    /// <summary>Decimal places of a degree: about a millimetre.</summary>
    public const int Digits = 8;

    public static Point Point(Coordinate place) =>
        Shapes.Factory.CreatePoint(Rounded(new(Longitudes.Near(place.X, 0), place.Y)));

    /// <summary>A straight line, in two parts if it crosses the 180th meridian.</summary>
    public static LineString[] Line(Coordinate from, Coordinate to)
    {
        var start = Point(from).Coordinate;
        var end = Point(to).Coordinate;

        // A line of no length is not valid, so it gets a millimetre.
        if (start.Equals2D(end))
            end = Rounded(new(end.X, end.Y + (end.Y < 0 ? 1e-8 : -1e-8)));

        var crossesMeridian = Math.Abs(start.X - end.X) > 180;
        return crossesMeridian ? CutAtMeridian(start, end) : [Shapes.Factory.CreateLineString([start, end])];
    }

    public static MultiPolygon Polygons(Geometry shape)
    {
        // A shape that can't be cut runs on past the meridian, where GIS programs still draw it.
        var box = shape.EnvelopeInternal;
        if (box.MinX < -180 || box.MaxX > 180)
            shape = Fallible.Try(() => CutAtMeridian(shape)) ?? shape;

        // Rounding can fold a sliver over. Such a shape keeps all its digits.
        var published = Fallible.Try(() => RoundedIfValid(shape)) ?? shape;
        return Shapes.Factory.CreateMultiPolygon([.. Shapes.Parts<Polygon>(published).Select(Oriented)]);
    }

    private static LineString[] CutAtMeridian(Coordinate start, Coordinate end)
    {
        var edge = 180.0 * Math.Sign(start.X);
        var width = Longitudes.Near(end.X, start.X) - start.X;
        var rise = width == 0 ? 0 : (end.Y - start.Y) * (edge - start.X) / width;
        var latitude = Math.Round(start.Y + rise, Digits);

        LineString[] parts =
        [
            Shapes.Factory.CreateLineString([start, new(edge, latitude)]),
            Shapes.Factory.CreateLineString([new(-edge, latitude), end]),
        ];
        return Array.FindAll(parts, part => part.Length > 0);
    }

    // Whatever lies a whole turn to the east or west is brought back on to the map.
    private static MultiPolygon CutAtMeridian(Geometry shape)
    {
        var world = Shapes.Factory.ToGeometry(new Envelope(-180, 180, -91, 91));
        Geometry OnMapAfter(double turn) =>
            OverlayNGRobust.Overlay(Longitudes.Moved(shape, turn), world, SpatialFunction.Intersection);
        return Repair.Union([OnMapAfter(-360), OnMapAfter(0), OnMapAfter(360)]);
    }

    private static Polygon Oriented(Polygon polygon)
    {
        var holes = Array.ConvertAll(polygon.Holes, hole => Turned(hole, isAnticlockwise: false));
        return Shapes.Factory.CreatePolygon(Turned(polygon.Shell, isAnticlockwise: true), holes);
    }

    private static Geometry? RoundedIfValid(Geometry shape)
    {
        var rounded = Shapes.Map(shape, RoundedRing);
        return !rounded.IsEmpty && Validity.Holds(rounded) ? rounded : null;
    }

    private static Coordinate[] RoundedRing(Coordinate[] points) =>
        CoordinateArrays.RemoveRepeatedPoints(Array.ConvertAll(points, Rounded));

    // Adding zero turns -0 into 0.
    private static Coordinate Rounded(Coordinate point) =>
        new(Math.Round(point.X, Digits) + 0.0, Math.Round(point.Y, Digits) + 0.0);

    private static LinearRing Turned(LinearRing ring, bool isAnticlockwise) =>
        ring.IsCCW == isAnticlockwise ? ring : (LinearRing)ring.Reverse();
}
