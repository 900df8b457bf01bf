using SpatialPMedian.Input;

namespace SpatialPMedian.Regions;

/// <summary>Keeps a region in one piece across the 180th meridian.</summary>
internal static class Longitudes
{
    /// <summary>The meridian to centre a region on: Greenwich, unless it is narrower seen from the far side.</summary>
    public static double MeridianFor(IEnumerable<Geometry> shapes)
    {
        var longitudes = shapes
            .SelectMany(shape => new[] { shape.EnvelopeInternal.MinX, shape.EnvelopeInternal.MaxX })
            .ToList();
        double Width(double meridian) =>
            longitudes.Max(lon => Near(lon, meridian)) - longitudes.Min(lon => Near(lon, meridian));
        return Width(180) < Width(0) - 1 ? 180 : 0;
    }

    /// <summary>The longitude, moved by whole turns to within 180 degrees of the meridian.</summary>
    public static double Near(double longitude, double meridian) =>
        Math.Abs(longitude - meridian) <= 180 ? longitude : longitude - 360 * Math.Round((longitude - meridian) / 360);

    /// <summary>The shape with no step of more than 180 degrees. A ring that circles a pole is left as it is.</summary>
    public static Geometry Unbroken(Geometry shape)
    {
        if (shape.EnvelopeInternal.Width <= 180)
            return shape;
        return Shapes.Map(shape, points => Unbroken(points, shape.Coordinate.X));
    }

    /// <summary>The part, moved by whole turns to lie near the meridian.</summary>
    public static Geometry Near(Geometry part, double meridian)
    {
        var middle = part.EnvelopeInternal.Centre.X;
        var turn = Near(middle, meridian) - middle;
        return Math.Abs(turn) > 1 ? Moved(part, Math.Round(turn)) : part;
    }

    public static Geometry Moved(Geometry shape, double degrees) =>
        Shapes.Map(shape, points => Array.ConvertAll(points, point => new Coordinate(point.X + degrees, point.Y)));

    private static Coordinate[] Unbroken(Coordinate[] points, double startLongitude)
    {
        var joined = new Coordinate[points.Length];
        var longitude = startLongitude;
        for (var k = 0; k < points.Length; k++)
        {
            longitude = Near(points[k].X, longitude);
            joined[k] = new(longitude, points[k].Y);
        }

        var circlesAPole = points[0].Equals2D(points[^1]) && !joined[0].Equals2D(joined[^1]);
        return circlesAPole ? points : joined;
    }
}
