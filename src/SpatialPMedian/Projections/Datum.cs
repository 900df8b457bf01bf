namespace SpatialPMedian.Projections;

/// <summary>An ellipsoid, and where it sits on the Earth.</summary>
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

    /// <summary>
    /// The most accurate shift meant for a place, as PROJ chooses; else one for somewhere near; else null.
    /// </summary>
    public DatumShift? ShiftAt(Coordinate place)
    {
        var meant = Shifts.Where(shift => shift.Area.Covers(place, marginDegrees: 0));
        return meant.MinBy(shift => shift.AccuracyMetres)
            ?? Shifts.FirstOrDefault(shift => shift.Area.Covers(place, marginDegrees: 1) || HoldsAnywhere(shift));
    }

    // A modern datum is so near WGS 84 that its shift does no harm in any place.
    private bool HoldsAnywhere(DatumShift shift) => HasEllipsoidOf(Wgs84) && shift.IsSlight;
}
