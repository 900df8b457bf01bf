using SpatialPMedian.Output;

namespace SpatialPMedian.Batches;

/// <summary>
/// The results of jobs that now fail, or are no longer in the batch. In their old place they would look current, and
/// they may have taken hours, so they are moved aside. If such a job comes back unchanged, so do they.
/// </summary>
internal sealed class OutdatedResults(string batchFolder)
{
    /// <summary>No job's folder starts with an underscore.</summary>
    public const string FolderName = "_outdated";

    private string Aside => Path.Combine(batchFolder, FolderName);

    /// <summary>The folders that stand aside now, by their names.</summary>
    public List<string> Names() =>
        Directory.Exists(Aside) ? [.. JobFoldersIn(Aside).Order(StringComparer.Ordinal)] : [];

    /// <summary>Brings back a job's results if they are those for this key, and nothing is in their way.</summary>
    public bool Restore(BatchJob job, string key)
    {
        var aside = Path.Combine(Aside, job.Folder);
        var place = Path.Combine(batchFolder, job.Folder);
        if (!Directory.Exists(aside) || !JobState.IsDone(aside, key))
            return false;
        if (ResultsIn(aside).Exists(name => Path.Exists(Path.Combine(place, name))))
            return false;

        Move(aside, place, spared: []);
        return true;
    }

    /// <summary>Moves aside the results in every job's folder but those of the jobs that are done.</summary>
    public void SetAside(JobOutcome[] outcomes)
    {
        if (!Directory.Exists(batchFolder))
            return;

        try
        {
            var outdated = JobFoldersIn(batchFolder).Except(CurrentFolders(outcomes)).ToList();
            var inputs = outdated.Count > 0 ? InputsOf(outcomes) : [];
            foreach (var name in outdated)
                Move(Path.Combine(batchFolder, name), Path.Combine(Aside, name), inputs);

            RemoveIfEmpty(Aside);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw CannotMove(failure);
        }
    }

    private IEnumerable<string> CurrentFolders(JobOutcome[] outcomes)
    {
        // Where the file system ignores letter case, a folder keeps the spelling that it was made with.
        var onDisk = new DirectoryInfo(batchFolder).EnumerateDirectories().Select(folder => folder.Name);
        var spellings = onDisk.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);

        var done = outcomes.Where(outcome => outcome.IsDone).Select(outcome => outcome.Job.Folder);
        return done.SelectMany(name => spellings[name].Contains(name) ? [name] : spellings[name]);
    }

    /// <summary>One job's result may be another's input, such as its existing stations.</summary>
    private static HashSet<string> InputsOf(JobOutcome[] outcomes)
    {
        var jobs = outcomes.Select(outcome => outcome.Job).ToList();
        var named = jobs.SelectMany(job => JobFiles.NamedBy(job.Scenario)).Select(Path.GetFullPath);
        return [.. named, .. jobs.Select(job => job.File).OfType<string>()];
    }

    private static IEnumerable<string> JobFoldersIn(string folder) =>
        new DirectoryInfo(folder)
            .EnumerateDirectories()
            .Where(inner => JobState.Read(inner.FullName) is not null)
            .Select(inner => inner.Name);

    /// <summary>Only files that we wrote. job.json comes last, so a move that is cut short is taken up again.</summary>
    private static List<string> ResultsIn(string folder)
    {
        IEnumerable<string> names = JobState.Read(folder) is { } state
            ? [.. state.Hashes.Keys.Union(OutputFolder.Listed(folder, "summary.json")), JobState.FileName]
            : [];
        return [.. names.Where(name => OutputFolder.IsInside(name) && File.Exists(Path.Combine(folder, name)))];
    }

    private static void Move(string from, string to, HashSet<string> spared)
    {
        var names = ResultsIn(from);
        var listed = JobState.Read(from)!.Hashes.Keys.Concat(names);
        foreach (var leftOver in ResultsIn(to).Except(listed))
            File.Delete(Path.Combine(to, leftOver));

        // All is copied before anything is deleted, so a move that is cut short loses nothing.
        foreach (var name in names)
        {
            var target = Path.Combine(to, name);
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(Path.Combine(from, name), target, overwrite: true);
        }

        foreach (var path in names.Select(name => Path.GetFullPath(Path.Combine(from, name))).Except(spared))
            File.Delete(path);

        RemoveIfEmpty(from);
    }

    private static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }

    private BadInputException CannotMove(Exception failure) =>
        new(
            $"Results that are out of date can't be moved to {Aside}: {failure.Message} "
                + "Close any program that has them open, and run the batch again; finished jobs are kept.",
            failure
        );
}
