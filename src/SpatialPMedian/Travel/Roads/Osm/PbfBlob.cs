using System.IO.Compression;
using K4os.Compression.LZ4;
using SharpCompress.Compressors.LZMA;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;

namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>Unpacks one blob of an .osm.pbf file, from any of the format's kinds of compression.</summary>
internal static class PbfBlob
{
    /// <summary>The format's own limit, packed or not.</summary>
    public const int MostBytes = 32 << 20;

    private const int SizeField = 2;

    /// <summary>The fields that may hold a blob's bytes.</summary>
    private enum Packing
    {
        Raw = 1,
        Zlib = 3,
        Lzma = 4,
        Bzip2 = 5,
        Lz4 = 6,
        Zstd = 7,
    }

    public static ReadOnlyMemory<byte> Unpack(byte[] blob)
    {
        long? statedSize = null;
        Packing? packing = null;
        ReadOnlyMemory<byte> packed = default;
        var fields = new ProtoReader(blob);
        while (fields.MoveNext())
        {
            if (fields.Field == SizeField)
            {
                statedSize = fields.Number;
            }
            else if (Enum.IsDefined((Packing)fields.Field))
            {
                packing = (Packing)fields.Field;
                packed = fields.Bytes;
            }
        }

        if (packing == Packing.Raw)
            return packed;
        if (packing is null || statedSize is < 0 or > MostBytes)
            throw new InvalidDataException("a block is too large, or packed in a way that the format does not know.");

        // One byte to spare shows a block that is longer than it says.
        var bytes = GC.AllocateUninitializedArray<byte>((int)(statedSize ?? MostBytes) + 1);
        var size = UnpackInto(bytes, packing.Value, packed.ToArray());
        var isWhole = statedSize is null ? size is >= 0 and <= MostBytes : size == statedSize;
        return isWhole ? bytes.AsMemory(0, size) : throw new InvalidDataException("it is damaged.");
    }

    private static int UnpackInto(byte[] bytes, Packing packing, byte[] packed)
    {
        if (packing == Packing.Lz4)
            return LZ4Codec.Decode(packed, bytes);

        var source = new MemoryStream(packed);
        using var unpacked = packing switch
        {
            Packing.Zlib => new ZLibStream(source, CompressionMode.Decompress),
            Packing.Zstd => new DecompressionStream(source),
            Packing.Bzip2 => Extracts.Bunzip(source),
            _ => Lzma(source),
        };
        return unpacked.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
    }

    // The format does not say which of LZMA's two containers it means.
    private static Stream Lzma(MemoryStream source)
    {
        var isXz = XZStream.IsXZStream(source);
        source.Position = 0;
        if (isXz)
            return new XZStream(source);

        var header = new BinaryReader(source);
        var properties = header.ReadBytes(5);
        var size = header.ReadInt64();
        return LzmaStream.Create(properties, source, source.Length - source.Position, size);
    }
}
