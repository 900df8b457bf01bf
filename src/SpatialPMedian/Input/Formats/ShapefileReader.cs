using System.Buffers.Binary;
using System.Runtime.InteropServices;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// Esri shapefiles, after Esri's technical description of 1998. NetTopologySuite's reader empties unclosed rings
/// and loses the features after a gap between records, both without a word.
/// </summary>
internal static class ShapefileReader
{
    private const int HeaderBytes = 100;

    public static Layer Read(Source source, IFiles files, string name, byte[] bytes, Run run)
    {
        var starts = RecordStarts(bytes, files.Sidecar(name, ".shx") is { } index ? files.Read(index) : null, source);
        Limits.Check(
            starts.Sum(start => (long)VertexCount(Record(bytes, start))),
            Limits.Vertices,
            "vertices",
            source.Name
        );
        var table = files.Sidecar(name, ".dbf") is { } dbf
            ? DbfReader.Read(source, files, dbf, files.Read(dbf), run, starts.Count)
            : null;
        var rows = table?.Features ?? [.. starts.Select((_, place) => new Feature(place + 1, null, []))];
        var features = run.Workers.Map(rows.Count, k =>
            rows[k] with
            {
                Geometry = Shape(Record(bytes, starts[rows[k].Row - 1]), source) is { IsEmpty: false } shape
                    ? shape
                    : null,
            }
        );
        var crs = files.Sidecar(name, ".prj") is { } prj ? files.Read(prj) : [];
        return new(source, "shapefile", table?.Fields ?? [], features)
        {
            Crs = TextDecoding.Head(crs, crs.Length).Trim('\0', ' ', '\r', '\n') is { Length: > 0 } wkt ? wkt : null,
            Encoding = table?.Encoding ?? "utf-8",
        };
    }

    // Editors leave gaps and old records in the main file, so the index is the authority where there is one.
    private static List<int> RecordStarts(byte[] bytes, byte[]? index, Source source)
    {
        var starts = new List<int>();
        if (index is { Length: >= HeaderBytes })
        {
            Limits.Check((index.Length - HeaderBytes) / 8, Limits.Features, "features", source.Name);
            for (var at = HeaderBytes; at + 8 <= index.Length; at += 8)
                starts.Add(checked(2 * BinaryPrimitives.ReadInt32BigEndian(index.AsSpan(at))));
            return starts;
        }
        var end = Math.Min(
            bytes.Length,
            2L * BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(24)) is > HeaderBytes and var stated
                ? stated
                : bytes.Length
        );
        for (var at = HeaderBytes; at + 8 <= end; at += 8 + Record(bytes, at).Length)
        {
            starts.Add(at);
            Limits.Check(starts.Count, Limits.Features, "features", source.Name);
        }
        return starts;
    }

    private static ReadOnlySpan<byte> Record(byte[] bytes, int start) =>
        start == 0
            ? []
            : bytes.AsSpan(start + 8, checked(2 * BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(start + 4))));

    // Types 11 to 18 add Z and 21 to 28 add M, both after the plain coordinates.
    private static int TypeOf(ReadOnlySpan<byte> record) =>
        record.IsEmpty ? 0
        : Int(record, 0) is var type && type is > 10 and < 30 ? type % 10
        : type;

    private static int VertexCount(ReadOnlySpan<byte> record) => TypeOf(record) is 3 or 5 or 8 ? record.Length / 16 : 1;

    private static Geometry? Shape(ReadOnlySpan<byte> record, Source source) =>
        TypeOf(record) switch
        {
            0 => null,
            1 => Points(record[4..], 0, 1) is [{ X: > -1e38 } point] ? Shapes.Factory.CreatePoint(point) : null,
            8 => Shapes.Factory.CreateMultiPointFromCoords(Points(record[40..], 0, Int(record, 36))),
            3 => Shapes.Factory.CreateMultiLineString([.. Parts(record).Select(Shapes.Factory.CreateLineString)]),
            5 => RingNesting.Polygons(Parts(record)),
            31 => throw new BadInputException(
                $"{source.Name} holds 3D multipatch shapes. Convert them to polygons in a GIS."
            ),
            _ => throw new InvalidDataException(
                "a record has no known shape type, so the file is damaged or its .shx is missing or belongs to another."
            ),
        };

    private static List<Coordinate[]> Parts(ReadOnlySpan<byte> record)
    {
        var (partCount, pointCount) = (Int(record, 36), Int(record, 40));
        var points = record[checked(44 + 4 * partCount)..];
        var parts = new List<Coordinate[]>();
        for (var part = 0; part < partCount; part++)
        {
            parts.Add(
                Points(
                    points,
                    Int(record, 44 + 4 * part),
                    part + 1 < partCount ? Int(record, 48 + 4 * part) : pointCount
                )
            );
        }

        return parts;
    }

    private static Coordinate[] Points(ReadOnlySpan<byte> bytes, int from, int to)
    {
        var numbers = MemoryMarshal.Cast<byte, double>(bytes[checked(16 * from)..checked(16 * to)]);
        var points = new Coordinate[to - from];
        for (var k = 0; k < points.Length; k++)
            points[k] = new(numbers[2 * k], numbers[2 * k + 1]);
        return points;
    }

    private static int Int(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);
}
