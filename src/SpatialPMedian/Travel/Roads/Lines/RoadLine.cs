using SpatialPMedian.Input;

namespace SpatialPMedian.Travel.Roads.Lines;

/// <summary>One drivable line of a layer, in degrees with the region's longitudes.</summary>
internal sealed record RoadLine(Feature Row, Coordinate[] Points, Driving Driving);

/// <summary>A position to about a centimetre. Points at one spot are one vertex.</summary>
internal readonly record struct Spot(long X, long Y)
{
    public static Spot Of(Coordinate point) => new((long)Math.Round(point.X * 1e7), (long)Math.Round(point.Y * 1e7));
}
