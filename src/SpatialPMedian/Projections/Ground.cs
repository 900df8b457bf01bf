using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries.Utilities;

namespace SpatialPMedian.Projections;

/// <summary>A shape's size and centroid on the ground, from an equal-area azimuthal map centred on it.</summary>
internal static class Ground
{
    private const double AuthalicRadius = 6371007.181;
    private const double E2 = Earth.EccentricitySquared;

    public static (double SquareMetres, Coordinate Centroid) Measure(Geometry shape)
    {
        var centre = shape.EnvelopeInternal.Centre;
        var (sin0, cos0) = Math.SinCos(Authalic(double.DegreesToRadians(centre.Y), -1));
        double area = 0,
            sumX = 0,
            sumY = 0;
        foreach (var polygon in PolygonExtracter.GetPolygons(shape).Cast<Polygon>())
        {
            foreach (var ring in polygon.Holes.Prepend(polygon.Shell))
            {
                double twice = 0,
                    momentX = 0,
                    momentY = 0,
                    lastX = 0,
                    lastY = 0;
                var points = ring.Coordinates;
                for (var k = 0; k < points.Length; k++)
                {
                    var (sin, cos) = Math.SinCos(Authalic(double.DegreesToRadians(points[k].Y), -1));
                    var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(points[k].X - centre.X));
                    var stretch = Math.Sqrt(2 / Math.Max(1e-12, 1 + sin0 * sin + cos0 * cos * cosLon));
                    var (x, y) = (stretch * cos * sinLon, stretch * (cos0 * sin - sin0 * cos * cosLon));
                    var cross = lastX * y - x * lastY;
                    (twice, momentX, momentY, lastX, lastY) = (
                        twice + cross,
                        momentX + (lastX + x) * cross,
                        momentY + (lastY + y) * cross,
                        x,
                        y
                    );
                }
                var sign = (twice < 0 ? -1 : 1) * (ring == polygon.Shell ? 1 : -1);
                (area, sumX, sumY) = (area + sign * twice / 2, sumX + sign * momentX / 6, sumY + sign * momentY / 6);
            }
        }
        if (!(area > 0))
            return (0, shape.Centroid.Coordinate);
        var (east, north) = (sumX / area, sumY / area);
        var squared = east * east + north * north;
        var (sinArc, cosArc) = (Math.Sqrt(Math.Max(0, 1 - squared / 4)), 1 - squared / 2);
        var latitude = Authalic(Math.Asin(Math.Clamp(cosArc * sin0 + north * sinArc * cos0, -1, 1)), 1);
        return (
            area * AuthalicRadius * AuthalicRadius,
            new(
                centre.X + double.RadiansToDegrees(Math.Atan2(east * sinArc, cos0 * cosArc - north * sinArc * sin0)),
                double.RadiansToDegrees(latitude)
            )
        );
    }

    /// <summary>The centroid, or a point inside where the centroid falls outside.</summary>
    public static Coordinate PointIn(Geometry shape, Coordinate centroid) =>
        shape.Dimension < Dimension.Surface || SimplePointInAreaLocator.Locate(centroid, shape) != Location.Exterior
            ? centroid
            : shape.InteriorPoint.Coordinate;

    // To the latitude on the sphere of equal area (direction -1) and back (1): Snyder's equations 3-14 and 3-18.
    private static double Authalic(double radians, int direction)
    {
        var (sin, cos) = Math.SinCos(2 * radians);
        return radians
            + direction
                * (E2 / 3 + 31 * E2 * E2 / 180 + (direction < 0 ? 59.0 / 560 : 517.0 / 5040) * E2 * E2 * E2)
                * sin
            + (direction < 0 ? 17 : 23) * E2 * E2 / 360 * 2 * sin * cos;
    }
}
