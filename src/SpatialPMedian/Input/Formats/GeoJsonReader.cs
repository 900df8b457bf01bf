using NetTopologySuite.IO;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// GeoJSON: a collection, a bare feature, an array of features, or one a line. The library reads each geometry. The
/// rest is read here, since it drops the crs member, retypes text that looks like a date and overwrites "id".
/// </summary>
internal sealed class GeoJsonReader(Source source, JsonTextReader json, Run run)
{
    private readonly GeoJsonShapes shapes = new();
    private readonly LayerBuilder layer = new(source, "GeoJSON", run.Cancellation);
    private JObject lastCollection = [];
    private string? crs;
    private bool isTopology;

    public static IReadOnlyList<LayerEntry> Layers(Source source, string name, TextFile text, Run run)
    {
        CheckLimits(source, text);

        using var json = JsonMembers.Open(text.Open());
        json.SupportMultipleContent = true;
        var reader = new GeoJsonReader(source, json, run);
        reader.ReadAll();

        if (reader.isTopology)
            return TopoJsonReader.Layers(source, text, run);
        return [new(name, () => reader.Build(text.Encoding.WebName))];
    }

    // Counting refuses an oversized file in a moment, where parsing up to the limit would take minutes.
    private static void CheckLimits(Source source, TextFile text)
    {
        // Each vertex opens a bracket, and each feature a few more.
        var counts = text.Count("\"Feature\"", "[");
        Limits.Check(counts[0], Limits.Features, "features", source.Name);
        Limits.Check(counts[1] - 4L * Limits.Features, Limits.Vertices, "vertices", source.Name);
    }

    private Layer Build(string encoding) =>
        layer.Build() with
        {
            Crs = crs,
            IsWgs84ByDefault = true,
            Encoding = encoding,
            CutShort = DownloadPages.CutShort(lastCollection, layer.Count),
        };

    private void ReadAll()
    {
        try
        {
            while (!isTopology && json.Read())
                ReadValue();
        }
        catch (Exception failure) when (GeoJsonShapes.IsFaultInJson(failure))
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
        if (isCollection)
            lastCollection = members;
        else
            AddFeature(members, geometry);
    }

    private void AddFeature(JObject members, Geometry? geometry)
    {
        var isBareGeometry = members["coordinates"] is not null || members["geometries"] is not null;
        var isFeature =
            geometry is not null || members["properties"] is not null || members["type"]?.ToString() == "Feature";

        if (isBareGeometry)
            layer.Add(ReadGeometry(members), []);
        else if (members["attributes"] is JObject && members["type"] is null)
            throw EsriJson();
        else if (isFeature)
            layer.Add(geometry, JsonMembers.PropertiesOf(members["properties"] as JObject, members["id"]));
        else
            throw NotGeoJson(members);
    }

    private Geometry? ReadGeometry(JToken token)
    {
        if (token is JObject geometry && (geometry["rings"] ?? geometry["paths"] ?? geometry["x"]) is not null)
            throw EsriJson();

        var shape = shapes.Read(token);
        crs = shapes.TakeCrs() ?? crs;
        return shape;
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

    private BadInputException NotGeoJson(JObject members)
    {
        if (members["error"] is JObject error && error["message"] is JValue message)
            return new($"{source.Name} is a server's error message: {Words.Quote($"{message}")}. Download it again.");
        return new($"{source.Name} is JSON, but not GeoJSON: it has no features. Export the layer as GeoJSON.");
    }

    private BadInputException EsriJson() =>
        new($"{source.Name} is Esri JSON, not GeoJSON. Ask the server for f=geojson, or convert it in a GIS.");
}
