using Newtonsoft.Json.Linq;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>TopoJSON: each member of "objects" is a layer, whose shapes are stitched from shared arcs.</summary>
internal sealed class TopoJsonReader
{
    private readonly Source source;
    private readonly JObject topology;
    private readonly bool isQuantised;
    private readonly double[] scale;
    private readonly double[] translate;
    private readonly Coordinate[][] arcs;
    private long vertexCount;

    private TopoJsonReader(Source source, JObject topology)
    {
        this.source = source;
        this.topology = topology;

        var transform = topology["transform"] as JObject;
        isQuantised = transform is not null;
        scale = transform?["scale"]?.ToObject<double[]>() ?? [1, 1];
        translate = transform?["translate"]?.ToObject<double[]>() ?? [0, 0];
        arcs = topology["arcs"]?.Select(ReadArc).ToArray() ?? [];
    }

    public static IReadOnlyList<LayerEntry> Layers(Source source, TextFile text, Run run)
    {
        using var json = JsonMembers.Open(text.Open());
        var topology = JObject.Load(json, JsonMembers.Loading);
        var reader = new TopoJsonReader(source, topology);

        var objects = (topology["objects"] as JObject)?.Properties() ?? [];
        return [.. objects.Select(member => new LayerEntry(member.Name, () => reader.ReadLayer(member.Value, run)))];
    }

    private Coordinate[] ReadArc(JToken positions)
    {
        var arc = new List<Coordinate>();
        var x = 0.0;
        var y = 0.0;
        foreach (var position in positions)
        {
            // In a quantised topology each position after an arc's first is a step from the one before.
            x = isQuantised ? x + (double)position[0]! : (double)position[0]!;
            y = isQuantised ? y + (double)position[1]! : (double)position[1]!;
            arc.Add(Transformed(x, y));
        }
        return [.. arc];
    }

    private Layer ReadLayer(JToken member, Run run)
    {
        List<JToken> features = member["geometries"] is JArray many ? [.. many] : [member];

        // Arcs can be used any number of times, so a small file could unfold into an enormous one.
        vertexCount += features.Sum(VertexCount);
        Limits.Check(vertexCount, Limits.Vertices, "vertices", source.Name);

        var layer = new LayerBuilder(source, "TopoJSON", run.Cancellation);
        foreach (var feature in features)
            layer.Add(Shape(feature), JsonMembers.PropertiesOf(feature["properties"] as JObject, feature["id"]));
        return layer.Build() with { Crs = JsonMembers.CrsOf(topology["crs"]) };
    }

    private long VertexCount(JToken shape)
    {
        var inParts = shape["geometries"]?.Sum(VertexCount) ?? 0;
        var arcNumbers = (shape["arcs"] as JArray)?.Descendants().OfType<JValue>() ?? [];
        return inParts + arcNumbers.Sum(number => (long)Arc((int)number).Length);
    }

    private Geometry? Shape(JToken shape)
    {
        var factory = Shapes.Factory;
        return (string?)shape["type"] switch
        {
            null => null,
            "Point" => Point(shape["coordinates"]!),
            "MultiPoint" => factory.CreateMultiPoint([.. shape["coordinates"]!.Select(Point)]),
            "LineString" => Line(shape["arcs"]!),
            "MultiLineString" => factory.CreateMultiLineString([.. shape["arcs"]!.Select(Line)]),
            "Polygon" => Polygon(shape["arcs"]!),
            "MultiPolygon" => factory.CreateMultiPolygon([.. shape["arcs"]!.Select(Polygon)]),
            "GeometryCollection" => Collection(shape["geometries"]!),
            var other => throw UnknownType(other),
        };
    }

    private Point Point(JToken position) =>
        Shapes.Factory.CreatePoint(Transformed((double)position[0]!, (double)position[1]!));

    private LineString Line(JToken arcNumbers) => Shapes.Factory.CreateLineString(Stitch(arcNumbers));

    private Polygon Polygon(JToken rings) => Shapes.Polygon(rings.Select(Stitch));

    private GeometryCollection Collection(JToken parts) =>
        Shapes.Factory.CreateGeometryCollection([.. parts.Select(Shape).OfType<Geometry>()]);

    private Coordinate[] Stitch(JToken arcNumbers)
    {
        var points = new List<Coordinate>();
        foreach (var (place, number) in arcNumbers.Select(number => (int)number).Index())
        {
            var walked = number < 0 ? Enumerable.Reverse(Arc(number)) : Arc(number);

            // Each arc starts where the last ended.
            points.AddRange(place == 0 ? walked : walked.Skip(1));
        }
        return [.. points];
    }

    /// <summary>A negative number is the complement of an arc to be walked backwards.</summary>
    private Coordinate[] Arc(int number) => arcs[number < 0 ? ~number : number];

    private Coordinate Transformed(double x, double y) => new(x * scale[0] + translate[0], y * scale[1] + translate[1]);

    private BadInputException UnknownType(string type) =>
        new(
            $"{source.Name} has a geometry of type {Words.Quote(type)}, which TopoJSON doesn't define. Export it again."
        );
}
