namespace SpatialPMedian.Projections;

/// <summary>Coordinate systems from WKT 1, in Esri's and GDAL's spellings, and WKT 2.</summary>
internal static class WktSystems
{
    private static readonly string[] Wrappers = ["COMPD_CS", "COMPOUNDCRS", "SOURCECRS", "COORDINATEMETADATA"];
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

    public static CoordinateSystem Parse(string text) => Read(WktNode.Parse(text), boundShift: null);

    private static CoordinateSystem Read(WktNode node, double[]? boundShift)
    {
        if (Wrappers.Contains(node.Keyword))
            return Read(node.Children.FirstOrDefault() ?? throw WktNode.Damaged(), boundShift);
        if (node.Keyword == "BOUNDCRS")
            return Read(node.Required("SOURCECRS"), WktDatums.ShiftOf(node.Child("ABRIDGEDTRANSFORMATION")));
        if (IsLongitudeAndLatitude(node))
            return ReadGeographic(node, boundShift);
        if (Projected.Contains(node.Keyword))
            return ReadProjected(node, boundShift);

        throw new NotSupportedException(
            $"its coordinate system, {Words.Quote(node.Name)}, is not tied to places on the Earth's surface"
        );
    }

    // The same keywords open geocentric systems and those with a rotated pole.
    private static bool IsLongitudeAndLatitude(WktNode node) =>
        Geographic.Contains(node.Keyword)
        && node.Child("CS")?.Name != "Cartesian"
        && node.Child("DERIVINGCONVERSION") is null;

    private static CoordinateSystem ReadGeographic(WktNode node, double[]? boundShift) =>
        new(node.Name, WktDatums.Of(node, boundShift), WktNode.DegreesIn(node.AxisUnit)) { Area = StatedArea(node) };

    private static CoordinateSystem ReadProjected(WktNode node, double[]? boundShift)
    {
        var geographic = node.Required(Geographic);
        var conversion = node.Child("CONVERSION") ?? node;
        var unitMetres = node.AxisUnit?.Number(1) ?? 1;

        var parameters = new Dictionary<string, double>();
        foreach (var parameter in conversion.All("PARAMETER"))
            parameters[Words.Bare(parameter.Name)] = parameter.Number(1) * UnitOf(parameter, geographic, unitMetres);

        var method = conversion.Required("PROJECTION", "METHOD").Name;
        var system = new CoordinateSystem(node.Name, WktDatums.Of(geographic, boundShift), unitMetres)
        {
            Method = IsWebMercator(node, method) ? "Popular Visualisation Pseudo Mercator" : method,
            Parameters = parameters,
            Axes = [.. node.All("AXIS").Take(2).Select(axis => axis.Values[^1].ToLowerInvariant())],
        };
        return system with { Area = StatedArea(node) ?? ListedArea(node, system) };
    }

    // WKT 2 gives south, west, north and east.
    private static AreaOfUse? StatedArea(WktNode system)
    {
        var box = (system.Child("USAGE") ?? system).Child("BBOX");
        return box is null ? null : new(box.Number(1), box.Number(0), box.Number(3), box.Number(2));
    }

    // People edit a grid's parameters and leave its name, so the origin must agree too.
    private static AreaOfUse? ListedArea(WktNode node, CoordinateSystem system)
    {
        if ((node.ListedSystem ?? EpsgTable.GridNamed(node.Name)) is not { } listed)
            return null;

        var meridiansApart =
            new MapParameters(listed.Parameters).Meridian - new MapParameters(system.Parameters).Meridian;
        return Math.Abs(meridiansApart) < 0.01 ? listed.Area : null;
    }

    /// <summary>The metres or degrees in a parameter's unit. In WKT 1 that is the unit of the system.</summary>
    private static double UnitOf(WktNode parameter, WktNode geographic, double unitMetres)
    {
        var name = Words.Bare(parameter.Name);
        if (name.Contains("easting") || name.Contains("northing"))
            return parameter.Unit?.Number(1) ?? unitMetres;
        if (name.Contains("scale"))
            return 1;
        return WktNode.DegreesIn(parameter.Unit ?? geographic.AxisUnit);
    }

    // GDAL writes Web Mercator as an ordinary Mercator, and tells the truth only in its name and an extension.
    private static bool IsWebMercator(WktNode system, string method)
    {
        if (!method.StartsWith("Mercator", StringComparison.OrdinalIgnoreCase))
            return false;

        return Words.Bare(system.Name).Contains("pseudomercator")
            || system.Child("AUTHORITY")?.Values is [_, "3857" or "900913"]
            || system.Child("EXTENSION")?.Values[^1].Contains("+a=6378137 +b=6378137") == true;
    }
}
