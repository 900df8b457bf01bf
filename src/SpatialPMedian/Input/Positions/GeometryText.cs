using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Newtonsoft.Json.Linq;
using SpatialPMedian.Input.Formats;

namespace SpatialPMedian.Input.Positions;

/// <summary>A shape, and the coordinate system that its text named or implied, if any.</summary>
internal sealed record CellShape(Geometry? Shape, string? Crs);

/// <summary>Whole shapes in a cell: WKT, PostGIS's EWKT and hexadecimal WKB, GeoJSON, and pieces of KML.</summary>
internal sealed partial class GeometryText(Source source)
{
    private readonly GeoJsonShapes geoJson = new();

    /// <summary>
    /// The name of the notation that the text opens in, or null. The rest of it may still be damaged.
    /// </summary>
    public static string? NotationOf(string text)
    {
        if (text.StartsWith('{'))
            return text.Contains("coordinates") && text.Contains("type") ? "GeoJSON" : null;
        if (text.StartsWith('<') && text.Contains("<coordinates>"))
            return "KML";
        if (HexWkbStart().IsMatch(text))
            return "WKB";
        return WktStart().IsMatch(text) ? "WKT" : null;
    }

    public static bool IsPlace(string text) => NotationOf(text) is not null || PairText.Parse(text) is not null;

    /// <summary>Null where the text is in no such notation, or is damaged.</summary>
    public CellShape? Parse(string text)
    {
        try
        {
            return NotationOf(text) switch
            {
                "WKT" => FromWkt(text),
                "WKB" => FromWkb(text),
                "GeoJSON" => FromGeoJson(text),
                "KML" => FromKml(text),
                _ => null,
            };
        }
        catch (Exception failure) when (IsFaultInText(failure))
        {
            return null;
        }
    }

    private static bool IsFaultInText(Exception failure) =>
        failure is FormatException or InvalidDataException or XmlException or BadInputException or OverflowException
        || GeoJsonShapes.IsFaultInJson(failure);

    private static string? CrsOf(uint? srid) => srid is null or 0 ? null : $"EPSG:{srid}";

    private static CellShape FromWkt(string text)
    {
        var start = WktStart().Match(text);
        var srid = start.Groups["srid"];
        var shape = WktShapes.Read(text[start.Groups["type"].Index..]);
        return new(shape, CrsOf(srid.Success ? uint.Parse(srid.Value) : null));
    }

    private static CellShape FromKml(string text)
    {
        using var xml = LooseXml.Open(new StringReader($"<Placemark>{text}</Placemark>"));
        return new(KmlPlacemark.ShapeOf(XElement.Load(xml)), "WGS 84");
    }

    private CellShape FromWkb(string text)
    {
        var digits = HexWkbStart().Match(text).Groups["digits"].Index;
        var reader = new WkbReader(Convert.FromHexString(text.AsSpan(digits)), 0, source);
        return new(reader.Read(), CrsOf(reader.Srid));
    }

    // Python prints a geometry with single quotation marks, which the parser takes, and with tuples, which it doesn't.
    private CellShape FromGeoJson(string text)
    {
        using var json = JsonMembers.Open(
            new StringReader(text.Replace(",)", ")").Replace('(', '[').Replace(')', ']'))
        );
        var members = JObject.Load(json, JsonMembers.Loading);
        var shape = geoJson.Read(members["geometry"] ?? members);
        return new(shape, geoJson.TakeCrs());
    }

    // Socrata may put an address on the lines before a point. GeoSPARQL may name CRS84 first.
    [GeneratedRegex(
        $@"^(?:SRID=(?<srid>[0-9]{{1,6}});\s*|<[^>]*CRS84>\s*|(?:[^\n]{{0,200}}\n){{1,4}}(?=POINT))?"
            + $@"(?<type>{WktShapes.Types})\s*(?:ZM|Z|M)?\s*(?:\(\s*(?:[-+.0-9(]|[A-Z]+\s*[A-Z]*\s*\()|EMPTY$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WktStart();

    // A byte order, a type of 1 to 17 with or without the marks for Z, M and a system, and at least a point's numbers.
    [GeneratedRegex(
        @"^(?:\\x|0x)?(?<digits>01[0-9A-Fa-f]{3}[037Bb]00[02468ACEace]0|00[02468ACEace]0000[0-9A-Fa-f]{3})"
            + "[0-9A-Fa-f]{32}"
    )]
    private static partial Regex HexWkbStart();
}
