using SpatialPMedian.Input;

namespace SpatialPMedian.Regions;

/// <summary>Keeps a region in one piece across the 180th meridian.</summary>
internal static class Longitudes
{
    /// <summary>The meridian to centre a region on: Greenwich, unless the region is narrower seen from the far side.</summary>
    public static double MeridianFor(IEnumerable<Geometry> shapes)
    {
        var longitudes = shapes
            .SelectMany(shape => new[] { shape.EnvelopeInternal.MinX, shape.EnvelopeInternal.MaxX })
            .ToList();
        double Width(double meridian) =>
            longitudes.Max(lon => Near(lon, meridian)) - longitudes.Min(lon => Near(lon, meridian));
        return Width(180) < Width(0) - 1 ? 180 : 0;
    }

    public static double Near(double longitude, double meridian) =>
        Math.Abs(longitude - meridian) <= 180 ? longitude : longitude - 360 * Math.Round((longitude - meridian) / 360);

    /// <summary>The shape with no step of more than 180 degrees. A ring that circles a pole is left as it is.</summary>
    public static Geometry Unbroken(Geometry shape) =>
        shape.EnvelopeInternal.Width <= 180 ? shape : Shapes.Map(shape, points =>
            {
                var joined = new Coordinate[points.Length];
                for (var k = 0; k < points.Length; k++)
                    joined[k] = new(Near(points[k].X, k == 0 ? shape.Coordinate.X : joined[k - 1].X), points[k].Y);
                return points[0].Equals2D(points[^1]) && !joined[0].Equals2D(joined[^1]) ? points : joined;
            });

    /// <summary>The part, moved by whole turns to lie near the meridian.</summary>
    public static Geometry Near(Geometry part, double meridian) =>
        Near(part.EnvelopeInternal.Centre.X, meridian) - part.EnvelopeInternal.Centre.X is var turn
        && Math.Abs(turn) > 1
            ? Moved(part, Math.Round(turn))
            : part;

    public static Geometry Moved(Geometry shape, double degrees) =>
        Shapes.Map(shape, points => Array.ConvertAll(points, point => new Coordinate(point.X + degrees, point.Y)));
}
