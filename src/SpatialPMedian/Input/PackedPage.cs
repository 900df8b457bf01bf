using System.Text;

namespace SpatialPMedian.Input;

/// <summary>
/// Some rows as bytes: each is its number, its point if it has one, and then its values that are not null, each after
/// its kind and its field. Safe on many threads.
/// </summary>
internal sealed class PackedPage
{
    private readonly byte[] bytes;
    private readonly int[] starts;

    /// <summary>The shapes that are no single point, by their row's place in the page.</summary>
    private readonly Dictionary<int, Geometry> shapes = [];

    /// <param name="rows">The rows to hold.</param>
    /// <param name="isDropped">For each field, whether to leave it out. Those past its end are kept.</param>
    public PackedPage(List<Feature> rows, bool[] isDropped)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream, Encoding.UTF8);
        starts = new int[rows.Count];
        foreach (var (place, row) in rows.Index())
        {
            starts[place] = (int)stream.Position;
            Write(writer, row, isDropped);
            if (row.Geometry is { } shape and not Point)
                shapes[place] = shape;
        }
        bytes = stream.ToArray();
    }

    private enum Kind : byte
    {
        End,
        Text,
        Whole,
        Number,
    }

    public Feature RowAt(int place)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes, starts[place], bytes.Length - starts[place]));
        var number = reader.ReadInt32();
        var isRagged = reader.ReadBoolean();
        var hasPoint = reader.ReadBoolean();
        var shape = hasPoint ? ReadPoint(reader) : shapes.GetValueOrDefault(place);

        var values = new object?[reader.Read7BitEncodedInt()];
        for (var kind = (Kind)reader.ReadByte(); kind != Kind.End; kind = (Kind)reader.ReadByte())
        {
            var field = reader.Read7BitEncodedInt();
            values[field] = ReadValue(reader, kind);
        }
        return new(number, shape, values) { IsRagged = isRagged };
    }

    private static void Write(BinaryWriter writer, Feature row, bool[] isDropped)
    {
        writer.Write(row.Row);
        writer.Write(row.IsRagged);
        writer.Write(row.Geometry is Point);
        if (row.Geometry is Point point)
        {
            writer.Write(point.X);
            writer.Write(point.Y);
        }

        writer.Write7BitEncodedInt(row.Values.Length);
        for (var field = 0; field < row.Values.Length; field++)
        {
            var isKept = field >= isDropped.Length || !isDropped[field];
            if (isKept && row.Values[field] is { } value)
                WriteValue(writer, field, value);
        }
        writer.Write((byte)Kind.End);
    }

    private static void WriteValue(BinaryWriter writer, int field, object value)
    {
        var kind = value switch
        {
            long => Kind.Whole,
            double => Kind.Number,
            _ => Kind.Text,
        };
        writer.Write((byte)kind);
        writer.Write7BitEncodedInt(field);

        if (value is long whole)
            writer.Write7BitEncodedInt64(whole);
        else if (value is double number)
            writer.Write(number);
        else
            writer.Write((string)value);
    }

    private static Point ReadPoint(BinaryReader reader) =>
        Shapes.Factory.CreatePoint(new Coordinate(reader.ReadDouble(), reader.ReadDouble()));

    private static object ReadValue(BinaryReader reader, Kind kind) =>
        kind switch
        {
            Kind.Whole => reader.Read7BitEncodedInt64(),
            Kind.Number => reader.ReadDouble(),
            _ => reader.ReadString(),
        };
}
