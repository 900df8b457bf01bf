using System.Buffers.Binary;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// Esri shapefiles, after Esri's technical description of 1998. NetTopologySuite's reader empties unclosed rings
/// and loses the features after a gap between records, both without a word.
/// </summary>
internal static class ShapefileReader
{
    private const int FileHeaderBytes = 100;
    private const int FileLengthAt = 24;
    private const int RecordHeaderBytes = 8;
    private const int IndexEntryBytes = 8;

    public static bool IsShapefile(byte[] bytes) => bytes is [0, 0, 0x27, 0x0A, ..];

    public static Layer Read(Source source, IFiles files, string name, byte[] bytes, Run run)
    {
        // Editors leave gaps and old records in the main file, so the index is the authority where there is one.
        var index = BytesBeside(files, name, ".shx");
        var starts = index.Length >= FileHeaderBytes ? IndexedStarts(index, source) : WalkedStarts(bytes, source);
        var mostVertices = starts.Sum(start => (long)RecordAt(bytes, start).MostVertices);
        Limits.Check(mostVertices, Limits.Vertices, "vertices", source.Name);

        var table = files.Sidecar(name, ".dbf") is { } dbf
            ? new DbfReader(source, files, dbf, files.Open(dbf), run, starts.Count)
            : null;
        var fields = table?.Fields ?? [];
        var rows = table?.Rows(run, WithShape) ?? starts.Select((_, place) => WithShape(new(place + 1, null, [])));

        var store = new RowStore(source, fields);
        foreach (var row in rows)
            store.Add(row);
        var layer = new Layer(source, "shapefile", fields, store.Rows)
        {
            Crs = CrsBeside(files, name),
            Encoding = table?.Encoding.WebName ?? "utf-8",
        };
        return table is null ? layer with { WhyNoFields = LacksTable(name) } : layer;

        Feature WithShape(Feature row)
        {
            var shape = RecordAt(bytes, starts[row.Row - 1]).Shape(source);
            return shape is null || shape.IsEmpty ? row : row with { Geometry = shape };
        }
    }

    public static string? CrsBeside(IFiles files, string name)
    {
        var bytes = BytesBeside(files, name, ".prj");
        var wkt = TextDecoding.Head(bytes, bytes.Length).Trim('\0', ' ', '\r', '\n');
        return wkt.Length > 0 ? wkt : null;
    }

    private static byte[] BytesBeside(IFiles files, string name, string extension) =>
        files.Sidecar(name, extension) is { } sidecar ? files.Open(sidecar).ReadAll() : [];

    private static string LacksTable(string name)
    {
        var table = Words.Printable(Path.GetFileName(Path.ChangeExtension(name, ".dbf")));
        return $"It has no fields, as {table}, which holds them, is not beside it. Keep a shapefile's files together.";
    }

    private static List<int> IndexedStarts(byte[] index, Source source)
    {
        var count = (index.Length - FileHeaderBytes) / IndexEntryBytes;
        Limits.Check(count, Limits.Features, "features", source.Name);
        return
        [
            .. Enumerable.Range(0, count).Select(entry => SizeAt(index, FileHeaderBytes + entry * IndexEntryBytes)),
        ];
    }

    private static List<int> WalkedStarts(byte[] bytes, Source source)
    {
        var statedLength = 2L * BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(FileLengthAt));
        var end = statedLength > FileHeaderBytes ? Math.Min(bytes.Length, statedLength) : bytes.Length;

        var starts = new List<int>();
        var at = FileHeaderBytes;
        while (at + RecordHeaderBytes <= end)
        {
            starts.Add(at);
            Limits.Check(starts.Count, Limits.Features, "features", source.Name);
            at += RecordHeaderBytes + RecordAt(bytes, at).Length;
        }
        return starts;
    }

    // Some writers index a row that has no shape at 0.
    private static ShapeRecord RecordAt(byte[] bytes, int start) =>
        new(start == 0 ? [] : bytes.AsSpan(start + RecordHeaderBytes, SizeAt(bytes, start + 4)));

    /// <summary>An offset or a length in bytes. The files count in words of two.</summary>
    private static int SizeAt(byte[] bytes, int at) =>
        checked(2 * BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(at)));
}
