using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Input.Formats;

/// <summary>The layers in a zip archive. Its files are chosen by their endings, and then told by content.</summary>
internal sealed class ArchiveReader(Source source, ZippedFiles files, Run run)
{
    private static readonly string[] WithOneLayer = [".shp", ".geojson", ".json", ".geojsonl", ".csv", ".tsv", ".dbf"];
    private static readonly string[] WithNamedLayers = [".gpkg", ".kml", ".xlsx", ".xls", ".topojson"];

    public static bool IsZip(byte[] bytes) => bytes is [0x50, 0x4B, 3 or 5, ..];

    public static IReadOnlyList<LayerEntry> Layers(Source source, byte[] bytes, bool isNested, Run run)
    {
        var files = new ZippedFiles(bytes, source.Name);
        var isWorkbook = files.Names.Any(name => name.StartsWith("xl/workbook.", StringComparison.Ordinal));
        if (isWorkbook)
            return ExcelReader.Layers(source, bytes, run);
        if (isNested)
            throw new BadInputException($"{source.Name} holds another archive. Unpack it first.");

        return new ArchiveReader(source, files, run).Layers();
    }

    private static string EndingOf(string name) => Path.GetExtension(name).ToLowerInvariant();

    /// <summary>A file's name without its ending, unless that is all that tells it from another.</summary>
    private static string LabelOf(string name, List<string> names)
    {
        var stem = Path.ChangeExtension(name, null);
        var isUnique = names.Count(other => Path.ChangeExtension(other, null) == stem) == 1;
        return isUnique ? stem : name;
    }

    private IReadOnlyList<LayerEntry> Layers()
    {
        var names = files.Names.Where(MayHoldLayers).ToList();
        if (names.Count == 0)
            throw NothingReadable();
        if (names.Count == 1)
            return LayersIn(names[0]);

        return [.. names.SelectMany(name => LabelledLayersIn(name, LabelOf(name, names)))];
    }

    private bool MayHoldLayers(string name)
    {
        var ending = EndingOf(name);
        var isPartOfShapefile = ending == ".dbf" && files.Sidecar(name, ".shp") is not null;
        return !isPartOfShapefile && (WithOneLayer.Contains(ending) || WithNamedLayers.Contains(ending));
    }

    private IReadOnlyList<LayerEntry> LayersIn(string name) => FormatSniffer.Layers(source, files, name, run);

    // A file of one layer is not unpacked until it is wanted.
    private IEnumerable<LayerEntry> LabelledLayersIn(string name, string label)
    {
        if (WithNamedLayers.Contains(EndingOf(name)))
            return LayersIn(name).Select(entry => entry with { Name = $"{label}/{entry.Name}" });
        return [new(label, () => OnlyLayerIn(name))];
    }

    private Layer OnlyLayerIn(string name)
    {
        var layers = LayersIn(name);
        if (layers.Count != 1)
            throw new BadInputException($"{name} in {source.Name} has several layers. Unpack it first.");
        return layers[0].Read();
    }

    private BadInputException NothingReadable()
    {
        var held = Words.List(files.Names.Select(Words.Printable));
        return new($"{source.Name} holds no file that we read, only: {held}. {FormatSniffer.KnownFormats}");
    }
}
