using System.IO.Compression;
using System.IO.Hashing;

namespace SpatialPMedian.Input;

/// <summary>The files of a zip archive. They are unpacked in memory, so their names never reach the disk.</summary>
internal sealed class ZippedFiles : IFiles
{
    private readonly Dictionary<string, ZipArchiveEntry> entries = [];
    private readonly string archiveName;

    public ZippedFiles(byte[] bytes, string archiveName)
    {
        this.archiveName = archiveName;
        var all = new ZipArchive(new MemoryStream(bytes), ZipArchiveMode.Read).Entries;
        Limits.Check(all.Count, Limits.ArchiveEntries, "files in an archive", archiveName);

        // A damaged archive may state any size, and the sum must not overflow.
        var unpackedBytes = all.Sum(entry => Math.Clamp(entry.Length, 0, Limits.UnpackedBytes + 1));
        Limits.Check(unpackedBytes, Limits.UnpackedBytes, "bytes when unpacked", archiveName);

        foreach (var entry in all)
        {
            var name = entry.FullName.Replace('\\', '/');
            if (entry.Length > 0 && !IsMacMetadata(name))
                entries.TryAdd(name, entry);
        }
    }

    public IReadOnlyList<string> Names => [.. entries.Keys.Order(StringComparer.Ordinal)];

    public byte[] Read(string name)
    {
        var entry = entries[name];
        if (entry.IsEncrypted)
            throw new BadInputException($"{archiveName} is protected by a password. Unpack it first.");

        using var stream = entry.Open();
        var bytes = GC.AllocateUninitializedArray<byte>((int)entry.Length);
        stream.ReadExactly(bytes);

        // .NET doesn't check this, and a damaged number would pass for a real one.
        if (Crc32.HashToUInt32(bytes) != entry.Crc32)
            throw new InvalidDataException($"{name} fails its checksum.");
        return bytes;
    }

    public string? Sidecar(string name, string extension) => DiskFiles.Sidecar(entries.Keys, name, extension);

    public string? PathOf(string name) => null;

    private static bool IsMacMetadata(string name) =>
        name.Split('/').Any(part => part == "__MACOSX" || part.StartsWith("._", StringComparison.Ordinal));
}
