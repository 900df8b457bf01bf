using SpatialPMedian.Input;

namespace SpatialPMedian.Output.Folders;

/// <summary>Which files in a folder a run may replace or remove: earlier results that are not its own inputs.</summary>
internal static class Ownership
{
    /// <summary>Of the earlier results that this run doesn't write again, those that should go.</summary>
    public static List<string> Stale(string folder, IEnumerable<string> notWritten, Run run)
    {
        bool ShouldGo(string path) => File.Exists(path) && !IsInput(path, run);
        return [.. notWritten.Where(name => ShouldGo(Path.Combine(folder, name)))];
    }

    /// <summary>Refuses to write a result over anything but an earlier one.</summary>
    public static void Check(string folder, IEnumerable<string> names, HashSet<string> earlierResults, Run run)
    {
        foreach (var name in names)
        {
            var path = Path.Combine(folder, name);
            if (!Path.Exists(path))
                continue;
            if (IsInput(path, run))
                throw WouldReplaceInput(path);
            if (!earlierResults.Contains(name) || Directory.Exists(path))
                throw WouldReplaceOther(path);
        }
    }

    private static bool IsInput(string path, Run run) =>
        File.Exists(path) && run.Inputs.Exists(input => IsSameFile(input, path));

    // Links and letter case give one file many paths, so a namesake with the same content counts too.
    private static bool IsSameFile(UsedFile input, string path)
    {
        if (!File.Exists(input.Path))
            return false;

        var target = File.ResolveLinkTarget(input.Path, returnFinalTarget: true)?.FullName ?? input.Path;
        if (!EqualButForCase(Path.GetFileName(target), Path.GetFileName(path)))
            return false;
        if (input.Path == path)
            return true;

        var mayBeAlias = IsLinked(input.Path) || IsLinked(path) || EqualButForCase(input.Path, path);
        return mayBeAlias && input.Sha256 == DiskFiles.HashOf(path);
    }

    private static bool EqualButForCase(string one, string other) =>
        one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static bool IsLinked(string? path) =>
        path is not null && (new FileInfo(path).LinkTarget is not null || IsLinked(Path.GetDirectoryName(path)));

    private static BadInputException WouldReplaceInput(string path) =>
        new($"{path} is an input of this run, and a result would replace it. Choose another folder with -o.");

    private static BadInputException WouldReplaceOther(string path) =>
        new(
            $"{path} is not an earlier result, and a new one would replace it. "
                + "Move it, or choose another folder with -o."
        );
}
