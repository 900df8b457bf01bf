namespace SpatialPMedian.Projections;

/// <summary>A box in degrees. Across the 180th meridian its east is less than its west.</summary>
internal sealed record AreaOfUse(double West, double South, double East, double North)
{
    public static AreaOfUse World { get; } = new(-180, -90, 180, 90);

    public double WidthDegrees => East > West ? East - West : East - West + 360;

    public bool Covers(Coordinate place, double marginDegrees)
    {
        var isBetweenParallels = place.Y >= South - marginDegrees && place.Y <= North + marginDegrees;
        var eastOfEdge = (place.X - West + marginDegrees + 720) % 360;
        return isBetweenParallels && eastOfEdge <= WidthDegrees + 2 * marginDegrees;
    }
}
