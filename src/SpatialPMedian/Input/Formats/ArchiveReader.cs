using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// The layers in a zip archive. Its files are chosen by their endings where those are plain, and else by how they open.
/// </summary>
internal sealed class ArchiveReader(Source source, ZippedFiles files, Run run)
{
    private static readonly string[] WithOneLayer =
        ".shp .geojson .json .geojsonl .geojsons .ndjson .jsonl .csv .tsv .dbf".Split(' ');
    private static readonly string[] WithNamedLayers = ".gpkg .kml .xlsx .xlsm .xlsb .xls .topojson".Split(' ');
    private static readonly string[] Archives = [".zip", ".kmz"];

    /// <summary>Endings that may be of a table, or of notes about one.</summary>
    private static readonly string[] Vague = [".txt", ".tab", ".dat", ".psv", ".asc", ".xml", ""];
    private static readonly string[] NamesOfNotes =
    [
        "readme",
        "licen",
        "metadata",
        "liesmich",
        "lisez",
        "leame",
        "leeme",
    ];

    public static bool IsZip(byte[] bytes) => bytes is [0x50, 0x4B, 3 or 5, ..];

    public static IReadOnlyList<LayerEntry> Layers(Source source, byte[] bytes, bool isNested, Run run)
    {
        var files = new ZippedFiles(bytes, source);
        var isWorkbook = files.Names.Any(name => name.StartsWith("xl/workbook.", StringComparison.Ordinal));
        if (isWorkbook)
            return ExcelReader.Layers(source, bytes, run);
        if (ForeignFormats.OfZip(files.Names) is { } document)
            throw document.Refusal(source.Name);
        if (isNested)
            throw HoldsAnArchive(source);

        return new ArchiveReader(source, files, run).Layers();
    }

    private static string EndingOf(string name)
    {
        var unpacked = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;
        return Path.GetExtension(unpacked).ToLowerInvariant();
    }

    private static BadInputException HoldsAnArchive(Source source) =>
        new($"{source.Name} holds another archive. Unpack it first.");

    private static bool IsNotes(string name) => NamesOfNotes.Any(Words.Bare(Path.GetFileName(name)).Contains);

    /// <summary>A file's name without its ending, unless that is all that tells it from another.</summary>
    private static string LabelOf(string name, List<string> names)
    {
        var stem = Path.ChangeExtension(name, null);
        var isUnique = names.Count(other => Path.ChangeExtension(other, null) == stem) == 1;
        return isUnique ? stem : name;
    }

    private IReadOnlyList<LayerEntry> Layers()
    {
        var names = NamesOfLayers();
        if (names.Count == 0)
            throw NothingReadable();
        if (names.Count == 1)
            return LayersIn(names[0]);

        return [.. names.SelectMany(name => LabelledLayersIn(name, LabelOf(name, names)))];
    }

    // A .txt must not turn an archive of one layer into a question, so it counts only for want of better or if named.
    private List<string> NamesOfLayers()
    {
        var plain = files.Names.Where(MayHoldLayers).ToList();
        if (source.File.Layer is not null)
            return [.. plain, .. files.Names.Where(OpensLikeALayer)];
        if (!plain.TrueForAll(IsNotes))
            return plain;

        var vague = files.Names.Where(OpensLikeALayer).ToList();
        return vague.Count > 0 ? vague : plain;
    }

    private bool MayHoldLayers(string name)
    {
        var ending = EndingOf(name);
        var isPartOfShapefile = ending == ".dbf" && files.Sidecar(name, ".shp") is not null;
        return !isPartOfShapefile && (WithOneLayer.Contains(ending) || WithNamedLayers.Contains(ending));
    }

    private bool OpensLikeALayer(string name) =>
        Vague.Contains(EndingOf(name))
        && !IsNotes(name)
        && ForeignFormats.MapInfoFileOf(files, name) is null
        && FormatSniffer.LooksReadable(files.Open(name).Head);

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
        if (files.Names.FirstOrDefault(name => ForeignFormats.Named(name) is not null) is { } foreign)
        {
            var format = ForeignFormats.Named(foreign)!;
            var path = format == ForeignFormats.Geodatabase ? Path.GetDirectoryName(foreign)! : foreign;
            return format.RefusalInside(source.Name, path);
        }
        if (files.Names.Any(name => Archives.Contains(EndingOf(name))))
            return HoldsAnArchive(source);

        var held = Words.List(files.Names.Select(Words.Printable));
        return new($"{source.Name} holds no file that we read, only: {held}. {FormatSniffer.KnownFormats}");
    }
}
