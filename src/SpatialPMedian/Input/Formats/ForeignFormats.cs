using System.Text;
using System.Text.RegularExpressions;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>A format that we don't read, and how to get its contents into one that we do.</summary>
/// <param name="Name">With its article, to follow "is".</param>
/// <param name="Mend">What to do. FILE stands for the file's name.</param>
internal sealed record ForeignFormat(string Name, string Mend)
{
    public BadInputException Refusal(string file) =>
        new($"{Words.Printable(file)} is {Name}, which we don't read. {MendFor(file)}");

    public BadInputException RefusalInside(string holder, string file) =>
        new($"{holder} holds {Name}, which we don't read. Unpack it. {MendFor(file)}");

    private string MendFor(string file) => Mend.Replace("FILE", Shells.Argument(Words.Printable(file)));
}

/// <summary>Knows the formats that people bring and we don't read, so that each is refused by its name.</summary>
internal static partial class ForeignFormats
{
    private const string Convert =
        "Open it in QGIS and export the layer as a GeoPackage, or run: ogr2ogr -f GPKG converted.gpkg FILE";
    private const string SaveAsWorkbook = "Open it, and save it as an Excel workbook (.xlsx) or as CSV.";
    private const string ExportTable = "Export the table as CSV from the program that made it.";
    private const string ExportLayer = "Give the file that the layer is drawn from, or export it as a GeoPackage.";
    private const string Unpack = "Unpack it first.";

    public static readonly ForeignFormat Geodatabase = new("an Esri File Geodatabase", Convert);
    public static readonly ForeignFormat OtherSqlite = new(
        "a SQLite or SpatiaLite database with no GeoPackage in it",
        Convert
    );

    private static readonly ForeignFormat MapInfo = new("a MapInfo table", Convert);
    private static readonly ForeignFormat MapInfoText = new("a MapInfo interchange file (MIF/MID)", Convert);
    private static readonly ForeignFormat Gml = new("a GML file", Convert);
    private static readonly ForeignFormat FlatGeobuf = new("a FlatGeobuf file", Convert);
    private static readonly ForeignFormat Parquet = new("a Parquet or GeoParquet file", Convert);
    private static readonly ForeignFormat Arrow = new("an Arrow (Feather) file", Convert);
    private static readonly ForeignFormat Gpx = new("a GPX file", Convert);
    private static readonly ForeignFormat Cad = new("a CAD drawing (DXF or DWG)", Convert);
    private static readonly ForeignFormat Access = new("an Access database or Personal Geodatabase", Convert);
    private static readonly ForeignFormat OpenDocument = new("an OpenDocument file (ODS)", SaveAsWorkbook);
    private static readonly ForeignFormat XmlSheet = new("an XML Spreadsheet 2003", SaveAsWorkbook);
    private static readonly ForeignFormat Numbers = new("an Apple Numbers document", SaveAsWorkbook);
    private static readonly ForeignFormat Statistics = new("a data file of R, SAS, SPSS or Stata", ExportTable);
    private static readonly ForeignFormat Project = new("a QGIS or ArcGIS project or layer file", ExportLayer);
    private static readonly ForeignFormat SevenZip = new("a 7-Zip archive", Unpack);
    private static readonly ForeignFormat Rar = new("a RAR archive", Unpack);
    private static readonly ForeignFormat Tar = new("a tar archive", Unpack);
    private static readonly ForeignFormat OtherPacking = new("a bzip2, xz or Zstandard archive", Unpack);
    private static readonly ForeignFormat Word = new("a Word document", "Copy its table to a spreadsheet.");
    private static readonly ForeignFormat Pdf = new("a PDF document", "Ask its publisher for the data behind it.");
    private static readonly ForeignFormat Raster = new(
        "a picture or raster (TIFF, PNG or JPEG)",
        "For a population grid, add up its cells for each area with Zonal Statistics in QGIS."
    );

    /// <summary>What a file starts with, or has at a fixed place, in Latin-1.</summary>
    private static readonly Signature[] Signatures =
    [
        new(FlatGeobuf, "fgb\x03", "fgb\x02"),
        new(Parquet, "PAR1"),
        new(Arrow, "ARROW1"),
        new(Cad, "AC101", "AC102", "AC103", "AutoCAD Binary DXF"),
        new(Access, "Standard Jet DB", "Standard ACE DB") { At = 4 },
        new(Statistics, "$FL2", "$FL3", "<stata_dta>", "RDX2\n", "RDX3\n", "X\n\0\0\0"),
        new(SevenZip, "7z\u00BC\u00AF"),
        new(Rar, "Rar!\x1A"),
        new(Tar, "ustar") { At = 257 },
        new(OtherPacking, "\u00FD7zXZ", "\x28\u00B5\x2F\u00FD"),
        new(OtherPacking, "1AY&SY") { At = 4 },
        new(Pdf, "%PDF"),
        new(Raster, "II*\0", "MM\0*", "II+\0", "\x89PNG", "\u00FF\u00D8\u00FF"),
    ];

    /// <summary>The format that a file's first bytes show, or null.</summary>
    public static ForeignFormat? Of(byte[] head)
    {
        var bytes = Encoding.Latin1.GetString(head);
        var text = TextDecoding.Head(head).TrimStart();
        var isText = !bytes.Contains('\0') && !text.Any(c => c < '\t');

        // A table's first column may be called PAR1.
        var signed = Array.Find(Signatures, signature => signature.IsIn(bytes));
        if (signed is not null && (!isText || signed.Format == Pdf))
            return signed.Format;

        if (text.StartsWith("!table", StringComparison.OrdinalIgnoreCase))
            return MapInfo;
        if (MifStart().IsMatch(text))
            return MapInfoText;
        if (DxfStart().IsMatch(text))
            return Cad;
        return text.Contains("\"CIMLayerDocument\"") || text.Contains("\"CIMMapDocument\"") ? Project : null;
    }

    /// <summary>The kind of XML that starts so, or null.</summary>
    public static ForeignFormat? OfXml(string head)
    {
        if (head.Contains("urn:schemas-microsoft-com:office:spreadsheet"))
            return XmlSheet;
        if (head.Contains("urn:oasis:names:tc:opendocument"))
            return OpenDocument;
        if (head.Contains("<qgis") || head.Contains("<qlr"))
            return Project;
        if (head.Contains("<gpx"))
            return Gpx;
        return head.Contains("opengis.net/gml") || head.Contains("<gml:") || head.Contains("<wfs:") ? Gml : null;
    }

    /// <summary>The format that a name shows, for files in archives and those with no signature; or null.</summary>
    public static ForeignFormat? Named(string name) =>
        Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".gdbtable" or ".gdbtablx" or ".gdbindexes" => Geodatabase,
            ".tab" => MapInfo,
            ".mif" => MapInfoText,
            ".gml" => Gml,
            ".fgb" => FlatGeobuf,
            ".parquet" or ".geoparquet" => Parquet,
            ".arrow" or ".feather" => Arrow,
            ".gpx" => Gpx,
            ".sqlite" or ".spatialite" => OtherSqlite,
            ".dxf" or ".dwg" => Cad,
            ".mdb" or ".accdb" => Access,
            ".ods" => OpenDocument,
            ".sas7bdat" or ".dta" or ".sav" or ".rds" or ".rdata" => Statistics,
            ".qgs" or ".lyr" or ".mxd" => Project,
            ".tif" or ".tiff" => Raster,
            ".7z" => SevenZip,
            ".rar" => Rar,
            _ => null,
        };

    /// <summary>The kind of document that a zip with these files is, or null for a plain archive.</summary>
    public static ForeignFormat? OfZip(IReadOnlyList<string> names)
    {
        if (names.Contains("content.xml") && names.Contains("META-INF/manifest.xml"))
            return OpenDocument;
        if (names.Contains("word/document.xml"))
            return Word;
        if (names.Contains("GISProject.json") || names.Contains("GISProject.xml"))
            return Project;
        return names.Contains("Index/Document.iwa") ? Numbers : null;
    }

    /// <summary>
    /// MapInfo's main file, where this is one of those that go with it. A .mid would pass for a table.
    /// </summary>
    public static string? MapInfoFileOf(IFiles files, string name) =>
        Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".mid" => files.Sidecar(name, ".mif"),
            ".map" or ".id" or ".ind" or ".dat" => files.Sidecar(name, ".tab"),
            _ => null,
        };

    [GeneratedRegex(@"^version\s+[0-9]{1,4}\s+(charset|delimiter|coordsys|columns)\s", RegexOptions.IgnoreCase)]
    private static partial Regex MifStart();

    [GeneratedRegex(@"^(999\s+[^\n]*\s+)?0\s+SECTION\s")]
    private static partial Regex DxfStart();

    private sealed record Signature(ForeignFormat Format, params string[] Marks)
    {
        public int At { get; init; }

        public bool IsIn(string bytes) =>
            bytes.Length > At && Marks.Any(mark => bytes.AsSpan(At).StartsWith(mark, StringComparison.Ordinal));
    }
}
