using SpatialPMedian.Input;

namespace SpatialPMedian.Regions;

/// <summary>Geocoders and exports write a position that they lack as 0, 0. It is real only among neighbours.</summary>
internal static class NullIsland
{
    /// <summary>The layer, with no geometry on the rows that are a point there.</summary>
    public static Layer Cleared(Layer layer)
    {
        if (!layer.Features.Any(IsThere))
            return layer;

        var others = layer.Features.Where(row => !IsThere(row)).Select(row => row.Geometry).OfType<Geometry>();
        if (!IsFarFrom(others.SelectMany(shape => shape.Coordinates)))
            return layer;
        return layer with
        {
            Features = [.. layer.Features.Select(row => IsThere(row) ? row with { Geometry = null } : row)],
        };
    }

    public static bool IsAt(Coordinate point) => point is { X: 0, Y: 0 };

    /// <summary>True where most of the points are much nearer to each other than any is to 0, 0.</summary>
    public static bool IsFarFrom(IEnumerable<Coordinate> points)
    {
        var all = points.ToList();
        if (all.Count == 0)
            return false;

        var spacing = new Envelope(all).Diameter / Math.Sqrt(all.Count);
        return all.Min(point => double.Hypot(point.X, point.Y)) > Math.Max(1, 3 * spacing);
    }

    private static bool IsThere(Feature row) =>
        row.Geometry is IPuntal && row.Geometry.NumPoints == 1 && IsAt(row.Geometry.Coordinate);
}
