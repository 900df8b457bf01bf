using System.Globalization;
using System.Xml;
using SpatialPMedian.Input;

namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>
/// OpenStreetMap XML, as the website's export, Overpass and JOSM write it. JOSM keeps what was deleted, and marks it.
/// Overpass may put positions on the ways, and tells of a query that failed half-way in a remark at the end.
/// </summary>
internal sealed class XmlExtract(Func<Stream> open, string fileName, CancellationToken cancellation) : IExtract
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreWhitespace = true,
        IgnoreComments = true,
        CloseInput = true,
        MaxCharactersInDocument = Limits.UnpackedBytes,
    };

    public IEnumerable<OsmWay> Ways() => Elements("way").Select(Way);

    public IEnumerable<OsmNode> Nodes(Func<long, bool> isWanted) =>
        Elements("node").Where(xml => isWanted(Whole(xml, "id"))).Select(Node);

    /// <summary>Yields the reader whenever it stands at a live object of this kind.</summary>
    private IEnumerable<XmlReader> Elements(string kind)
    {
        using var xml = XmlReader.Create(open(), Settings);
        string? lastId = null;
        string? lastVersion = null;
        while (xml.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (xml.NodeType != XmlNodeType.Element || xml.Depth != 1)
                continue;

            if (xml.LocalName == "remark")
                CheckRemark(xml.ReadString());
            if (xml.LocalName != kind)
                continue;

            var id = xml["id"];
            var version = xml["version"];
            if (id == lastId && version is not null && lastVersion is not null && version != lastVersion)
                throw Extracts.HoldsHistory(fileName);
            lastId = id;
            lastVersion = version;

            if (xml["action"] != "delete" && xml["visible"] != "false")
                yield return xml;
        }
    }

    private static OsmNode Node(XmlReader xml)
    {
        var node = Place(xml, "id");
        var tags = Children(xml).Where(child => child.LocalName == "tag").Select(Tag);
        return node with { Tags = new([.. tags]) };
    }

    private static OsmWay Way(XmlReader xml)
    {
        var nodes = new List<OsmNode>();
        var tags = new List<KeyValuePair<string, string>>();
        foreach (var child in Children(xml))
        {
            if (child.LocalName == "tag")
                tags.Add(Tag(child));
            else if (child.LocalName == "nd")
                nodes.Add(Place(child, "ref"));
        }
        return new([.. nodes.Select(node => node.Id)], new([.. tags]), nodes.FindAll(node => node.IsPlaced));
    }

    private static IEnumerable<XmlReader> Children(XmlReader xml)
    {
        if (xml.IsEmptyElement)
            yield break;
        while (xml.Read() && xml.Depth > 1)
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml;
        }
    }

    private static OsmNode Place(XmlReader xml, string idName) =>
        new(Whole(xml, idName), Degrees(xml["lon"]), Degrees(xml["lat"]), Tags.None);

    private static KeyValuePair<string, string> Tag(XmlReader xml) => new(xml["k"] ?? "", xml["v"] ?? "");

    private static long Whole(XmlReader xml, string name) =>
        long.TryParse(xml[name], CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new InvalidDataException($"one of its <{xml.LocalName}> elements has no {name}.");

    private static double Degrees(string? text) =>
        text is null ? double.NaN : double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    private void CheckRemark(string remark)
    {
        if (!remark.Contains("error", StringComparison.OrdinalIgnoreCase))
            return;
        throw new BadInputException(
            $"{fileName} is only part of a download: it says {Words.Quote(remark.Trim())}. "
                + "Ask again with a longer timeout, or for a smaller region."
        );
    }
}
