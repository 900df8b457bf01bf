using NetTopologySuite.IO;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// GeoJSON: a collection, a bare feature, an array of features, or one a line. The library reads each geometry. The
/// rest is read here, since it drops the crs member, retypes text that looks like a date and overwrites "id".
/// </summary>
internal sealed class GeoJsonReader(Source source, JsonTextReader json, Run run)
{
    private const byte RecordSeparator = 0x1E;

    private readonly JsonSerializer geometries = GeoJsonSerializer.Create(Shapes.Factory);
    private readonly LayerBuilder layer = new(source, "GeoJSON", run.Cancellation);
    private string? crs;
    private bool isTopology;

    public static IReadOnlyList<LayerEntry> Layers(
        Source source,
        string name,
        ArraySegment<byte> text,
        string encoding,
        Run run
    )
    {
        CheckLimits(source, text);

        // RFC 8142 starts each feature of a sequence with a record separator.
        text.AsSpan().Replace(RecordSeparator, (byte)' ');
        using var json = JsonMembers.Open(text);
        json.SupportMultipleContent = true;

        var reader = new GeoJsonReader(source, json, run);
        reader.ReadAll();
        return reader.isTopology ? TopoJsonReader.Layers(source, text, run) : [new(name, () => reader.Build(encoding))];
    }

    // Counting bytes refuses an oversized file in a moment, where parsing up to the limit would take minutes.
    private static void CheckLimits(Source source, ReadOnlySpan<byte> text)
    {
        Limits.Check(text.Count("\"Feature\""u8), Limits.Features, "features", source.Name);

        // Each vertex opens a bracket, and each feature a few more.
        var leastVertices = text.Count((byte)'[') - 4L * Limits.Features;
        Limits.Check(leastVertices, Limits.Vertices, "vertices", source.Name);
    }

    private static bool IsFaultInFile(Exception failure) =>
        failure
            is JsonException
                or ArgumentException
                or ParseException
                or InvalidCastException
                or NullReferenceException
                or FormatException;

    private Layer Build(string encoding) =>
        layer.Build() with
        {
            Crs = crs,
            IsWgs84ByDefault = true,
            Encoding = encoding,
        };

    private void ReadAll()
    {
        try
        {
            while (!isTopology && json.Read())
                ReadValue();
        }
        catch (Exception failure) when (IsFaultInFile(failure))
        {
            Limits.Check(json.Depth + 1, Limits.Nesting, "levels of nesting", source.Name);
            throw Unreadable(failure);
        }
    }

    private void ReadValue()
    {
        switch (json.TokenType)
        {
            case JsonToken.StartArray:
                while (Next() != JsonToken.EndArray && !isTopology)
                    ReadValue();
                break;
            case JsonToken.StartObject:
                ReadObject();
                break;
            case JsonToken.Comment or JsonToken.Null:
                break;
            default:
                throw new JsonException("A feature was expected.");
        }
    }

    /// <summary>
    /// Members come in any order, so only its end shows whether an object is a collection or a feature.
    /// </summary>
    private void ReadObject()
    {
        var members = new JObject();
        Geometry? geometry = null;
        var isCollection = false;
        while (Next() == JsonToken.PropertyName)
        {
            var name = (string)json.Value!;
            Next();
            switch (name)
            {
                case "arcs" or "objects" when json.Depth == 1:
                    isTopology = true;
                    return;
                case "features":
                    isCollection = true;
                    ReadValue();
                    break;
                case "geometry":
                    geometry = ReadGeometry(JToken.Load(json, JsonMembers.Loading));
                    break;
                default:
                    members[name] = JToken.Load(json, JsonMembers.Loading);
                    break;
            }
        }

        crs = JsonMembers.CrsOf(members["crs"]) ?? crs;
        if (!isCollection)
            AddFeature(members, geometry);
    }

    private void AddFeature(JObject members, Geometry? geometry)
    {
        var isBareGeometry = members["coordinates"] is not null || members["geometries"] is not null;
        var isFeature =
            geometry is not null || members["properties"] is not null || members["type"]?.ToString() == "Feature";

        if (isBareGeometry)
            layer.Add(ReadGeometry(members), []);
        else if (isFeature)
            layer.Add(geometry, JsonMembers.PropertiesOf(members["properties"] as JObject, members["id"]));
        else
            throw NotGeoJson();
    }

    private Geometry? ReadGeometry(JToken token)
    {
        if (token.Type == JTokenType.Null)
            return null;
        if (token is not JObject geometry)
            throw new JsonException("Its geometry is not an object.");
        if (geometry["rings"] is not null || geometry["paths"] is not null || geometry["x"] is not null)
            throw EsriJson();

        crs = JsonMembers.CrsOf(geometry["crs"]) ?? crs;
        if (geometry["geometries"] is JArray parts)
            return Shapes.Factory.CreateGeometryCollection([.. parts.Select(ReadGeometry).OfType<Geometry>()]);

        var hasNumbers = geometry["coordinates"] is JArray nested && nested.Descendants().OfType<JValue>().Any();
        if (!hasNumbers)
            return null;

        // The library stumbles on foreign members, so it is shown only these two.
        var foreign = geometry.Properties().Where(member => member.Name is not ("type" or "coordinates")).ToList();
        foreach (var member in foreign)
            member.Remove();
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

    private BadInputException Unreadable(Exception failure)
    {
        var cause = failure is JsonException or ParseException
            ? failure.Message.Split(" Path '")[0]
            : "Its geometry is not laid out as GeoJSON.";
        return new(
            $"{source.Name} can't be read at line {json.LineNumber}, in feature {layer.Count + 1}: "
                + $"{Words.Printable(cause)} Download or export it again.",
            failure
        );
    }

    private BadInputException NotGeoJson() =>
        new($"{source.Name} is JSON, but not GeoJSON: it has no features. Export the layer as GeoJSON.");

    private BadInputException EsriJson() =>
        new($"{source.Name} is Esri JSON, not GeoJSON. Ask the server for f=geojson, or convert it in a GIS.");
}
