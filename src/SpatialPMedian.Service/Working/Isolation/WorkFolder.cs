namespace SpatialPMedian.Service.Working.Isolation;

/// <summary>
/// A job's files on a worker's temporary disk. The worker holds a lock on a file in the folder, and the system lets
/// go of that however the worker ends. So a folder whose lock is free was left by a kill, and anyone may delete it.
/// </summary>
internal sealed class WorkFolder : IDisposable
{
    private const string Prefix = "pmedian-job-";
    private const string LockName = ".lock";

    private readonly FileStream claim;

    public WorkFolder()
    {
        Root = Directory.CreateTempSubdirectory(Prefix).FullName;
        try
        {
            claim = Lock(Root, FileMode.CreateNew);
        }
        catch
        {
            TryDelete(Root);
            throw;
        }
    }

    public string Root { get; }

    public static string InputsIn(string root) => Path.Combine(root, "inputs.zip");

    public static string ResultsIn(string root) => Path.Combine(root, "results.zip");

    /// <summary>Deletes the folders of this machine's dead workers.</summary>
    public static void SweepAbandoned()
    {
        var temporary = new DirectoryInfo(Path.GetTempPath());
        if (!temporary.Exists)
            return;

        var ownFolders = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (var folder in temporary.EnumerateDirectories(Prefix + "*", ownFolders).Where(IsAbandoned))
            TryDelete(folder.FullName);
    }

    /// <summary>What can't be deleted now is left for a later sweep.</summary>
    public static void TryDelete(string root)
    {
        try
        {
            Directory.Delete(root, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException) { }
    }

    public void Dispose()
    {
        claim.Dispose();
        TryDelete(Root);
    }

    private static bool IsAbandoned(DirectoryInfo folder)
    {
        try
        {
            // The lock is taken before anything is put beside it, and a folder that was only just made may have none.
            var wasUsed = folder.EnumerateFileSystemInfos().Any(entry => entry.Name != LockName);
            if (!wasUsed && folder.LastWriteTimeUtc > DateTime.UtcNow.AddMinutes(-1))
                return false;

            Lock(folder.FullName, FileMode.Open).Dispose();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return failure is FileNotFoundException;
        }
    }

    private static FileStream Lock(string root, FileMode mode) =>
        new(Path.Combine(root, LockName), mode, FileAccess.Write, FileShare.None, bufferSize: 1);
}
