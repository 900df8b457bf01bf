namespace SpatialPMedian.Projections;

/// <summary>
/// Lambert's azimuthal equal-area projection, by way of the authalic sphere, whose surface is as large as the
/// ellipsoid's. Its unit is that sphere's radius.
/// </summary>
internal sealed class EqualAreaMap
{
    public const double Radius = 6371007.181;
    private const double E2 = Earth.EccentricitySquared;

    private readonly double centreLongitude;
    private readonly double sinCentre;
    private readonly double cosCentre;

    public EqualAreaMap(Coordinate centre)
    {
        centreLongitude = centre.X;
        (sinCentre, cosCentre) = Math.SinCos(ToAuthalic(double.DegreesToRadians(centre.Y)));
    }

    public (double X, double Y) FromDegrees(Coordinate point)
    {
        var (sin, cos) = Math.SinCos(ToAuthalic(double.DegreesToRadians(point.Y)));
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(point.X - centreLongitude));
        var stretch = Math.Sqrt(2 / Math.Max(1e-12, 1 + sinCentre * sin + cosCentre * cos * cosLon));
        return (stretch * cos * sinLon, stretch * (cosCentre * sin - sinCentre * cos * cosLon));
    }

    public Coordinate ToDegrees(double x, double y)
    {
        // Of the arc from the centre: its cosine, and its sine divided by the distance on the map.
        var squared = x * x + y * y;
        var cosArc = 1 - squared / 2;
        var sinArc = Math.Sqrt(Math.Max(0, 1 - squared / 4));

        var latitude = FromAuthalic(Math.Asin(Math.Clamp(cosArc * sinCentre + y * sinArc * cosCentre, -1, 1)));
        var eastOfCentre = Math.Atan2(x * sinArc, cosCentre * cosArc - y * sinArc * sinCentre);
        return new(centreLongitude + double.RadiansToDegrees(eastOfCentre), double.RadiansToDegrees(latitude));
    }

    // Snyder's equation 3-14.
    private static double ToAuthalic(double radians)
    {
        const double First = E2 / 3 + 31 * E2 * E2 / 180 + 59.0 / 560 * E2 * E2 * E2;
        const double Second = 17 * E2 * E2 / 360;
        var (sin, cos) = Math.SinCos(2 * radians);
        return radians - First * sin + Second * 2 * sin * cos;
    }

    // Snyder's equation 3-18.
    private static double FromAuthalic(double radians)
    {
        const double First = E2 / 3 + 31 * E2 * E2 / 180 + 517.0 / 5040 * E2 * E2 * E2;
        const double Second = 23 * E2 * E2 / 360;
        var (sin, cos) = Math.SinCos(2 * radians);
        return radians + First * sin + Second * 2 * sin * cos;
    }
}
