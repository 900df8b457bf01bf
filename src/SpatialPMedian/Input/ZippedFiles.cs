using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input;

/// <summary>The files of a zip archive. They are unpacked in memory, so their names never reach the disk.</summary>
internal sealed class ZippedFiles : IFiles
{
    private readonly ILookup<string, ZipArchiveEntry> entries;
    private readonly string archiveName;

    public ZippedFiles(byte[] bytes, Source source)
    {
        archiveName = source.Name;
        var all = EntriesOf(bytes, Encoding.UTF8);
        Limits.Check(all.Count, Limits.ArchiveEntries, "files in an archive", archiveName);

        // A damaged archive may state any size, and the sum must not overflow.
        var unpackedBytes = all.Sum(entry => Math.Clamp(entry.Length, 0, Limits.UnpackedBytes + 1));
        Limits.Check(unpackedBytes, Limits.UnpackedBytes, "bytes when unpacked", archiveName);

        if (all.Exists(HasLegacyName))
            all = EntriesOf(bytes, EncodingOfNames(bytes, all, source));
        entries = all.Where(entry => entry.Length > 0 && !IsMacMetadata(NameOf(entry))).ToLookup(NameOf);
        Names = [.. entries.Select(named => named.Key).Order(StringComparer.Ordinal)];
    }

    public IReadOnlyList<string> Names { get; }

    public Content Open(string name)
    {
        var entry = entries[name].First();
        if (entry.IsEncrypted)
            throw new BadInputException($"{archiveName} is protected by a password. Unpack it first.");
        if (entries[name].Any(other => other.Crc32 != entry.Crc32))
            throw NameIsRepeated(name);

        // .NET doesn't check this, and a damaged number would pass for a real one.
        var content = new Content(entry.Length, entry.Open);
        var checksum = new Crc32();
        foreach (var piece in content.Pieces())
            checksum.Append(piece.Span);
        if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            throw new InvalidDataException($"{name} fails its checksum.");
        return content;
    }

    public string? Sidecar(string name, string extension) => DiskFiles.Sidecar(Names, name, extension);

    /// <summary>The encoding is that of the names which the archive doesn't mark as UTF-8.</summary>
    private static List<ZipArchiveEntry> EntriesOf(byte[] bytes, Encoding encoding) =>
        [.. new ZipArchive(new MemoryStream(bytes), ZipArchiveMode.Read, leaveOpen: false, encoding).Entries];

    private static string NameOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static bool HasLegacyName(ZipArchiveEntry entry) => entry.FullName.Contains('\uFFFD');

    // Windows writes names in the console's code page, whichever that is. Latin-1 gives the bytes back as they are.
    private static Encoding EncodingOfNames(byte[] bytes, List<ZipArchiveEntry> asUtf8, Source source)
    {
        var legacy = EntriesOf(bytes, Encoding.Latin1).Where((_, place) => HasLegacyName(asUtf8[place]));
        var names = legacy.Select(entry => entry.FullName).Distinct().ToList();
        var sample = Encoding.Latin1.GetBytes(string.Join('\n', names) + '\n');

        var given = source.File.Encoding is { } name ? Encodings.Named(name) : null;
        var isMultiByte = given is { IsSingleByte: false } and not (UTF8Encoding or UnicodeEncoding or UTF32Encoding);
        var guess = isMultiByte ? given! : EncodingGuess.ForFileNames(sample);

        // Whatever the names look like, no two may become one.
        var decoded = names.Select(raw => guess.GetString(Encoding.Latin1.GetBytes(raw)));
        return decoded.Distinct().Count() == names.Count ? guess : Encodings.OfPage(437);
    }

    private static bool IsMacMetadata(string name) =>
        name.Split('/').Any(part => part == "__MACOSX" || part.StartsWith("._", StringComparison.Ordinal));

    private BadInputException NameIsRepeated(string name) =>
        new($"{archiveName} holds two different files called {Words.Quote(name)}. Unpack the one that you mean.");
}
