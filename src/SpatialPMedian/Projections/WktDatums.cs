namespace SpatialPMedian.Projections;

/// <summary>The datum of a geographic system in WKT, with the best shifts to WGS 84 that can be found for it.</summary>
internal static class WktDatums
{
    /// <param name="geographic">The system.</param>
    /// <param name="boundShift">The shift that a BOUNDCRS round it gives, if any.</param>
    public static Datum Of(WktNode geographic, double[]? boundShift)
    {
        var node = geographic.Required("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF");
        var stated = Stated(geographic, node);
        var hasWgs84Size = stated.HasEllipsoidOf(Datum.Wgs84);
        if (hasWgs84Size && Words.Bare(node.Name) is "dwgs1984" or "wgs1984")
            return stated with { Shifts = Datum.Wgs84.Shifts };

        // EPSG's shifts come first, as in GDAL: old files carry zeros or rounded ones, and ours are chosen for the
        // place.
        var given = boundShift ?? ShiftIn(node);
        if (KnownToEpsg(geographic, stated) is { } known)
            return stated with { Shifts = known.Shifts };
        if (given is not null)
            return stated with { Shifts = [DatumShift.Everywhere(given)] };

        var hasWgs84Flattening = Math.Abs(stated.InverseFlattening - Datum.Wgs84.InverseFlattening) < 1e-7;
        return hasWgs84Size && hasWgs84Flattening ? stated with { Shifts = Datum.Wgs84.Shifts } : stated;
    }

    /// <summary>The Helmert parameters of an abridged transformation, or null if it is of another kind.</summary>
    public static double[]? ShiftOf(WktNode? transformation)
    {
        var method = Words.Bare(transformation?.Child("METHOD")?.Name ?? "");
        var isCoordinateFrame = method.StartsWith("coordinateframe", StringComparison.Ordinal);
        var isPositionVector =
            method.StartsWith("positionvector", StringComparison.Ordinal)
            || method.StartsWith("geocentrictranslations", StringComparison.Ordinal);
        if (transformation is null || !(isCoordinateFrame || isPositionVector))
            return null;

        return [.. transformation.All("PARAMETER").Select((parameter, place) => Converted(parameter.Number(1), place))];

        // The scale is given as a ratio, and the two conventions turn in opposite directions.
        double Converted(double value, int place) =>
            place switch
            {
                < 3 => value,
                6 => (value - 1) * 1e6,
                _ => isCoordinateFrame ? -value : value,
            };
    }

    private static Datum Stated(WktNode geographic, WktNode node)
    {
        var ellipsoid = node.Required("SPHEROID", "ELLIPSOID");
        var semiMajorMetres = ellipsoid.Number(1) * (ellipsoid.Unit?.Number(1) ?? 1);
        var inverseFlattening = ellipsoid.Number(2);
        var primeMeridian = PrimeMeridianOf(geographic);

        if (semiMajorMetres is < 6.3e6 or > 6.4e6 || inverseFlattening is not (0 or > 100))
            throw new NotSupportedException($"its ellipsoid, {Words.Quote(ellipsoid.Name)}, is not the Earth's");
        return new(node.Name, semiMajorMetres, inverseFlattening, primeMeridian, Shifts: []);
    }

    private static double PrimeMeridianOf(WktNode geographic)
    {
        if (geographic.Child("PRIMEM", "PRIMEMERIDIAN") is not { } meridian)
            return 0;

        // WKT 1 gives it in degrees whatever the system's unit.
        if (geographic.Keyword == "GEOGCS")
            return meridian.Number(1);
        return meridian.Number(1) * WktNode.DegreesIn(meridian.Unit ?? geographic.AxisUnit);
    }

    private static double[]? ShiftIn(WktNode datum) =>
        datum.Child("TOWGS84") is { } shift ? [.. Enumerable.Range(0, shift.Values.Count).Select(shift.Number)] : null;

    /// <summary>EPSG's datum of this code or name, so long as it has the stated ellipsoid and some shift.</summary>
    private static Datum? KnownToEpsg(WktNode geographic, Datum stated) =>
        DatumsCoded(geographic)
            .Concat(EpsgTable.DatumsNamed(stated.Name))
            .Concat(EpsgTable.DatumsNamed(geographic.Name))
            .FirstOrDefault(datum => datum.HasEllipsoidOf(stated) && datum.Shifts.Count > 0);

    private static IEnumerable<Datum> DatumsCoded(WktNode geographic) =>
        geographic.ListedSystem is { } system ? [system.Datum] : [];
}
