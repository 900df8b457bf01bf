using System.Text.RegularExpressions;

namespace SpatialPMedian.Projections;

/// <summary>A coordinate system in one spelling, whichever it came in.</summary>
/// <param name="Name">For people.</param>
/// <param name="Datum">Where it sits on the Earth.</param>
/// <param name="Unit">Metres, or degrees, in one unit of its coordinates.</param>
internal sealed partial record CoordinateSystem(string Name, Datum Datum, double Unit)
{
    public static CoordinateSystem Wgs84 { get; } = new("WGS 84", Datum.Wgs84, 1);

    /// <summary>The projection's name as the definition gives it; null for longitude and latitude.</summary>
    public string? Method { get; init; }

    /// <summary>The projection's parameters by their bare names, in degrees and metres.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = new Dictionary<string, double>();

    /// <summary>The directions of its axes, in lower case, where it states them.</summary>
    public IReadOnlyList<string> Axes { get; init; } = [];

    /// <summary>Where it is meant to be used, if that is known. Real files stray some way outside.</summary>
    public AreaOfUse? Area { get; init; }

    /// <summary>True for a grid whose own order is northing, easting. Many such call the northing X.</summary>
    public bool IsNorthingFirst => Axes is ["north", "east"];

    /// <summary>Reads an EPSG or Esri code, in any usual spelling, or WKT.</summary>
    /// <exception cref="NotSupportedException">It is neither, or the code is unknown.</exception>
    public static CoordinateSystem Parse(string text)
    {
        if (text.Contains('['))
            return WktSystems.Parse(text);

        var bare = Words.Bare(text);
        if (IsWgs84(bare))
            return Wgs84;
        if (bare is "102100" or "esri102100" or "epsg102100" or "900913" or "epsg900913")
            return EpsgTable.System(3857)!;

        var code = Code().Match(text.Trim());
        var system = code.Success ? EpsgTable.System(int.Parse(code.Groups[1].Value)) : null;
        return system
            ?? throw new NotSupportedException($"{Words.Quote(text)} is not a coordinate system that we know");
    }

    // The commonest system is known without unpacking the tables.
    private static bool IsWgs84(string bare) =>
        bare is "wgs84" or "epsg4326" or "urnogcdefcrsepsg4326"
        || bare.EndsWith("crs84", StringComparison.Ordinal)
        || bare.EndsWith("crs84h", StringComparison.Ordinal);

    // 27700, EPSG:27700, EPSG:27700+5701, urn:ogc:def:crs:EPSG:6.6:27700 and .../def/crs/EPSG/0/27700.
    // Esri uses EPSG's numbers too, and people write Esri's after "EPSG:", so the two share one table.
    [GeneratedRegex(
        @"^(?:.*?(?:epsg|esri|wkid|srid)(?:\.xml)?[:/#= ]*(?:[0-9.]*[:/])?)?([0-9]{4,6})(?:\+[0-9]+|,crs:.*)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Code();
}
