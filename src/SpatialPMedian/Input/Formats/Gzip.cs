using System.IO.Compression;

namespace SpatialPMedian.Input.Formats;

/// <summary>Unpacks a gzipped file, within the limit on size.</summary>
internal static class Gzip
{
    public static bool IsPacked(byte[] bytes) => bytes is [0x1F, 0x8B, ..];

    public static byte[] Unpack(byte[] bytes, Source source)
    {
        // The last four bytes state a size, which can't be trusted, so it is counted before anything is kept.
        var size = UnpackedSize(bytes, source);
        if ((uint)size != BitConverter.ToUInt32(bytes, bytes.Length - 4))
            throw new InvalidDataException("it is cut short.");

        using var stream = Open(bytes);
        var unpacked = new byte[size];
        stream.ReadExactly(unpacked);
        return unpacked;
    }

    private static long UnpackedSize(byte[] bytes, Source source)
    {
        using var stream = Open(bytes);
        var buffer = new byte[1 << 16];
        long size = 0;
        for (var read = stream.Read(buffer); read > 0; read = stream.Read(buffer))
        {
            size += read;
            Limits.Check(size, Limits.UnpackedBytes, "bytes when unpacked", source.Name);
        }
        return size;
    }

    private static GZipStream Open(byte[] bytes) => new(new MemoryStream(bytes), CompressionMode.Decompress);
}
