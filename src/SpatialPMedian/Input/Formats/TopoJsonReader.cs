using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace SpatialPMedian.Input.Formats;

/// <summary>TopoJSON: each member of "objects" is a layer, whose shapes are stitched from shared arcs.</summary>
internal sealed class TopoJsonReader
{
    private readonly Source source;
    private readonly Coordinate[][] arcs;
    private readonly double[] scale;
    private readonly double[] translate;
    private long vertices;

    private TopoJsonReader(Source source, JObject topology)
    {
        this.source = source;
        var transform = topology["transform"] as JObject;
        (scale, translate) = (
            transform?["scale"]?.ToObject<double[]>() ?? [1, 1],
            transform?["translate"]?.ToObject<double[]>() ?? [0, 0]
        );
        arcs =
        [
            .. (topology["arcs"] ?? new JArray()).Select(arc =>
            {
                // In a quantised topology each position after an arc's first is a step from the one before.
                double x = 0,
                    y = 0;
                return arc.Select(step =>
                        transform is null
                            ? Position((double)step[0]!, (double)step[1]!)
                            : Position(x += (double)step[0]!, y += (double)step[1]!)
                    )
                    .ToArray();
            }),
        ];
    }

    public static IReadOnlyList<LayerEntry> Layers(Source source, ArraySegment<byte> text, Run run)
    {
        using var json = new JsonTextReader(new StreamReader(new MemoryStream(text.Array!, text.Offset, text.Count)))
        {
            DateParseHandling = DateParseHandling.None,
            MaxDepth = Limits.Nesting,
        };
        var topology = JObject.Load(json, new() { LineInfoHandling = LineInfoHandling.Ignore });
        var reader = new TopoJsonReader(source, topology);
        return
        [
            .. ((topology["objects"] as JObject)?.Properties() ?? []).Select(member => new LayerEntry(member.Name, () =>
            {
                var layer = new LayerBuilder(source, "TopoJSON", run.Cancellation);
                IEnumerable<JToken> features = member.Value["geometries"] is JArray many
                    ? many
                    : new[] { member.Value };
                // Arcs can be used any number of times, so a small file could unfold into an enormous one.
                Limits.Check(
                    reader.vertices += features.Sum(reader.VertexCount),
                    Limits.Vertices,
                    "vertices",
                    source.Name
                );
                foreach (var feature in features)
                {
                    layer.Add(
                        reader.Shape(feature),
                        GeoJsonReader.PropertiesOf(feature["properties"] as JObject, feature["id"])
                    );
                }
                return layer.Build() with { Crs = GeoJsonReader.CrsOf(topology["crs"]) };
            })),
        ];
    }

    private long VertexCount(JToken shape) =>
        (shape["geometries"]?.Sum(VertexCount) ?? 0)
        + ((shape["arcs"] as JArray)?.Descendants().OfType<JValue>().Sum(number => (long)Arc((int)number).Length) ?? 0);

    private Geometry? Shape(JToken shape) =>
        (string?)shape["type"] switch
        {
            null => null,
            "Point" => Point(shape["coordinates"]!),
            "MultiPoint" => Shapes.Factory.CreateMultiPoint([.. shape["coordinates"]!.Select(Point)]),
            "LineString" => Shapes.Factory.CreateLineString(Stitch(shape["arcs"]!)),
            "MultiLineString" => Shapes.Factory.CreateMultiLineString([
                .. shape["arcs"]!.Select(line => Shapes.Factory.CreateLineString(Stitch(line))),
            ]),
            "Polygon" => Shapes.Polygon(shape["arcs"]!.Select(Stitch)),
            "MultiPolygon" => Shapes.Factory.CreateMultiPolygon([
                .. shape["arcs"]!.Select(polygon => Shapes.Polygon(polygon.Select(Stitch))),
            ]),
            "GeometryCollection" => Shapes.Factory.CreateGeometryCollection([
                .. shape["geometries"]!.Select(Shape).OfType<Geometry>(),
            ]),
            var other => throw new BadInputException(
                $"{source.Name} has a geometry of type {Words.Quote(other)}, which TopoJSON doesn't define. Export it again."
            ),
        };

    // A negative number is the complement of an arc to be walked backwards. Each arc starts where the last ended.
    private Coordinate[] Stitch(JToken numbers) =>
        [
            .. numbers
                .Select(number => (int)number)
                .SelectMany(
                    (number, place) =>
                        (number < 0 ? Enumerable.Reverse(Arc(number)) : Arc(number)).Skip(place == 0 ? 0 : 1)
                ),
        ];

    private Coordinate[] Arc(int number) => arcs[number < 0 ? ~number : number];

    private Point Point(JToken position) =>
        Shapes.Factory.CreatePoint(Position((double)position[0]!, (double)position[1]!));

    private Coordinate Position(double x, double y) => new(x * scale[0] + translate[0], y * scale[1] + translate[1]);
}
