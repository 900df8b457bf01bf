using System.Security.Cryptography;

namespace SpatialPMedian.Input;

/// <summary>Files on disk. Each one read goes on the run's record, with its hash.</summary>
internal sealed class DiskFiles(string path, Run run) : IFiles
{
    public IReadOnlyList<string> Names => [path];

    public static DiskFiles Of(Source source, Run run)
    {
        var path = source.File.Path;
        if (Directory.Exists(path))
            throw IsFolder(source);
        if (!File.Exists(path))
            throw DoesNotExist(source);

        return new(Path.GetFullPath(path), run);
    }

    /// <summary>Of several that differ only in letter case, the one spelt most like the name wins.</summary>
    public static string? Sidecar(IEnumerable<string> names, string name, string extension)
    {
        var wanted = Path.ChangeExtension(name, extension);
        return names
            .Where(other => other.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(other => other.AsSpan().CommonPrefixLength(wanted))
            .ThenBy(other => other, StringComparer.Ordinal)
            .FirstOrDefault();
    }

    public static string HashOf(string file)
    {
        using var stream = Open(file);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    public byte[] Read(string name)
    {
        try
        {
            using var stream = Open(name);
            Limits.Check(stream.Length, Limits.FileBytes, "bytes in a file", Path.GetFileName(name));
            var bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
            stream.ReadExactly(bytes);

            if (!run.Inputs.Exists(input => input.Path == name))
                run.Inputs.Add(new(name, Convert.ToHexStringLower(SHA256.HashData(bytes))));
            return bytes;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw CannotOpen(name, failure);
        }
    }

    public string? Sidecar(string name, string extension) =>
        Sidecar(Directory.EnumerateFiles(Path.GetDirectoryName(name)!), name, extension);

    public string? PathOf(string name) => name;

    // Planners leave their tables open in Excel, which holds them for writing.
    private static FileStream Open(string file) =>
        new(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static BadInputException IsFolder(Source source)
    {
        var names = Directory
            .EnumerateFiles(source.File.Path)
            .Select(file => Path.GetFileName(file))
            .Order(StringComparer.Ordinal);
        return new($"{PathAndOption(source)} is a folder. Name the file in it: {Words.List(names)}.");
    }

    private static BadInputException DoesNotExist(Source source) =>
        new($"{PathAndOption(source)} does not exist. Check its spelling, and the folder that you are in.");

    private static BadInputException CannotOpen(string name, Exception failure) =>
        new(
            $"{name} can't be opened: {failure.Message} "
                + "Close any program that has it open, and check that you may read it.",
            failure
        );

    private static string PathAndOption(Source source) =>
        source.Role == "areas" ? source.File.Path : $"{source.File.Path} (--{source.Role})";
}
