namespace SpatialPMedian.Projections;

/// <summary>Coordinate systems from WKT 1, in Esri's and GDAL's spellings, and WKT 2.</summary>
internal static class WktSystems
{
    private static readonly string[] Projected = ["PROJCS", "PROJCRS", "PROJECTEDCRS"];
    private static readonly string[] Geographic =
    [
        "GEOGCS",
        "GEOGCRS",
        "GEOGRAPHICCRS",
        "GEODCRS",
        "GEODETICCRS",
        "BASEGEOGCRS",
        "BASEGEODCRS",
    ];
    private static readonly string[] Units = ["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];

    public static CoordinateSystem Parse(string text) => Read(WktNode.Parse(text), null);

    private static CoordinateSystem Read(WktNode node, double[]? boundShift)
    {
        if (node.Keyword is "COMPD_CS" or "COMPOUNDCRS" or "SOURCECRS" or "COORDINATEMETADATA")
            return Read(node.Children.FirstOrDefault() ?? throw WktNode.Damaged(), boundShift);
        if (node.Keyword == "BOUNDCRS")
        {
            return Read(
                node.Child("SOURCECRS") ?? throw WktNode.Damaged(),
                ShiftOf(node.Child("ABRIDGEDTRANSFORMATION"))
            );
        }

        if (
            Geographic.Contains(node.Keyword)
            && node.Child("CS")?.Name != "Cartesian"
            && node.Child("DERIVINGCONVERSION") is null
        )
        {
            return new(node.Name, DatumOf(node, boundShift), Degrees(UnitOf(node)));
        }

        if (!Projected.Contains(node.Keyword))
        {
            throw new NotSupportedException(
                $"its coordinate system, {Words.Quote(node.Name)}, is not tied to places on the Earth's surface"
            );
        }

        var (geographic, conversion, metres) = (
            node.Child(Geographic) ?? throw WktNode.Damaged(),
            node.Child("CONVERSION") ?? node,
            UnitOf(node)?.Number(1) ?? 1
        );
        var parameters = new Dictionary<string, double>();
        foreach (var parameter in conversion.All("PARAMETER"))
        {
            var name = Words.Bare(parameter.Name);
            parameters[name] =
                parameter.Number(1)
                * (
                    name.Contains("easting") || name.Contains("northing") ? parameter.Child(Units)?.Number(1) ?? metres
                    : name.Contains("scale") ? 1
                    : Degrees(parameter.Child(Units) ?? UnitOf(geographic))
                );
        }
        // GDAL writes Web Mercator as an ordinary Mercator, and tells the truth only in its name and an extension.
        var method = (conversion.Child("PROJECTION", "METHOD") ?? throw WktNode.Damaged()).Name;
        var isWeb =
            method.StartsWith("Mercator", StringComparison.OrdinalIgnoreCase)
            && (
                Words.Bare(node.Name).Contains("pseudomercator")
                || node.Child("AUTHORITY")?.Values is [_, "3857" or "900913"]
                || node.Child("EXTENSION")?.Values[^1].Contains("+a=6378137 +b=6378137") == true
            );
        return new(node.Name, DatumOf(geographic, boundShift), metres)
        {
            Method = isWeb ? "Popular Visualisation Pseudo Mercator" : method,
            Parameters = parameters,
            Axes = [.. node.All("AXIS").Take(2).Select(axis => axis.Values[^1].ToLowerInvariant())],
        };
    }

    private static WktNode? UnitOf(WktNode system) => system.Child(Units) ?? system.Child("AXIS")?.Child(Units);

    // Files round the degree to as few as seven digits, which at 150 degrees east would be a metre.
    private static double Degrees(WktNode? unit) =>
        unit is null ? 1
        : double.RadiansToDegrees(unit.Number(1)) is var degrees && Math.Abs(degrees - 1) < 1e-4 ? 1
        : degrees;

    private static Datum DatumOf(WktNode geographic, double[]? boundShift)
    {
        var node = geographic.Child("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF") ?? throw WktNode.Damaged();
        var ellipsoid = node.Child("SPHEROID", "ELLIPSOID") ?? throw WktNode.Damaged();
        // WKT 1 gives the prime meridian in degrees whatever the system's unit.
        var meridian = geographic.Child("PRIMEM", "PRIMEMERIDIAN") is { } prime
            ? prime.Number(1) * (geographic.Keyword == "GEOGCS" ? 1 : Degrees(prime.Child(Units) ?? UnitOf(geographic)))
            : 0;
        var stated = new Datum(
            node.Name,
            ellipsoid.Number(1) * (ellipsoid.Child(Units)?.Number(1) ?? 1),
            ellipsoid.Number(2),
            meridian,
            []
        );
        if (stated.SemiMajorMetres is < 6.3e6 or > 6.4e6 || stated.InverseFlattening is not (0 or > 100))
            throw new NotSupportedException($"its ellipsoid, {Words.Quote(ellipsoid.Name)}, is not the Earth's");
        if (Words.Bare(node.Name) is "dwgs1984" or "wgs1984" && stated.HasEllipsoidOf(Datum.Wgs84))
            return stated with { Shifts = Datum.Wgs84.Shifts };

        var coded =
            geographic.Child("AUTHORITY", "ID")?.Values is ["EPSG", var code, ..] && int.TryParse(code, out var number)
                ? EpsgTable.System(number)?.Datum
                : null;
        var known = new[] { coded }
            .Concat(EpsgTable.DatumsNamed(node.Name))
            .Concat(EpsgTable.DatumsNamed(geographic.Name))
            .OfType<Datum>()
            .FirstOrDefault(datum => datum.HasEllipsoidOf(stated) && datum.Shifts.Count > 0);
        var given = boundShift
            ?? (
                node.Child("TOWGS84") is { } shift ? [.. shift.Values.Select((_, place) => shift.Number(place))] : null
            );
        // EPSG's shifts come first, as in GDAL: old files carry zeros or rounded ones, and ours are chosen for the place.
        return stated with
        {
            Shifts = known?.Shifts
                ?? (
                    given is not null ? [DatumShift.Everywhere(given)]
                    : Math.Abs(stated.InverseFlattening - Datum.Wgs84.InverseFlattening) < 1e-7
                    && stated.HasEllipsoidOf(Datum.Wgs84)
                        ? Datum.Wgs84.Shifts
                    : []
                ),
        };
    }

    // An abridged transformation gives its scale as a ratio.
    private static double[]? ShiftOf(WktNode? transformation)
    {
        var method = Words.Bare(transformation?.Child("METHOD")?.Name ?? "");
        if (
            !method.StartsWith("geocentrictranslations", StringComparison.Ordinal)
            && !method.StartsWith("positionvector", StringComparison.Ordinal)
            && !method.StartsWith("coordinateframe", StringComparison.Ordinal)
        )
        {
            return null;
        }

        var sign = method[0] == 'c' ? -1 : 1;
        return
        [
            .. transformation!
                .All("PARAMETER")
                .Select(
                    (parameter, place) =>
                        place == 6 ? (parameter.Number(1) - 1) * 1e6 : parameter.Number(1) * (place >= 3 ? sign : 1)
                ),
        ];
    }
}
