namespace SpatialPMedian.Output.Folders;

/// <summary>
/// One run's hidden workplace inside the output folder, which lets all the results change or none.
/// <para>
/// New files are written whole into "new". A commit then renames them into place one by one. Meanwhile what they
/// replace waits in "old", and each name that is new to the folder is noted in "added". So while anything is left in
/// "new" the commit is unfinished, and this run or the next can undo it from the other two.
/// </para>
/// </summary>
internal sealed class Staging : IDisposable
{
    private const string New = "new";
    private const string Old = "old";
    private const string Added = "added";

    private readonly string folder;
    private readonly string aside;
    private readonly bool isNewFolder;
    private FileStream? claim;

    private Staging(string folder)
    {
        this.folder = folder;
        aside = Path.Combine(folder, ".pmedian-writing");
        isNewFolder = !Directory.Exists(folder);
    }

    /// <summary>Keeps other runs out of the folder, and undoes what a killed one left half done.</summary>
    public static Staging Claim(string folder)
    {
        var staging = new Staging(folder);
        try
        {
            staging.Lock();
            staging.Recover();
            return staging;
        }
        catch
        {
            staging.Release();
            throw;
        }
    }

    /// <summary>Writes a file aside, through to the disk. Returns where it waits.</summary>
    public string Add(OutputFile file)
    {
        var path = WithFolder(In(New, file.Name));
        file.WriteTo(path);

        using var written = new FileStream(path, FileMode.Open, FileAccess.Write);
        written.Flush(flushToDisk: true);
        return path;
    }

    /// <summary>Removes the stale files and puts the new ones in place, in order. Each is always whole.</summary>
    public void Commit(IReadOnlyList<string> names, IReadOnlyList<string> stale)
    {
        foreach (var name in names.Where(name => !File.Exists(Result(name))))
            File.Create(WithFolder(In(Added, name))).Dispose();

        foreach (var name in stale.Concat(JournalsOf(names.Concat(stale))))
            HeldFileException.Guard(Result(name), () => File.Move(Result(name), WithFolder(In(Old, name))));

        foreach (var name in names)
            HeldFileException.Guard(Result(name), () => PutInPlace(name));

        foreach (var name in stale.Where(name => name.Contains('/')))
            RemoveIfEmpty(Path.GetDirectoryName(Result(name))!);
    }

    public void Dispose()
    {
        try
        {
            Recover();
        }
        finally
        {
            Release();
        }
    }

    // SQLite would play an old package's journals into the new one of that name, and so corrupt it.
    private IEnumerable<string> JournalsOf(IEnumerable<string> names) =>
        names
            .Where(name => name.EndsWith(".gpkg", StringComparison.Ordinal))
            .SelectMany(name => new[] { $"{name}-wal", $"{name}-shm", $"{name}-journal" })
            .Where(journal => File.Exists(Result(journal)));

    private void PutInPlace(string name)
    {
        var result = WithFolder(Result(name));
        if (File.Exists(result))
            File.Replace(In(New, name), result, WithFolder(In(Old, name)));
        else
            File.Move(In(New, name), result);
    }

    private void Lock()
    {
        Directory.CreateDirectory(aside);
        var path = Path.Combine(aside, "lock");
        try
        {
            claim = new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (IOException failure) when (File.Exists(path))
        {
            throw new BadInputException(
                $"Another run is writing to {folder}. Wait for it, or choose another folder with -o.",
                failure
            );
        }
    }

    private void Release()
    {
        claim?.Dispose();
        RemoveIfEmpty(aside);
        if (isNewFolder)
            RemoveIfEmpty(folder);
    }

    // Undoes a commit that failed or was killed part way, and clears the workplace.
    private void Recover()
    {
        var waiting = NamesIn(New);
        if (waiting.Count > 0)
        {
            foreach (var name in NamesIn(Old))
                File.Move(In(Old, name), WithFolder(Result(name)), overwrite: true);
            foreach (var name in NamesIn(Added).Except(waiting))
                File.Delete(Result(name));
        }

        foreach (var part in new[] { Added, Old, New })
        {
            var path = Path.Combine(aside, part);
            if (Directory.Exists(path))
                Directory.Delete(path, recursive: true);
        }
    }

    private List<string> NamesIn(string part)
    {
        var root = Path.Combine(aside, part);
        if (!Directory.Exists(root))
            return [];

        var paths = Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories);
        return [.. paths.Select(path => Path.GetRelativePath(root, path))];
    }

    private string In(string part, string name) => Path.Combine(aside, part, name);

    private string Result(string name) => Path.Combine(folder, name);

    /// <summary>The path, once its folder exists.</summary>
    private static string WithFolder(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }
}
