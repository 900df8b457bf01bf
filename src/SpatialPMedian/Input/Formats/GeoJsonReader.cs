using NetTopologySuite.IO;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// GeoJSON: a collection, a bare feature, an array of features, or one a line. The library reads each geometry. The
/// rest is read here, since it drops the crs member, retypes text that looks like a date and overwrites "id".
/// </summary>
internal sealed class GeoJsonReader
{
    private readonly JsonSerializer geometries = GeoJsonSerializer.Create(Shapes.Factory);
    private readonly Source source;
    private readonly JsonTextReader json;
    private readonly LayerBuilder layer;
    private string? crs;
    private bool isTopology;

    private GeoJsonReader(Source source, JsonTextReader json, Run run) =>
        (this.source, this.json, layer) = (source, json, new(source, "GeoJSON", run.Cancellation));

    public static IReadOnlyList<LayerEntry> Layers(
        Source source,
        string name,
        ArraySegment<byte> text,
        string encoding,
        Run run
    )
    {
        // Counting bytes refuses an oversized file in a moment, where parsing up to the limit would take minutes.
        Limits.Check(text.AsSpan().Count("\"Feature\""u8), Limits.Features, "features", source.Name);
        Limits.Check(text.AsSpan().Count((byte)'[') - 4L * Limits.Features, Limits.Vertices, "vertices", source.Name);
        // RFC 8142 starts each feature of a sequence with a record separator.
        text.AsSpan().Replace((byte)0x1E, (byte)' ');
        using var json = new JsonTextReader(new StreamReader(new MemoryStream(text.Array!, text.Offset, text.Count)))
        {
            DateParseHandling = DateParseHandling.None,
            SupportMultipleContent = true,
            MaxDepth = Limits.Nesting,
        };
        var reader = new GeoJsonReader(source, json, run);
        try
        {
            while (!reader.isTopology && json.Read())
                reader.ReadValue();
        }
        catch (Exception failure)
            when (failure
                    is JsonException
                        or ArgumentException
                        or ParseException
                        or InvalidCastException
                        or NullReferenceException
                        or FormatException
            )
        {
            Limits.Check(json.Depth + 1, Limits.Nesting, "levels of nesting", source.Name);
            var cause = failure is JsonException or ParseException
                ? failure.Message.Split(" Path '")[0]
                : "Its geometry is not laid out as GeoJSON.";
            throw new BadInputException(
                $"{source.Name} can't be read at line {json.LineNumber}, in feature {reader.layer.Count + 1}: {Words.Printable(cause)} Download or export it again.",
                failure
            );
        }
        return reader.isTopology
            ? TopoJsonReader.Layers(source, text, run)
            :
            [
                new(name, () =>
                    reader.layer.Build() with
                    {
                        Crs = reader.crs,
                        IsWgs84ByDefault = true,
                        Encoding = encoding,
                    }
                ),
            ];
    }

    /// <summary>What a legacy crs member names, or null.</summary>
    public static string? CrsOf(JToken? member) =>
        member switch
        {
            JObject crs when crs["properties"] is JObject properties => (string?)properties["name"]
                ?? (properties["code"] is { } code ? $"EPSG:{code}" : properties.ToString(Formatting.None)),
            JValue name => (string?)name,
            _ => member?.ToString(Formatting.None),
        };

    /// <summary>A feature's properties. Its own id is a field too, unless a property has that name.</summary>
    public static IEnumerable<KeyValuePair<string, object?>> PropertiesOf(JObject? properties, JToken? id)
    {
        var pairs = (properties?.Properties() ?? []).Select(property =>
            KeyValuePair.Create(property.Name, ValueOf(property.Value))
        );
        return id is JValue { Value: not null } && properties?["id"] is null
            ? pairs.Append(new("id", ValueOf(id)))
            : pairs;
    }

    private static object? ValueOf(JToken token) =>
        token is JValue { Value: null or string or long or double } plain
            ? plain.Value
            : token.ToString(Formatting.None);

    private void ReadValue()
    {
        if (json.TokenType == JsonToken.StartArray)
        {
            while (Next() != JsonToken.EndArray && !isTopology)
                ReadValue();
        }
        else if (json.TokenType == JsonToken.StartObject)
        {
            ReadObject();
        }
        else if (json.TokenType is not (JsonToken.Comment or JsonToken.Null))
        {
            throw new JsonException("A feature was expected.");
        }
    }

    private void ReadObject()
    {
        var members = new JObject();
        Geometry? geometry = null;
        var isCollection = false;
        while (Next() == JsonToken.PropertyName)
        {
            var name = (string)json.Value!;
            Next();
            if (name is "arcs" or "objects" && json.Depth == 1)
            {
                isTopology = true;
                return;
            }
            if (name == "features")
            {
                isCollection = true;
                ReadValue();
            }
            else if (name == "geometry")
            {
                geometry = ReadGeometry(JToken.Load(json, Loading));
            }
            else
            {
                members[name] = JToken.Load(json, Loading);
            }
        }
        crs = CrsOf(members["crs"]) ?? crs;
        if (isCollection)
            return;
        if (members["coordinates"] is not null || members["geometries"] is not null)
        {
            layer.Add(ReadGeometry(members), []);
        }
        else if (geometry is not null || members["properties"] is not null || members["type"]?.ToString() == "Feature")
        {
            layer.Add(geometry, PropertiesOf(members["properties"] as JObject, members["id"]));
        }
        else
        {
            throw new BadInputException(
                $"{source.Name} is JSON, but not GeoJSON: it has no features. Export the layer as GeoJSON."
            );
        }
    }

    private static JsonLoadSettings Loading { get; } = new() { LineInfoHandling = LineInfoHandling.Ignore };

    private Geometry? ReadGeometry(JToken token)
    {
        if (token is not JObject geometry)
            return token.Type == JTokenType.Null ? null : throw new JsonException("Its geometry is not an object.");
        if (geometry["rings"] is not null || geometry["paths"] is not null || geometry["x"] is not null)
        {
            throw new BadInputException(
                $"{source.Name} is Esri JSON, not GeoJSON. Ask the server for f=geojson, or convert it in a GIS."
            );
        }

        crs = CrsOf(geometry["crs"]) ?? crs;
        if (geometry["geometries"] is JArray parts)
            return Shapes.Factory.CreateGeometryCollection([.. parts.Select(ReadGeometry).OfType<Geometry>()]);
        if (geometry["coordinates"] is not JArray coordinates || !coordinates.Descendants().Any(part => part is JValue))
            return null;
        // The library stumbles on foreign members, so it is shown only these two.
        foreach (
            var foreign in geometry.Properties().Where(member => member.Name is not ("type" or "coordinates")).ToList()
        )
        {
            foreign.Remove();
        }

        return geometry.ToObject<Geometry>(geometries);
    }

    private JsonToken Next()
    {
        while (json.Read())
        {
            if (json.TokenType != JsonToken.Comment)
                return json.TokenType;
        }
        throw new JsonException("The file is cut short.");
    }
}
