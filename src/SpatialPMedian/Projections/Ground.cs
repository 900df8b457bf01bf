using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries.Utilities;

namespace SpatialPMedian.Projections;

/// <summary>
/// A shape's size and centroid on the ground. It is drawn on an equal-area map centred on it, where the shoelace
/// formula gives both.
/// </summary>
internal static class Ground
{
    public static (double SquareMetres, Coordinate Centroid) Measure(Geometry shape)
    {
        var map = new EqualAreaMap(shape.EnvelopeInternal.Centre);
        var area = 0.0;
        var momentX = 0.0;
        var momentY = 0.0;
        foreach (var polygon in PolygonExtracter.GetPolygons(shape).Cast<Polygon>())
        {
            foreach (var ring in polygon.Holes.Prepend(polygon.Shell))
            {
                // A shell adds and a hole takes away, whichever way round each runs.
                var moments = MomentsOf(ring, map);
                var winding = moments.Area < 0 ? -1 : 1;
                var sign = ring == polygon.Shell ? winding : -winding;
                area += sign * moments.Area;
                momentX += sign * moments.X;
                momentY += sign * moments.Y;
            }
        }

        if (!(area > 0))
            return (0, shape.Centroid.Coordinate);
        return (area * EqualAreaMap.Radius * EqualAreaMap.Radius, map.ToDegrees(momentX / area, momentY / area));
    }

    /// <summary>The centroid, or a point inside where the centroid falls outside.</summary>
    public static Coordinate PointIn(Geometry shape, Coordinate centroid)
    {
        var isOutside =
            shape.Dimension == Dimension.Surface
            && SimplePointInAreaLocator.Locate(centroid, shape) == Location.Exterior;
        return isOutside ? shape.InteriorPoint.Coordinate : centroid;
    }

    private static Moments MomentsOf(LineString ring, EqualAreaMap map)
    {
        var twiceArea = 0.0;
        var sumX = 0.0;
        var sumY = 0.0;
        var last = (X: 0.0, Y: 0.0);
        foreach (var degrees in ring.Coordinates)
        {
            var next = map.FromDegrees(degrees);
            var cross = last.X * next.Y - next.X * last.Y;
            twiceArea += cross;
            sumX += (last.X + next.X) * cross;
            sumY += (last.Y + next.Y) * cross;
            last = next;
        }
        return new(twiceArea / 2, sumX / 6, sumY / 6);
    }

    /// <summary>A ring's signed area, and that area times each coordinate of its centroid.</summary>
    private readonly record struct Moments(double Area, double X, double Y);
}
