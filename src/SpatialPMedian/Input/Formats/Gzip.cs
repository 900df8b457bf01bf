using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// Unpacks a gzipped file, within the limit on size. The file is a series of members, each of which ends with the
/// checksum and size of its own part (RFC 1952). .NET checks each end that it reaches, but not that it reaches the
/// last.
/// </summary>
internal static class Gzip
{
    /// <summary>The last two bytes of packed data, the checksum and the size.</summary>
    private const int EndBytes = 10;

    public static bool IsPacked(byte[] head) => head is [0x1F, 0x8B, ..];

    public static Content Unpack(Content packed, Source source)
    {
        // The stated size can't be trusted, so the bytes are counted before any are kept.
        long size = 0;
        foreach (var piece in Content.PiecesOf(Open))
        {
            size += piece.Length;
            Limits.Check(size, Limits.UnpackedBytes, "bytes when unpacked", source.Name);
        }

        var unpacked = new Content(size, Open);
        return EndsWhole(packed, unpacked) ? unpacked : throw new InvalidDataException("it is cut short.");

        Stream Open() => new GZipStream(packed.Open(), CompressionMode.Decompress);
    }

    private static bool EndsWhole(Content packed, Content unpacked)
    {
        var end = PiecesFrom(packed, packed.Length - EndBytes).SelectMany(piece => piece.ToArray()).ToArray();
        if (end.Length < EndBytes)
            return false;

        var lastChecksum = BinaryPrimitives.ReadUInt32LittleEndian(end.AsSpan(2));
        var lastSize = BinaryPrimitives.ReadUInt32LittleEndian(end.AsSpan(6));
        if (lastSize >= unpacked.Length)
            return lastSize == unpacked.Length;

        // bgzip ends with an empty member. A failed download may end in zeros too, but lacks the empty block.
        if (lastSize == 0)
            return lastChecksum == 0 && end is [0x03, 0x00, ..] or [0xFF, 0xFF, ..];

        var checksum = new Crc32();
        foreach (var piece in PiecesFrom(unpacked, unpacked.Length - lastSize))
            checksum.Append(piece.Span);
        return checksum.GetCurrentHashAsUInt32() == lastChecksum;
    }

    private static IEnumerable<ReadOnlyMemory<byte>> PiecesFrom(Content content, long start)
    {
        long at = 0;
        foreach (var piece in content.Pieces())
        {
            yield return piece[(int)Math.Clamp(start - at, 0, piece.Length)..];
            at += piece.Length;
        }
    }
}
