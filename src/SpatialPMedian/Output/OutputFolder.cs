using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using SpatialPMedian.Output.Folders;

namespace SpatialPMedian.Output;

/// <summary>
/// Replaces a folder's results as one. Everything is written aside and then renamed into place, the record last.
/// The record (summary.json for a plan) lists the files, and only listed files are ever replaced or removed.
/// </summary>
internal static class OutputFolder
{
    private static readonly string[] Records =
    [
        "summary.json",
        "sweep.json",
        "compare.json",
        "fleet.json",
        "matrix.json",
        "calibration.json",
        "batch.json",
        "experiment.json",
    ];

    /// <summary>
    /// Held while files are being renamed into place. A program that is told to stop takes it before it exits.
    /// </summary>
    public static Lock Renaming { get; } = new();

    /// <summary>Refuses a folder that can't be written, before a long run is spent on it. It leaves no trace.</summary>
    public static void Check(string folder)
    {
        var existing = NearestExisting(folder);

        // Only trying tells, since drives may be read-only, and have their own rules on rights and names.
        var trial = Path.Combine(existing, $".pmedian-{Path.GetRandomFileName()}");
        try
        {
            var missing = Path.GetRelativePath(existing, Path.GetFullPath(folder));
            var made = Directory.CreateDirectory(Path.Combine(trial, missing));
            File.WriteAllText(Path.Combine(made.FullName, "trial"), "trial");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw CannotUse(folder, failure);
        }
        finally
        {
            if (Directory.Exists(trial))
                Directory.Delete(trial, recursive: true);
        }
    }

    /// <summary>Refuses names that <see cref="Write"/> would refuse, once the run's inputs have been read.</summary>
    public static void CheckNames(string folder, IReadOnlyList<string> names, Run run)
    {
        folder = Path.GetFullPath(folder);
        if (!names.Any(name => Path.Exists(Path.Combine(folder, name))))
            return;

        try
        {
            using var staging = Staging.Claim(folder);
            CheckRecordsOpen(folder);
            Ownership.Check(folder, names, ResultsIn(folder), run);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A file that is open now may be closed by the time the results are written.
        }
    }

    /// <summary>
    /// Writes the files and then the record, which gets their names as "outputs". Returns the record's text.
    /// Results that took long to work out should go through <see cref="Rescue"/>.
    /// </summary>
    public static string Write(
        string folder,
        IReadOnlyList<OutputFile> files,
        string recordName,
        Func<JsonObject> record,
        Run run
    )
    {
        NearestExisting(folder);
        folder = Path.GetFullPath(folder);
        string[] names = [.. files.Select(file => file.Name), recordName];
        try
        {
            using var staging = Staging.Claim(folder);
            CheckRecordsOpen(folder);
            var stale = Ownership.Stale(folder, Listed(folder, recordName).Except(names), run);
            Ownership.Check(folder, names, ResultsIn(folder), run);

            run.Do(Step.Write, "Writing the results", () => run.Workers.Map(files.Count, k => staging.Add(files[k])));
            var json = record();
            json["outputs"] = Json.Texts(names);
            var text = Json.Text(json);
            staging.Add(OutputFile.Text(recordName, () => text));

            lock (Renaming)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                staging.Commit(names, stale);
            }
            return text;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or SqliteException)
        {
            throw CannotWrite(folder, failure);
        }
    }

    /// <summary>The files that a record in the folder lists; none where there is no record of ours.</summary>
    public static List<string> Listed(string folder, string recordName)
    {
        try
        {
            using var record = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(folder, recordName)));
            var outputs = record.RootElement.GetProperty("outputs").EnumerateArray();
            return [.. outputs.Select(name => name.GetString()!).Where(IsInside)];
        }
        catch (Exception failure)
            when (failure is IOException or JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return [];
        }
    }

    /// <summary>The files that any command's record in the folder lists.</summary>
    public static HashSet<string> ResultsIn(string folder)
    {
        var present = Records.Where(record => File.Exists(Path.Combine(folder, record)));
        return [.. present.SelectMany(record => Listed(folder, record))];
    }

    /// <summary>Whether a name from a record, which anyone may have edited, stays within its folder.</summary>
    public static bool IsInside(string name) =>
        !string.IsNullOrEmpty(name)
        && !Path.IsPathRooted(name)
        && !name.Contains(':')
        && !name.Split('/', '\\').Contains("..");

    /// <summary>The folder, or the nearest above it that exists. Refuses one with a file in its way.</summary>
    private static string NearestExisting(string folder)
    {
        for (var path = Path.GetFullPath(folder); path is not null; path = Path.GetDirectoryName(path))
        {
            if (Directory.Exists(path))
                return path;
            if (File.Exists(path))
                throw FileInTheWay(path, folder);
        }
        throw new BadInputException($"The drive of {folder} is not there. Choose another folder with -o.");
    }

    // A record that can't be opened must not pass for no record, which would disown all the files that it lists.
    private static void CheckRecordsOpen(string folder)
    {
        foreach (var path in Records.Select(record => Path.Combine(folder, record)).Where(File.Exists))
            HeldFileException.Guard(path, () => File.OpenRead(path).Dispose());
    }

    private static BadInputException CannotUse(string folder, Exception failure)
    {
        var cause = failure switch
        {
            UnauthorizedAccessException => "you have no permission to write there",
            PathTooLongException => "its name is too long",
            _ => "its drive is read-only or full, or doesn't allow that name",
        };
        return new($"The results can't be written to {folder}: {cause}. Choose another folder with -o.", failure);
    }

    private static BadInputException FileInTheWay(string path, string folder) =>
        new($"{path} is a file, so the results can't go into {folder}. Choose a folder with -o.");

    private static BadInputException CannotWrite(string folder, Exception failure) =>
        new(
            $"The results can't be written to {folder}: {failure.Message} "
                + "Close any program that has them open, check the free space, or choose another folder with -o.",
            failure
        );
}
