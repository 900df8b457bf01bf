using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>KML placemarks. Each folder that holds some is a layer, as in GDAL. Links and entities are never followed.</summary>
internal static partial class KmlReader
{
    public static IReadOnlyList<LayerEntry> Layers(Source source, string stem, byte[] bytes, Run run)
    {
        var declared =
            Declaration().Match(TextDecoding.Head(bytes)) is { Success: true } match
            && Encodings.Named(match.Groups[1].Value) is { CodePage: not (1200 or 1201) } named
                ? named
                : null;
        var (text, encoding) = TextDecoding.ToUtf8(bytes, source, run, declared);
        Limits.Check(text.AsSpan().Count("<Placemark"u8), Limits.Features, "features", source.Name);
        text = text[Math.Max(0, text.AsSpan().IndexOf((byte)'<'))..];
        CheckNesting(text, source);

        var (layers, folders) = (
            new OrderedDictionary<string, LayerBuilder>(),
            new Stack<(int Depth, string Name)>([(-2, stem)])
        );
        using var xml = Open(text);
        for (xml.Read(); !xml.EOF; )
        {
            var element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : null;
            while (element is not null && folders.Peek().Depth >= xml.Depth)
                folders.Pop();
            if (element == "Placemark")
            {
                var placemark = (XElement)XNode.ReadFrom(xml);
                layers.TryAdd(folders.Peek().Name, new(source, "KML", run.Cancellation));
                layers[folders.Peek().Name]
                    .Add(
                        Shapes.Factory.BuildGeometry([.. placemark.Descendants().Select(Shape).OfType<Geometry>()]),
                        Properties(placemark)
                    );
            }
            else if (element == "name" && folders.Peek().Depth == xml.Depth - 1)
            {
                folders.Push((folders.Pop().Depth, ((XElement)XNode.ReadFrom(xml)).Value.Trim()));
            }
            else
            {
                if (element is "Folder" or "Document")
                    folders.Push((xml.Depth, folders.Peek().Name));
                xml.Read();
            }
        }
        return
        [
            .. layers.Select(layer => new LayerEntry(layer.Key, () =>
                layer.Value.Build() with
                {
                    IsWgs84ByDefault = true,
                    Encoding = encoding,
                }
            )),
        ];
    }

    private static XmlTextReader Open(ArraySegment<byte> text) =>
        new(new StreamReader(new MemoryStream(text.Array!, text.Offset, text.Count)))
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            EntityHandling = EntityHandling.ExpandEntities,
        };

    private static void CheckNesting(ArraySegment<byte> text, Source source)
    {
        using var xml = Open(text);
        while (xml.Read())
            Limits.Check(xml.Depth, Limits.Nesting, "levels of nesting", source.Name);
    }

    private static IEnumerable<KeyValuePair<string, object?>> Properties(XElement placemark) =>
        [
            .. Children(placemark, "name").Select(name => Pair("Name", name)),
            .. Children(placemark, "description").Select(description => Pair("description", description)),
            .. placemark.Attributes("id").Select(id => new KeyValuePair<string, object?>("id", id.Value)),
            .. placemark
                .Descendants()
                .Where(data => data.Name.LocalName is "SimpleData" or "Data" && data.Attribute("name") is not null)
                .Select(data =>
                    Pair(
                        data.Attribute("name")!.Value,
                        data.Name.LocalName == "Data" ? Children(data, "value").FirstOrDefault() : data
                    )
                ),
        ];

    private static KeyValuePair<string, object?> Pair(string name, XElement? value) => new(name, value?.Value.Trim());

    private static Geometry? Shape(XElement element) =>
        element.Name.LocalName switch
        {
            "Point" => Positions(element) is [var point, ..] ? Shapes.Factory.CreatePoint(point) : null,
            "LineString" => Shapes.Factory.CreateLineString(Positions(element)),
            "Polygon" => Shapes.Polygon(
                Children(element, "outerBoundaryIs")
                    .Concat(Children(element, "innerBoundaryIs"))
                    .SelectMany(side => Children(side, "LinearRing"))
                    .Select(Positions)
            ),
            _ => null,
        };

    // Tuples are lon,lat[,height] with white space between them; real files have spaces after the commas too.
    private static Coordinate[] Positions(XElement shape) =>
        [
            .. SpacedComma()
                .Replace(Children(shape, "coordinates").FirstOrDefault()?.Value ?? "", ",")
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                .Select(tuple =>
                    tuple.Split(',') is { Length: 2 or 3 } numbers
                        ? new Coordinate(
                            double.Parse(numbers[0], CultureInfo.InvariantCulture),
                            double.Parse(numbers[1], CultureInfo.InvariantCulture)
                        )
                        : throw new InvalidDataException($"{Words.Quote(tuple)} is not a longitude and latitude.")
                ),
        ];

    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    [GeneratedRegex(@"^\s*<\?xml[^>]*encoding\s*=\s*[""']([^""']+)")]
    private static partial Regex Declaration();

    [GeneratedRegex(@" ?,\s+| ,")]
    private static partial Regex SpacedComma();
}
