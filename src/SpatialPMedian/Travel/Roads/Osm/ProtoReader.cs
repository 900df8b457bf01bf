namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>Walks the fields of one protocol buffer message, in whatever order they were written.</summary>
internal struct ProtoReader(ReadOnlyMemory<byte> message)
{
    private const int VarintWire = 0;
    private const int Fixed64Wire = 1;
    private const int BytesWire = 2;
    private const int Fixed32Wire = 5;

    private int at;
    private bool holdsBytes;

    public int Field { get; private set; }

    /// <summary>The field's value, if it is a number.</summary>
    public long Number { get; private set; }

    /// <summary>The field's value, if it is text, a message or a packed list.</summary>
    public ReadOnlyMemory<byte> Bytes { get; private set; }

    /// <summary>A signed number from its zigzag form, in which 0, 1, 2, 3 stand for 0, -1, 1, -2.</summary>
    public static long Signed(long zigzag) => (zigzag >>> 1) ^ -(zigzag & 1);

    public bool MoveNext()
    {
        if (at == message.Length)
            return false;

        var key = Varint(message.Span, ref at);
        Field = (int)(key >> 3);
        holdsBytes = (key & 7) == BytesWire;
        Number = (key & 7) == VarintWire ? Varint(message.Span, ref at) : 0;

        var length = (key & 7) switch
        {
            VarintWire => 0,
            Fixed64Wire => 8,
            BytesWire => checked((int)Varint(message.Span, ref at)),
            Fixed32Wire => 4,
            _ => throw new InvalidDataException("it is damaged."),
        };
        Bytes = message.Slice(at, length);
        at += length;
        return true;
    }

    /// <summary>A list may be packed, written a number at a time, or come in several such parts.</summary>
    public readonly void AddTo(List<long> numbers)
    {
        if (!holdsBytes)
        {
            numbers.Add(Number);
            return;
        }

        var packed = Bytes.Span;
        var place = 0;
        while (place < packed.Length)
            numbers.Add(Varint(packed, ref place));
    }

    private static long Varint(ReadOnlySpan<byte> bytes, ref int place)
    {
        var value = 0L;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = bytes[place++];
            value |= (next & 0x7FL) << shift;
            if (next < 0x80)
                return value;
        }
        throw new InvalidDataException("it is damaged.");
    }
}
