using System.IO.Compression;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>Tells a file's format by its content, and lists its layers.</summary>
internal static class FormatSniffer
{
    private const string Known =
        "We read GeoJSON, TopoJSON, shapefiles (loose or zipped), GeoPackage, KML, KMZ, CSV and Excel.";
    private static readonly string[] Sidecars = [".shx", ".prj", ".cpg", ".qpj", ".sbn", ".sbx", ".qix"];
    private static readonly string[] InArchives =
    [
        ".shp",
        ".geojson",
        ".json",
        ".topojson",
        ".geojsonl",
        ".gpkg",
        ".kml",
    ];
    private static readonly string[] TablesInArchives = [".csv", ".tsv", ".xlsx", ".xls", ".dbf"];

    public static IReadOnlyList<LayerEntry> Layers(Source source, IFiles files, Run run) =>
        Layers(source, files, files.Names[0], run);

    private static IReadOnlyList<LayerEntry> Layers(Source source, IFiles files, string name, Run run)
    {
        var extension = Path.GetExtension(name).ToLowerInvariant();
        if (
            (Sidecars.Contains(extension) || (extension == ".dbf" && source.Role == "areas"))
            && files.Sidecar(name, ".shp") is { } shapes
        )
        {
            name = shapes;
        }

        var bytes = files.Read(name);
        var stem = Path.GetFileNameWithoutExtension(name);
        if (bytes is [0x1F, 0x8B, ..])
            bytes = Gunzip(bytes, source);
        return bytes switch
        {
            [] => throw new BadInputException($"{source.Name} is empty. Download or export it again."),
            [0, 0, 0x27, 0x0A, ..] => [new(stem, () => ShapefileReader.Read(source, files, name, bytes, run))],
            [0x50, 0x4B, 3 or 5, ..] => Archive(source, bytes, files is ZippedFiles, run),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => ExcelReader.Layers(source, bytes, run),
            _ when bytes.AsSpan().StartsWith("SQLite format 3\0"u8) => GeoPackageReader.Layers(
                source,
                bytes,
                files.PathOf(name),
                run
            ),
            _ when DbfReader.IsDbf(bytes) => [new(stem, () => DbfReader.Read(source, files, name, bytes, run))],
            _ => TextLayers(source, stem, bytes, run),
        };
    }

    private static IReadOnlyList<LayerEntry> TextLayers(Source source, string stem, byte[] bytes, Run run)
    {
        var head = TextDecoding.Head(bytes).TrimStart().TrimStart('\x1E');
        if (head.Count(c => c < 9) > 2 || head.StartsWith("%PDF", StringComparison.Ordinal))
        {
            throw new BadInputException(
                $"{source.Name} is not in a format that we read{(head.Contains("OSMHeader") ? " here: an OpenStreetMap extract goes under --roads" : "")}. {Known}"
            );
        }

        if (head.StartsWith('<'))
        {
            return head.Contains("kml", StringComparison.OrdinalIgnoreCase) || head.Contains("<Placemark")
                ? KmlReader.Layers(source, stem, bytes, run)
                : throw new BadInputException(
                    $"{source.Name} is {(head.Contains("<html", StringComparison.OrdinalIgnoreCase) ? "a web page, so its download may have failed" : "XML, but not KML")}. {Known}"
                );
        }
        var (text, encoding) = TextDecoding.ToUtf8(bytes, source, run);
        return head.StartsWith('{') || (head.StartsWith('[') && head[1..].TrimStart().StartsWith('{'))
            ? GeoJsonReader.Layers(source, stem, text, encoding, run)
            : [new(stem, () => DelimitedReader.Read(source, text, run) with { Encoding = encoding })];
    }

    private static List<LayerEntry> Archive(Source source, byte[] bytes, bool isNested, Run run)
    {
        var files = new ZippedFiles(bytes, source.Name);
        if (files.Names.Any(name => name.StartsWith("xl/workbook.", StringComparison.Ordinal)))
            return ExcelReader.Layers(source, bytes, run);
        if (isNested)
            throw new BadInputException($"{source.Name} holds another archive. Unpack it first.");
        bool Has(string[] extensions, string name) => extensions.Contains(Path.GetExtension(name).ToLowerInvariant());
        var names = files
            .Names.Where(name =>
                Has(InArchives, name)
                || (Has(TablesInArchives, name) && !(Has([".dbf"], name) && files.Sidecar(name, ".shp") is not null))
            )
            .ToList();
        if (names.Count == 0)
        {
            throw new BadInputException(
                $"{source.Name} holds no file that we read, only: {Words.List(files.Names.Select(Words.Printable))}. {Known}"
            );
        }

        if (names is [var only])
            return [.. Layers(source, files, only, run)];
        string Label(string name) =>
            Path.ChangeExtension(name, null) is var stem
            && names.Count(other => Path.ChangeExtension(other, null) == stem) == 1
                ? stem
                : name;
        return
        [
            .. names.SelectMany(name =>
                Has([".gpkg", ".kml", ".xlsx", ".xls", ".topojson"], name)
                    ? Layers(source, files, name, run)
                        .Select(entry => entry with { Name = $"{Label(name)}/{entry.Name}" })
                    :
                    [
                        new LayerEntry(Label(name), () =>
                            Layers(source, files, name, run) is [var layer]
                                ? layer.Read()
                                : throw new BadInputException(
                                    $"{name} in {source.Name} has several layers. Unpack it first."
                                )
                        ),
                    ]
            ),
        ];
    }

    // Gzip doesn't state a size that can be trusted, so it is counted before anything is kept.
    private static byte[] Gunzip(byte[] bytes, Source source)
    {
        using var counting = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        var (buffer, size) = (new byte[1 << 16], 0L);
        for (int read; (read = counting.Read(buffer)) > 0; )
            Limits.Check(size += read, Limits.UnpackedBytes, "bytes when unpacked", source.Name);
        if ((uint)size != BitConverter.ToUInt32(bytes, bytes.Length - 4))
            throw new InvalidDataException("it is cut short.");
        using var stream = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        var unpacked = new byte[size];
        stream.ReadExactly(unpacked);
        return unpacked;
    }
}
