using System.IO.Compression;

namespace SpatialPMedian.Service.Storage;

/// <summary>A job's inputs and its results are each stored as one zip archive.</summary>
internal static class Archives
{
    public static byte[] Pack(IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        using var buffer = new MemoryStream();
        using (var zip = new ZipArchive(buffer, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(bytes);
            }
        }
        return buffer.ToArray();
    }

    public static ZipArchive Open(byte[] archive) => new(new MemoryStream(archive), ZipArchiveMode.Read);

    public static byte[]? Read(this ZipArchive zip, string name)
    {
        if (zip.GetEntry(name) is not { } entry)
            return null;
        var bytes = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);
        return bytes;
    }
}
