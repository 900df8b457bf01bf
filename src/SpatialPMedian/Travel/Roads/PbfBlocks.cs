using System.Buffers.Binary;

namespace SpatialPMedian.Travel.Roads;

/// <summary>Checks the framing of an .osm.pbf file before OsmSharp trusts the sizes in it, against the format's own limits.</summary>
internal static class PbfBlocks
{
    public static void Check(byte[] bytes)
    {
        const int MostHeaderBytes = 64 << 10,
            MostBlockBytes = 32 << 20;
        for (var at = 0; at < bytes.Length; )
        {
            var headerBytes = BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(at));
            var header =
                headerBytes <= MostHeaderBytes
                    ? bytes.AsSpan(at + 4, headerBytes)
                    : throw new InvalidDataException("it is damaged.");
            var blockBytes = Number(header, field: 3) is > 0 and <= MostBlockBytes and var size
                ? (int)size
                : throw new InvalidDataException("it is damaged.");
            var block = bytes.AsSpan(at + 4 + headerBytes, blockBytes);
            if (
                Number(block, field: 2) > MostBlockBytes
                || (Number(block, field: 1) ?? Number(block, field: 3)) is null
            )
            {
                throw new InvalidDataException("a block is too large, or packed with something other than zlib.");
            }

            at += 4 + headerBytes + blockBytes;
        }
    }

    // A protocol buffer's number in a field, or the length of its bytes there.
    private static long? Number(ReadOnlySpan<byte> message, int field)
    {
        static long Varint(ref ReadOnlySpan<byte> rest)
        {
            var (length, value) = (rest.IndexOfAnyInRange((byte)0, (byte)0x7F) + 1, 0L);
            for (var k = length - 1; k >= 0; k--)
                value = (value << 7) | (rest[k] & 0x7FL);
            rest = length > 0 ? rest[length..] : throw new InvalidDataException("it is damaged.");
            return value;
        }

        while (!message.IsEmpty)
        {
            var (key, value) = (Varint(ref message), Varint(ref message));
            if (key >> 3 == field)
                return value;
            message = (key & 7) == 2 ? message[checked((int)value)..] : message;
        }
        return null;
    }
}
