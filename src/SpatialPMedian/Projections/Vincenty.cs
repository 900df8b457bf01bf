namespace SpatialPMedian.Projections;

/// <summary>
/// Vincenty's inverse formula (Survey Review 23, 1975), in his symbols. The geodesic is worked out as a great circle on
/// an auxiliary sphere. Lambda, the difference in longitude on that sphere, is corrected until it stands still; the arc
/// between the points then gives the length.
/// </summary>
internal static class Vincenty
{
    private const double Flattening = Earth.Flattening;
    private const int MostRounds = 50;

    /// <summary>Null where it fails to converge, which is only between near antipodes.</summary>
    public static double? Metres(Coordinate from, Coordinate to)
    {
        var (sin1, cos1) = Math.SinCos(ReducedLatitude(from.Y));
        var (sin2, cos2) = Math.SinCos(ReducedLatitude(to.Y));
        var apart = Math.IEEERemainder(double.DegreesToRadians(to.X - from.X), Math.Tau);

        var lambda = apart;
        for (var round = 0; round < MostRounds; round++)
        {
            var (sinLambda, cosLambda) = Math.SinCos(lambda);
            var sinArc = double.Hypot(cos2 * sinLambda, cos1 * sin2 - sin1 * cos2 * cosLambda);
            var cosArc = sin1 * sin2 + cos1 * cos2 * cosLambda;
            var sinAzimuth = cos1 * cos2 * sinLambda / sinArc;
            var cosAzimuth2 = 1 - sinAzimuth * sinAzimuth;
            var middle = cosAzimuth2 > 1e-15 ? cosArc - 2 * sin1 * sin2 / cosAzimuth2 : 0;
            var arc = new Arc(Math.Atan2(sinArc, cosArc), sinArc, cosArc, middle);

            var corrected = apart + LongitudeCorrection(arc, sinAzimuth, cosAzimuth2);
            if (Math.Abs(corrected - lambda) < 1e-11)
                return Length(arc, cosAzimuth2);
            lambda = corrected;
        }
        return null;
    }

    private static double ReducedLatitude(double degrees) =>
        Math.Atan((1 - Flattening) * Math.Tan(double.DegreesToRadians(degrees)));

    private static double LongitudeCorrection(Arc arc, double sinAzimuth, double cosAzimuth2)
    {
        var c = Flattening / 16 * cosAzimuth2 * (4 + Flattening * (4 - 3 * cosAzimuth2));
        var series = arc.Middle + c * arc.Cos * (2 * arc.Middle * arc.Middle - 1);
        return (1 - c) * Flattening * sinAzimuth * (arc.Radians + c * arc.Sin * series);
    }

    private static double Length(Arc arc, double cosAzimuth2)
    {
        var u2 = cosAzimuth2 * Earth.EccentricitySquared / (1 - Earth.EccentricitySquared);
        var a = 1 + u2 / 16384 * (4096 + u2 * (-768 + u2 * (320 - 175 * u2)));
        var b = u2 / 1024 * (256 + u2 * (-128 + u2 * (74 - 47 * u2)));

        var middle = arc.Middle;
        var second = arc.Cos * (2 * middle * middle - 1);
        var third = b / 6 * middle * (4 * arc.Sin * arc.Sin - 3) * (4 * middle * middle - 3);
        var correction = b * arc.Sin * (middle + b / 4 * (second - third));
        return Earth.Radius * (1 - Flattening) * a * (arc.Radians - correction);
    }

    /// <summary>Sigma. Middle is the cosine of twice the arc from the equator to its midpoint.</summary>
    private readonly record struct Arc(double Radians, double Sin, double Cos, double Middle);
}
