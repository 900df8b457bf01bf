namespace SpatialPMedian.Projections;

/// <param name="Name">For people.</param>
/// <param name="SemiMajorMetres">The ellipsoid's equatorial radius.</param>
/// <param name="InverseFlattening">0 for a sphere.</param>
/// <param name="PrimeMeridian">In degrees east of Greenwich.</param>
/// <param name="Shifts">The known ways to WGS 84, in order of preference.</param>
internal sealed record Datum(
    string Name,
    double SemiMajorMetres,
    double InverseFlattening,
    double PrimeMeridian,
    IReadOnlyList<DatumShift> Shifts
)
{
    public static Datum Wgs84 { get; } = new("WGS 84", 6378137, 298.257223563, 0, [DatumShift.Everywhere([])]);

    public double SemiMinorMetres =>
        InverseFlattening > 0 ? SemiMajorMetres * (1 - 1 / InverseFlattening) : SemiMajorMetres;

    public bool HasEllipsoidOf(Datum other) =>
        Math.Abs(SemiMajorMetres - other.SemiMajorMetres) < 1 && Math.Abs(SemiMinorMetres - other.SemiMinorMetres) < 1;

    /// <summary>The most accurate shift meant for a place, as PROJ chooses; else one for somewhere near; else null.</summary>
    public DatumShift? ShiftAt(Coordinate place) =>
        Shifts.Where(shift => shift.Covers(place, 0)).MinBy(shift => shift.AccuracyMetres)
        ?? Shifts.FirstOrDefault(shift =>
            shift.Covers(place, 1)
            || (HasEllipsoidOf(Wgs84) && Array.TrueForAll(shift.Parameters[..3], metres => Math.Abs(metres) < 3))
        );
}

/// <summary>A Helmert shift in the position-vector convention (metres, arc seconds, parts per million), and where it holds.</summary>
internal sealed record DatumShift(
    double West,
    double South,
    double East,
    double North,
    double AccuracyMetres,
    double[] Parameters
)
{
    public bool IsNothing => Array.TrueForAll(Parameters, parameter => parameter == 0);

    public static DatumShift Everywhere(double[] parameters) =>
        new(-180, -90, 180, 90, 0, [.. parameters.Concat(new double[7]).Take(7)]);

    public bool Covers(Coordinate place, double marginDegrees) =>
        place.Y >= South - marginDegrees
        && place.Y <= North + marginDegrees
        && (place.X - West + marginDegrees + 720) % 360
            <= (East > West ? East - West : East - West + 360) + 2 * marginDegrees;
}
