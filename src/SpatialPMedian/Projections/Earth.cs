namespace SpatialPMedian.Projections;

/// <summary>Distances on the WGS 84 ellipsoid, between points in degrees.</summary>
internal static class Earth
{
    public const double Radius = 6378137;
    public const double Flattening = 1 / 298.257223563;
    public const double EccentricitySquared = Flattening * (2 - Flattening);

    /// <summary>The metres in a degree of longitude and of latitude, at a latitude.</summary>
    public static (double East, double North) MetresPerDegree(double latitude)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        var w = 1 - EccentricitySquared * sin * sin;
        var across = Radius / Math.Sqrt(w) * Math.PI / 180;
        return (Math.Max(1e-6, across * cos), across * (1 - EccentricitySquared) / w);
    }

    /// <summary>A box grown by at least so many metres on every side.</summary>
    public static Envelope Expanded(Envelope box, double metres)
    {
        var north = metres / 110_500;
        var east = Math.Min(
            720,
            metres / MetresPerDegree(Math.Min(90, Math.Max(Math.Abs(box.MinY), Math.Abs(box.MaxY)) + north)).East
        );
        return new(box.MinX - east, box.MaxX + east, box.MinY - north, box.MaxY + north);
    }

    public static double Metres(Coordinate from, Coordinate to) => Metres(new Place(from), new Place(to));

    /// <summary>The geodesic distance. Under 100 km, bending the chord to the Earth's mean radius is right to a centimetre.</summary>
    public static double Metres(in Place from, in Place to)
    {
        var (x, y, z) = (from.X - to.X, from.Y - to.Y, from.Z - to.Z);
        var chord = Math.Sqrt(x * x + y * y + z * z);
        var half = chord / (2 * 6371008.8);
        return chord < 100_000
            ? chord * (1 + half * half / 6)
            : Vincenty(from.Degrees, to.Degrees) ?? 2 * 6371008.8 * Math.Asin(Math.Min(1, half));
    }

    // Vincenty's inverse formula (Survey Review 23, 1975). It fails to converge only between near antipodes.
    private static double? Vincenty(Coordinate from, Coordinate to)
    {
        var (sin1, cos1) = Math.SinCos(Math.Atan((1 - Flattening) * Math.Tan(double.DegreesToRadians(from.Y))));
        var (sin2, cos2) = Math.SinCos(Math.Atan((1 - Flattening) * Math.Tan(double.DegreesToRadians(to.Y))));
        var apart = Math.IEEERemainder(double.DegreesToRadians(to.X - from.X), Math.Tau);
        var lambda = apart;
        for (var round = 0; round < 50; round++)
        {
            var (sinLambda, cosLambda) = Math.SinCos(lambda);
            var (sinArc, cosArc) = (
                double.Hypot(cos2 * sinLambda, cos1 * sin2 - sin1 * cos2 * cosLambda),
                sin1 * sin2 + cos1 * cos2 * cosLambda
            );
            var (arc, sinAzimuth) = (Math.Atan2(sinArc, cosArc), cos1 * cos2 * sinLambda / sinArc);
            var cosAzimuth2 = 1 - sinAzimuth * sinAzimuth;
            var middle = cosAzimuth2 > 1e-15 ? cosArc - 2 * sin1 * sin2 / cosAzimuth2 : 0;
            var c = Flattening / 16 * cosAzimuth2 * (4 + Flattening * (4 - 3 * cosAzimuth2));
            var before = lambda;
            lambda =
                apart
                + (1 - c)
                    * Flattening
                    * sinAzimuth
                    * (arc + c * sinArc * (middle + c * cosArc * (2 * middle * middle - 1)));
            if (!(Math.Abs(lambda - before) < 1e-11))
                continue;
            var u = cosAzimuth2 * EccentricitySquared / (1 - EccentricitySquared);
            var (a, b) = (
                1 + u / 16384 * (4096 + u * (-768 + u * (320 - 175 * u))),
                u / 1024 * (256 + u * (-128 + u * (74 - 47 * u)))
            );
            var correction =
                b
                * sinArc
                * (
                    middle
                    + b
                        / 4
                        * (
                            cosArc * (2 * middle * middle - 1)
                            - b / 6 * middle * (4 * sinArc * sinArc - 3) * (4 * middle * middle - 3)
                        )
                );
            return Radius * (1 - Flattening) * a * (arc - correction);
        }
        return null;
    }

    /// <summary>A point with its position in space worked out, for measuring many distances from.</summary>
    public readonly struct Place
    {
        public Place(Coordinate degrees)
        {
            var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(degrees.Y));
            var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(degrees.X));
            var normal = Radius / Math.Sqrt(1 - EccentricitySquared * sinLat * sinLat);
            (Degrees, X, Y, Z) = (
                degrees,
                normal * cosLat * cosLon,
                normal * cosLat * sinLon,
                normal * (1 - EccentricitySquared) * sinLat
            );
        }

        public Coordinate Degrees { get; }

        public double X { get; }

        public double Y { get; }

        public double Z { get; }
    }
}
