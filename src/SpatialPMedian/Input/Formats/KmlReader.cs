using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// KML. Each folder that holds some placemarks is a layer, as in GDAL. Links and entities are never followed.
/// </summary>
internal sealed partial class KmlReader(Source source, string stem, Run run)
{
    private readonly OrderedDictionary<string, LayerBuilder> layers = [];

    /// <summary>The folders round the element being read, over one that stands for the file and never closes.</summary>
    private readonly Stack<Folder> folders = new([new Folder(-2, stem)]);

    public static IReadOnlyList<LayerEntry> Layers(Source source, string stem, byte[] bytes, Run run)
    {
        var (text, encoding) = TextDecoding.ToUtf8(bytes, source, run, DeclaredEncoding(bytes));
        Limits.Check(text.AsSpan().Count("<Placemark"u8), Limits.Features, "features", source.Name);

        // XML allows nothing before its declaration, but real files have blank lines there.
        text = text[Math.Max(0, text.AsSpan().IndexOf((byte)'<'))..];
        CheckNesting(text, source);

        var reader = new KmlReader(source, stem, run);
        reader.ReadAll(text);
        return [.. reader.layers.Select(layer => new LayerEntry(layer.Key, () => Build(layer.Value, encoding)))];
    }

    private static Layer Build(LayerBuilder layer, string encoding) =>
        layer.Build() with
        {
            IsWgs84ByDefault = true,
            Encoding = encoding,
        };

    // Real UTF-16 shows itself in its first bytes, so a file that merely says so is something else.
    private static Encoding? DeclaredEncoding(byte[] bytes)
    {
        var declaration = Declaration().Match(TextDecoding.Head(bytes));
        var named = declaration.Success ? Encodings.Named(declaration.Groups[1].Value) : null;
        return named is UnicodeEncoding ? null : named;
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

    private void ReadAll(ArraySegment<byte> text)
    {
        using var xml = Open(text);
        xml.Read();
        while (!xml.EOF)
        {
            if (xml.NodeType == XmlNodeType.Element)
                ReadElement(xml);
            else
                xml.Read();
        }
    }

    /// <summary>Takes a placemark or a folder's name whole, and steps into any other element.</summary>
    private void ReadElement(XmlReader xml)
    {
        while (folders.Peek().Depth >= xml.Depth)
            folders.Pop();

        var folder = folders.Peek();
        switch (xml.LocalName)
        {
            case "Placemark":
                var placemark = (XElement)XNode.ReadFrom(xml);
                layers.TryAdd(folder.Name, new(source, "KML", run.Cancellation));
                layers[folder.Name].Add(KmlPlacemark.ShapeOf(placemark), KmlPlacemark.PropertiesOf(placemark));
                break;
            case "name" when xml.Depth == folder.Depth + 1:
                var name = (XElement)XNode.ReadFrom(xml);
                folders.Pop();
                folders.Push(folder with { Name = name.Value.Trim() });
                break;
            case "Folder" or "Document":
                folders.Push(new(xml.Depth, folder.Name));
                xml.Read();
                break;
            default:
                xml.Read();
                break;
        }
    }

    [GeneratedRegex(@"^\s*<\?xml[^>]*encoding\s*=\s*[""']([^""']+)")]
    private static partial Regex Declaration();

    private sealed record Folder(int Depth, string Name);
}
