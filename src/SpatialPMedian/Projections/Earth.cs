using System.Runtime.CompilerServices;

namespace SpatialPMedian.Projections;

/// <summary>Distances on the WGS 84 ellipsoid, between points in degrees.</summary>
internal static class Earth
{
    public const double Radius = 6378137;
    public const double Flattening = 1 / 298.257223563;
    public const double EccentricitySquared = Flattening * (2 - Flattening);

    private const double MeanDiameter = 2 * 6371008.8;
    private const double LeastMetresPerDegreeNorth = 110_500;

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
        var north = metres / LeastMetresPerDegreeNorth;
        var highestLatitude = Math.Min(90, Math.Max(Math.Abs(box.MinY), Math.Abs(box.MaxY)) + north);
        var east = Math.Min(720, metres / MetresPerDegree(highestLatitude).East);
        return new(box.MinX - east, box.MaxX + east, box.MinY - north, box.MaxY + north);
    }

    public static double Metres(Coordinate from, Coordinate to) => Metres(new Place(from), new Place(to));

    /// <summary>The straight line through the Earth, which is never longer than the geodesic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ChordMetres(in Place from, in Place to)
    {
        var x = from.X - to.X;
        var y = from.Y - to.Y;
        var z = from.Z - to.Z;
        return Math.Sqrt(x * x + y * y + z * z);
    }

    /// <summary>The geodesic distance.</summary>
    public static double Metres(in Place from, in Place to)
    {
        var chord = ChordMetres(from, to);
        var sinHalfArc = chord / MeanDiameter;

        // Under 100 km, bending the chord to the Earth's mean radius is right to a centimetre.
        if (chord < 100_000)
            return chord * (1 + sinHalfArc * sinHalfArc / 6);
        return Vincenty.Metres(from.Degrees, to.Degrees) ?? MeanDiameter * Math.Asin(Math.Min(1, sinHalfArc));
    }

    /// <summary>A point with its position in space worked out, for measuring many distances from.</summary>
    public readonly struct Place
    {
        public Place(Coordinate degrees)
        {
            var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(degrees.Y));
            var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(degrees.X));
            var normal = Radius / Math.Sqrt(1 - EccentricitySquared * sinLat * sinLat);

            Degrees = degrees;
            X = normal * cosLat * cosLon;
            Y = normal * cosLat * sinLon;
            Z = normal * (1 - EccentricitySquared) * sinLat;
        }

        public Coordinate Degrees { get; }

        public double X { get; }

        public double Y { get; }

        public double Z { get; }
    }
}
