using System.Security.Cryptography;
using SpatialPMedian.Input.Formats;
using SpatialPMedian.Input.Text;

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

    /// <summary>
    /// Of several that differ only in letter case or in how accents are written, the one spelt most like the name wins.
    /// </summary>
    public static string? Sidecar(IEnumerable<string> names, string name, string extension)
    {
        var wanted = Path.ChangeExtension(name, extension);
        var decomposed = Accents.Decomposed(wanted);
        return names
            .Where(other => other.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
            .Where(other => Accents.Decomposed(other).Equals(decomposed, StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(other => other.AsSpan().CommonPrefixLength(wanted))
            .ThenBy(other => other, StringComparer.Ordinal)
            .FirstOrDefault();
    }

    public static string HashOf(string file)
    {
        using var stream = OpenShared(file);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    public byte[] Read(string name) => Open(name).ReadAll();

    public Content Open(string name)
    {
        try
        {
            var content = new Content(LengthOf(name), () => OpenShared(name)) { Path = name };
            if (!run.Inputs.Exists(input => input.Path == name))
            {
                using var stream = content.Open();
                run.Inputs.Add(new(name, Convert.ToHexStringLower(SHA256.HashData(stream))));
            }
            return content;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw CannotOpen(name, failure);
        }
    }

    public string? Sidecar(string name, string extension) =>
        Sidecar(Directory.EnumerateFiles(Path.GetDirectoryName(name)!), name, extension);

    private static long LengthOf(string file)
    {
        using var stream = OpenShared(file);
        Limits.Check(stream.Length, Limits.FileBytes, "bytes in a file", Path.GetFileName(file));
        return stream.Length;
    }

    // Planners leave their tables open in Excel, which holds them for writing.
    private static FileStream OpenShared(string file) =>
        new(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static BadInputException IsFolder(Source source)
    {
        var names = Directory
            .EnumerateFiles(source.File.Path)
            .Select(file => Path.GetFileName(file))
            .Order(StringComparer.Ordinal)
            .ToList();
        if (names.Exists(name => ForeignFormats.Named(name) == ForeignFormats.Geodatabase))
            return ForeignFormats.Geodatabase.Refusal(Path.TrimEndingDirectorySeparator(source.File.Path));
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
