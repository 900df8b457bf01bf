using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using SpatialPMedian.Input;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Output.Layers;

/// <summary>Geometry as RFC 7946 wants it: within 180 degrees, valid after rounding, outer rings anticlockwise.</summary>
internal static class Publishing
{
    /// <summary>Decimal places of a degree: about a millimetre.</summary>
    public const int Digits = 8;

    public static Point Point(Coordinate place) =>
        Shapes.Factory.CreatePoint(Rounded(new(Longitudes.Near(place.X, 0), place.Y)));

    /// <summary>A straight line, in two parts if it crosses the 180th meridian. One of no length is not valid, so it gets a millimetre.</summary>
    public static LineString[] Line(Coordinate from, Coordinate to)
    {
        var (start, end) = (Point(from).Coordinate, Point(to).Coordinate);
        if (start.Equals2D(end))
            end = Rounded(new(end.X, end.Y + (end.Y < 0 ? 1e-8 : -1e-8)));
        if (Math.Abs(start.X - end.X) <= 180)
            return [Shapes.Factory.CreateLineString([start, end])];
        var (edge, across) = (180.0 * Math.Sign(start.X), Longitudes.Near(end.X, start.X));
        var latitude = Math.Round(
            across == start.X ? start.Y : start.Y + (end.Y - start.Y) * (edge - start.X) / (across - start.X),
            Digits
        );
        return
        [
            .. new Coordinate[][] { [start, new(edge, latitude)], [new(-edge, latitude), end] }
                .Select(Shapes.Factory.CreateLineString)
                .Where(part => part.Length > 0),
        ];
    }

    public static MultiPolygon Polygons(Geometry shape)
    {
        var box = shape.EnvelopeInternal;
        if (box.MinX < -180 || box.MaxX > 180)
        {
            shape = Repair.Union(
                new double[] { -360, 0, 360 }.Select(turn =>
                    OverlayNGRobust.Overlay(
                        Longitudes.Moved(shape, turn),
                        Shapes.Factory.ToGeometry(new Envelope(-180, 180, -91, 91)),
                        SpatialFunction.Intersection
                    )
                )
            );
        }

        var rounded = Shapes.Map(shape, points =>
            CoordinateArrays.RemoveRepeatedPoints(Array.ConvertAll(points, Rounded))
        );
        // Rounding can fold a sliver over. Such a shape keeps all its digits.
        return Shapes.Factory.CreateMultiPolygon([
            .. Shapes
                .Parts<Polygon>(rounded is { IsEmpty: false, IsValid: true } ? rounded : shape)
                .Select(polygon =>
                    Shapes.Factory.CreatePolygon(
                        Turned(polygon.Shell, true),
                        Array.ConvertAll(polygon.Holes, hole => Turned(hole, false))
                    )
                ),
        ]);
    }

    private static Coordinate Rounded(Coordinate point) =>
        new(Math.Round(point.X, Digits) + 0.0, Math.Round(point.Y, Digits) + 0.0);

    private static LinearRing Turned(LinearRing ring, bool isAnticlockwise) =>
        ring.IsCCW == isAnticlockwise ? ring : (LinearRing)ring.Reverse();
}
