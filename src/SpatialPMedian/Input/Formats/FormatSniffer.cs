using System.Text.RegularExpressions;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>Tells a file's format by its content, and lists its layers. A new format gets its line here.</summary>
internal static partial class FormatSniffer
{
    public const string KnownFormats =
        "We read GeoJSON, TopoJSON, shapefiles (loose or zipped), GeoPackage, KML, KMZ, CSV and Excel.";

    private static readonly string[] ShapefileSidecars = [".shx", ".prj", ".cpg", ".qpj", ".sbn", ".sbx", ".qix"];

    public static IReadOnlyList<LayerEntry> Layers(Source source, IFiles files, Run run) =>
        Layers(source, files, files.Names[0], run);

    public static IReadOnlyList<LayerEntry> Layers(Source source, IFiles files, string given, Run run)
    {
        var name = ShapefileMeant(source, files, given) ?? ForeignFormats.MapInfoFileOf(files, given) ?? given;
        var stem = Path.GetFileNameWithoutExtension(name);
        var content = files.Open(name);
        if (Gzip.IsPacked(content.Head))
            content = Gzip.Unpack(content, source);

        var head = content.Head;
        if (head.Length == 0)
            throw new BadInputException($"{source.Name} is empty. Download or export it again.");
        if (ShapefileReader.IsShapefile(head))
            return [new(stem, () => ShapefileReader.Read(source, files, name, content.ReadAll(), run))];
        if (ArchiveReader.IsZip(head))
            return ArchiveReader.Layers(source, content.ReadAll(), isNested: files is ZippedFiles, run);
        if (GeoPackageReader.IsSqlite(head))
            return GeoPackageReader.Layers(source, content, run);
        if (ForeignFormatOf(name, head) is { } foreign)
            throw Refusal(foreign, source, files, name);
        if (IsOldWorkbook(head))
            return ExcelReader.Layers(source, content.ReadAll(), run);
        if (DbfReader.IsDbf(head))
            return [new(stem, () => DbfReader.Read(source, files, name, content, run))];
        return TextLayers(source, files, name, content, run);
    }

    /// <summary>True where text opens like a format that we read, for a file whose ending says nothing.</summary>
    public static bool LooksReadable(byte[] head)
    {
        var text = TextDecoding.Head(head).TrimStart();
        if (IsBinary(text) || ForeignFormats.Of(head) is not null)
            return false;
        if (text.StartsWith('<'))
            return IsKml(text);
        return IsJson(text) ? text.Contains("\"Feature") : DelimitedReader.LooksLikeTable(text);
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

    // An ending counts only for binary files, since a .tab may well be text with tabs.
    private static ForeignFormat? ForeignFormatOf(string name, byte[] head) =>
        ForeignFormats.Of(head) ?? (IsBinary(TextDecoding.Head(head)) ? ForeignFormats.Named(name) : null);

    private static bool IsOldWorkbook(byte[] head) => head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static IReadOnlyList<LayerEntry> TextLayers(
        Source source,
        IFiles files,
        string name,
        Content content,
        Run run
    )
    {
        var stem = Path.GetFileNameWithoutExtension(name);

        // A sequence of GeoJSON features starts with a record separator.
        var head = TextDecoding.Head(content.Head).TrimStart().TrimStart('\x1E');
        if (IsBinary(head))
            throw UnknownFormat(source, head);
        if (head.StartsWith('<'))
        {
            if (!IsKml(head))
                throw NotKml(source, files, name, head);
            var isAlone = files.Names.Count(other => other.EndsWith(".kml", StringComparison.OrdinalIgnoreCase)) <= 1;
            return KmlReader.Layers(source, stem, content, isAlone, run);
        }

        var text = TextFile.Of(content, source, run);
        if (IsJson(head))
            return GeoJsonReader.Layers(source, stem, text, run);
        return [new(stem, () => DelimitedReader.Read(source, text, run) with { Crs = CrsOfTable(files, name) })];
    }

    // GDAL writes a .prj beside a CSV file. Beside a shapefile of the same name, it is the shapefile's.
    private static string? CrsOfTable(IFiles files, string name) =>
        files.Sidecar(name, ".csvt") is not null && files.Sidecar(name, ".shp") is null
            ? ShapefileReader.CrsBeside(files, name)
            : null;

    private static bool IsBinary(string head) => head.Count(c => c < '\t') > 2;

    // Other XML may mention KML, in a link or a list of formats.
    private static bool IsKml(string head)
    {
        var root = FirstElement().Match(head).Groups[1].Value;
        return root.Equals("kml", StringComparison.OrdinalIgnoreCase)
            || head.Contains("<Placemark")
            || (root is "Document" or "Folder" or "" && head.Contains("kml", StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsJson(string head) =>
        head.StartsWith('{') || (head.StartsWith('[') && head[1..].TrimStart().StartsWith('{'));

    private static BadInputException Refusal(ForeignFormat format, Source source, IFiles files, string name)
    {
        var path = format == ForeignFormats.Geodatabase ? Path.GetDirectoryName(name)! : name;
        return files is ZippedFiles ? format.RefusalInside(source.Name, path) : format.Refusal(Path.GetFileName(path));
    }

    private static BadInputException UnknownFormat(Source source, string head)
    {
        var hint = head.Contains("OSMHeader") ? " here: an OpenStreetMap extract goes under --roads" : "";
        return new($"{source.Name} is not in a format that we read{hint}. {KnownFormats}");
    }

    private static BadInputException NotKml(Source source, IFiles files, string name, string head)
    {
        if (head.Contains("ExceptionReport"))
        {
            return new(
                $"{source.Name} is a map server's error message. Open it to see what is wrong with the request."
            );
        }
        if (head.Contains("<osm"))
            return new($"{source.Name} is OpenStreetMap XML, which we read only under --roads. {KnownFormats}");
        if (ForeignFormats.OfXml(head) is { } format)
            return Refusal(format, source, files, name);

        // Many reporting systems offer an HTML table as an .xls file, since Excel opens it.
        if (Path.GetExtension(name).StartsWith(".xls", StringComparison.OrdinalIgnoreCase))
            return new($"{source.Name} is a web page. If Excel shows its table, save that as a workbook (.xlsx).");

        var isHtml = head.Contains("<html", StringComparison.OrdinalIgnoreCase);
        var what = isHtml ? "a web page, so its download may have failed" : "XML, but not KML";
        return new($"{source.Name} is {what}. {KnownFormats}");
    }

    [GeneratedRegex(@"^(?>\s+|<\?.*?\?>|<!--.*?-->|<![^>]*>|\]>)*<(?:\w+:)?(\w+)", RegexOptions.Singleline)]
    private static partial Regex FirstElement();
}
