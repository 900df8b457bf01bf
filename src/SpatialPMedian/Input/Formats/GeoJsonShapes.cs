using NetTopologySuite.IO;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace SpatialPMedian.Input.Formats;

/// <summary>GeoJSON geometries, as a file or a table's cell holds them.</summary>
internal sealed class GeoJsonShapes
{
    private readonly JsonSerializer library = GeoJsonSerializer.Create(Shapes.Factory);
    private string? crs;

    public static bool IsFaultInJson(Exception failure) =>
        failure
            is JsonException
                or ArgumentException
                or ParseException
                or InvalidCastException
                or NullReferenceException
                or FormatException;

    /// <summary>What the legacy crs member of the last geometry names, if it had one.</summary>
    public string? TakeCrs()
    {
        var taken = crs;
        crs = null;
        return taken;
    }

    /// <summary>Null for a geometry that is null or has no coordinates.</summary>
    public Geometry? Read(JToken token)
    {
        if (token.Type == JTokenType.Null)
            return null;
        if (token is not JObject geometry)
            throw new JsonException("Its geometry is not an object.");

        crs = JsonMembers.CrsOf(geometry["crs"]) ?? crs;
        if (geometry["geometries"] is JArray parts)
            return Shapes.Factory.CreateGeometryCollection([.. parts.Select(Read).OfType<Geometry>()]);
        if (geometry["coordinates"] is not JArray coordinates || !coordinates.Descendants().OfType<JValue>().Any())
            return null;
        if (PlainPoint(geometry, coordinates) is { } point)
            return point;

        // The library stumbles on foreign members, so it is shown only these two.
        var foreign = geometry.Properties().Where(member => member.Name is not ("type" or "coordinates")).ToList();
        foreach (var member in foreign)
            member.Remove();
        return geometry.ToObject<Geometry>(library);
    }

    // Incidents come by the million, and the library takes longer over each than the parsing does.
    private static Point? PlainPoint(JObject geometry, JArray coordinates)
    {
        var isPoint = geometry["type"] is JValue { Value: "Point" } && coordinates.Count >= 2;
        if (
            !isPoint
            || coordinates[0] is not JValue { Value: double x }
            || coordinates[1] is not JValue { Value: double y }
        )
        {
            return null;
        }
        return Shapes.Factory.CreatePoint(new Coordinate(x, y));
    }
}
