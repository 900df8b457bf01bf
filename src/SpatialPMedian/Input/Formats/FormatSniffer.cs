using SpatialPMedian.Input.Tables;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>Tells a file's format by its content, and lists its layers. A new format gets its line here.</summary>
internal static class FormatSniffer
{
    public const string KnownFormats =
        "We read GeoJSON, TopoJSON, shapefiles (loose or zipped), GeoPackage, KML, KMZ, CSV and Excel.";

    private static readonly string[] ShapefileSidecars = [".shx", ".prj", ".cpg", ".qpj", ".sbn", ".sbx", ".qix"];

    public static IReadOnlyList<LayerEntry> Layers(Source source, IFiles files, Run run) =>
        Layers(source, files, files.Names[0], run);

    public static IReadOnlyList<LayerEntry> Layers(Source source, IFiles files, string given, Run run)
    {
        var name = ShapefileMeant(source, files, given) ?? given;
        var stem = Path.GetFileNameWithoutExtension(name);
        var bytes = files.Read(name);
        if (Gzip.IsPacked(bytes))
            bytes = Gzip.Unpack(bytes, source);

        if (bytes.Length == 0)
            throw new BadInputException($"{source.Name} is empty. Download or export it again.");
        if (ShapefileReader.IsShapefile(bytes))
            return [new(stem, () => ShapefileReader.Read(source, files, name, bytes, run))];
        if (ArchiveReader.IsZip(bytes))
            return ArchiveReader.Layers(source, bytes, isNested: files is ZippedFiles, run);
        if (IsOldWorkbook(bytes))
            return ExcelReader.Layers(source, bytes, run);
        if (GeoPackageReader.IsSqlite(bytes))
            return GeoPackageReader.Layers(source, bytes, files.PathOf(name), run);
        if (DbfReader.IsDbf(bytes))
            return [new(stem, () => DbfReader.Read(source, files, name, bytes, run))];
        return TextLayers(source, stem, bytes, run);
    }

    /// <summary>
    /// Whoever names one of a shapefile's other files means the shapefile. Only the .dbf is of use alone.
    /// </summary>
    private static string? ShapefileMeant(Source source, IFiles files, string name)
    {
        var extension = Path.GetExtension(name).ToLowerInvariant();
        var isSidecar = ShapefileSidecars.Contains(extension) || (extension == ".dbf" && source.Role == "areas");
        return isSidecar ? files.Sidecar(name, ".shp") : null;
    }

    private static bool IsOldWorkbook(byte[] bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static IReadOnlyList<LayerEntry> TextLayers(Source source, string stem, byte[] bytes, Run run)
    {
        // A sequence of GeoJSON features starts with a record separator.
        var head = TextDecoding.Head(bytes).TrimStart().TrimStart('\x1E');
        if (IsBinary(head))
            throw UnknownFormat(source, head);
        if (head.StartsWith('<'))
            return IsKml(head) ? KmlReader.Layers(source, stem, bytes, run) : throw NotKml(source, head);

        var (text, encoding) = TextDecoding.ToUtf8(bytes, source, run);
        if (IsJson(head))
            return GeoJsonReader.Layers(source, stem, text, encoding, run);
        return [new(stem, () => DelimitedReader.Read(source, text, run) with { Encoding = encoding })];
    }

    private static bool IsBinary(string head) =>
        head.Count(c => c < '\t') > 2 || head.StartsWith("%PDF", StringComparison.Ordinal);

    private static bool IsKml(string head) =>
        head.Contains("kml", StringComparison.OrdinalIgnoreCase) || head.Contains("<Placemark");

    private static bool IsJson(string head) =>
        head.StartsWith('{') || (head.StartsWith('[') && head[1..].TrimStart().StartsWith('{'));

    private static BadInputException UnknownFormat(Source source, string head)
    {
        var hint = head.Contains("OSMHeader") ? " here: an OpenStreetMap extract goes under --roads" : "";
        return new($"{source.Name} is not in a format that we read{hint}. {KnownFormats}");
    }

    private static BadInputException NotKml(Source source, string head)
    {
        var isHtml = head.Contains("<html", StringComparison.OrdinalIgnoreCase);
        var what = isHtml ? "a web page, so its download may have failed" : "XML, but not KML";
        return new($"{source.Name} is {what}. {KnownFormats}");
    }
}
