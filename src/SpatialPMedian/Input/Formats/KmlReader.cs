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

    public static IReadOnlyList<LayerEntry> Layers(Source source, string stem, Content content, bool isAlone, Run run)
    {
        var text = TextFile.Of(content, source, run, DeclaredEncoding(content.Head));
        Limits.Check(text.Count("<Placemark")[0], Limits.Features, "features", source.Name);

        var reader = new KmlReader(source, stem, run);
        reader.ReadAll(WellFormed(text, source));

        // In a KMZ, the link may be to another of its files, which is read anyway.
        if (reader.layers.Count == 0 && isAlone && text.Count("<NetworkLink")[0] > 0)
            throw OnlyALink(source);

        var encoding = text.Encoding.WebName;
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

    /// <summary>Opens the text as it is if it is XML, and else a mended copy.</summary>
    private static TextReader WellFormed(TextFile text, Source source)
    {
        try
        {
            CheckNesting(text.Open(), source);
            return text.Open();
        }
        catch (XmlException)
        {
            using var reader = text.Open();
            var mended = LooseXml.Mended(reader.ReadToEnd());
            CheckNesting(new StringReader(mended), source);
            return new StringReader(mended);
        }
    }

    private static void CheckNesting(TextReader text, Source source)
    {
        using var xml = LooseXml.Open(text);
        var name = source.Name;
        while (xml.Read())
            Limits.Check(xml.Depth, Limits.Nesting, "levels of nesting", name);
    }

    private static BadInputException OnlyALink(Source source) =>
        new(
            $"{source.Name} holds no places, only a network link to them, which we don't follow. "
                + "Export the map again without \"Keep data up to date\", or save its contents from Google Earth."
        );

    private void ReadAll(TextReader text)
    {
        using var xml = LooseXml.Open(text);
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
                if (!layers.ContainsKey(folder.Name))
                    layers.Add(folder.Name, new(source, "KML", run.Cancellation));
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
