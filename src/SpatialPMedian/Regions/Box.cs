namespace SpatialPMedian.Regions;

/// <summary>A rectangle in degrees. Unlike an Envelope, it costs no allocation.</summary>
internal readonly record struct Box(double West, double South, double East, double North)
{
    public static Box None => new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);

    public bool Meets(in Box other) =>
        West <= other.East && other.West <= East && South <= other.North && other.South <= North;

    public Box With(in Box other) =>
        new(
            double.MinNative(West, other.West),
            double.MinNative(South, other.South),
            double.MaxNative(East, other.East),
            double.MaxNative(North, other.North)
        );

    public Box Grown(double east, double north) => new(West - east, South - north, East + east, North + north);

    public double MetresTo(in Box other, (double East, double North) scale)
    {
        var gapEast = Math.Max(0, Math.Max(West - other.East, other.West - East));
        var gapNorth = Math.Max(0, Math.Max(South - other.North, other.South - North));
        return double.Hypot(gapEast * scale.East, gapNorth * scale.North);
    }
}
