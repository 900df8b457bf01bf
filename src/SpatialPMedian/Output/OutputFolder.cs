using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using SpatialPMedian.Input;

namespace SpatialPMedian.Output;

/// <summary>
/// Replaces a folder's results as one. Everything is written aside and then renamed into place, the record last.
/// The record (summary.json for a plan) lists the files, and only listed files are ever replaced or removed.
/// </summary>
internal static class OutputFolder
{
    private const string Aside = ".pmedian-writing";
    private static readonly string[] Records =
    [
        "summary.json",
        "sweep.json",
        "compare.json",
        "matrix.json",
        "batch.json",
        "experiment.json",
    ];

    /// <summary>Held while files are being renamed into place. A program that is told to stop takes it before it exits.</summary>
    public static Lock Renaming { get; } = new();

    /// <summary>Refuses a folder that plainly can't be written, before a long run is spent on it.</summary>
    public static void Check(string folder)
    {
        for (
            var path = Path.GetFullPath(folder);
            path is not null && !Directory.Exists(path);
            path = Path.GetDirectoryName(path)
        )
        {
            if (File.Exists(path))
            {
                throw new BadInputException(
                    $"{path} is a file, so the results can't go into {folder}. Choose a folder with -o."
                );
            }
        }
    }

    /// <summary>Writes the files and then the record, which gets their names as "outputs". Returns the record's text.</summary>
    public static string Write(
        string folder,
        IReadOnlyList<OutputFile> files,
        string recordName,
        Func<JsonObject> record,
        Run run
    )
    {
        Check(folder);
        folder = Path.GetFullPath(folder);
        var (aside, isNew) = (Path.Combine(folder, Aside), !Directory.Exists(folder));
        try
        {
            Directory.CreateDirectory(aside);
            using var claim = Claim(aside, folder);
            try
            {
                Recover(folder, aside);
                string[] names = [.. files.Select(file => file.Name), recordName];
                var stale = Listed(folder, recordName)
                    .Except(names)
                    .Where(name => File.Exists(Path.Combine(folder, name)) && !IsInput(Path.Combine(folder, name), run))
                    .ToList();
                CheckOwnership(folder, names, run);
                run.Do(Step.Write, "Writing the results", () =>
                    run.Workers.Map(files.Count, k => Stage(aside, files[k]))
                );
                var json = record();
                json["outputs"] = new JsonArray([.. names.Select(name => (JsonNode)name)]);
                var text = Json.Text(json);
                Stage(aside, OutputFile.Text(recordName, () => text));
                lock (Renaming)
                {
                    run.Cancellation.ThrowIfCancellationRequested();
                    Commit(folder, aside, names, stale);
                }
                return text;
            }
            finally
            {
                Recover(folder, aside);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or SqliteException)
        {
            throw new BadInputException(
                $"The results can't be written to {folder}: {failure.Message} Close any program that has them open, check the free space, or choose another folder with -o.",
                failure
            );
        }
        finally
        {
            RemoveIfEmpty(aside);
            if (isNew)
                RemoveIfEmpty(folder);
        }
    }

    /// <summary>The files that a record in the folder lists; none where there is no record of ours.</summary>
    public static List<string> Listed(string folder, string recordName)
    {
        try
        {
            using var record = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(folder, recordName)));
            return
            [
                .. record
                    .RootElement.GetProperty("outputs")
                    .EnumerateArray()
                    .Select(name => name.GetString()!)
                    .Where(IsInside),
            ];
        }
        catch (Exception failure)
            when (failure is IOException or JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return [];
        }
    }

    public static HashSet<string> ResultsIn(string folder) =>
        [
            .. Records
                .Where(record => File.Exists(Path.Combine(folder, record)))
                .SelectMany(record => Listed(folder, record)),
        ];

    public static bool IsInside(string name) =>
        name is { Length: > 0 }
        && !Path.IsPathRooted(name)
        && !name.Contains(':')
        && !name.Split('/', '\\').Contains("..");

    private static FileStream Claim(string aside, string folder)
    {
        try
        {
            return new(
                Path.Combine(aside, "lock"),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException failure) when (File.Exists(Path.Combine(aside, "lock")))
        {
            throw new BadInputException(
                $"Another run is writing to {folder}. Wait for it, or choose another folder with -o.",
                failure
            );
        }
    }

    private static void CheckOwnership(string folder, string[] names, Run run)
    {
        var ours = ResultsIn(folder);
        foreach (
            var (name, path) in names
                .Select(name => (name, Path.Combine(folder, name)))
                .Where(file => Path.Exists(file.Item2))
        )
        {
            if (IsInput(path, run))
            {
                throw new BadInputException(
                    $"{path} is an input of this run, and a result would replace it. Choose another folder with -o."
                );
            }

            if (!ours.Contains(name) || Directory.Exists(path))
            {
                throw new BadInputException(
                    $"{path} is not an earlier result, and a new one would replace it. Move it, or choose another folder with -o."
                );
            }
        }
    }

    // Links and letter case give one file many paths, so a namesake with the same content counts too.
    private static bool IsInput(string path, Run run) =>
        File.Exists(path)
        && run.Inputs.Exists(input =>
            File.Exists(input.Path)
            && Path.GetFileName(File.ResolveLinkTarget(input.Path, true)?.FullName ?? input.Path)
                .Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase)
            && (
                input.Path == path
                || (
                    (
                        IsLinked(input.Path)
                        || IsLinked(path)
                        || input.Path.Equals(path, StringComparison.OrdinalIgnoreCase)
                    )
                    && input.Sha256 == DiskFiles.HashOf(path)
                )
            )
        );

    private static bool IsLinked(string? path) =>
        path is not null && (new FileInfo(path).LinkTarget is not null || IsLinked(Path.GetDirectoryName(path)));

    private static string Stage(string aside, OutputFile file)
    {
        var path = Place(aside, "new", file.Name);
        file.WriteTo(path);
        using var written = new FileStream(path, FileMode.Open, FileAccess.Write);
        written.Flush(flushToDisk: true);
        return path;
    }

    // Each file is whole at every moment. Until the record is in, what was replaced waits in "old" and what was added is noted in "added".
    private static void Commit(string folder, string aside, string[] names, List<string> stale)
    {
        foreach (var name in names.Where(name => !File.Exists(Path.Combine(folder, name))))
            File.Create(Place(aside, "added", name)).Dispose();
        foreach (var name in stale)
            File.Move(Path.Combine(folder, name), Place(aside, "old", name));
        foreach (var name in names)
        {
            if (File.Exists(Place(folder, "", name)))
                File.Replace(Path.Combine(aside, "new", name), Path.Combine(folder, name), Place(aside, "old", name));
            else
                File.Move(Path.Combine(aside, "new", name), Path.Combine(folder, name));
        }
        stale
            .Where(name => name.Contains('/'))
            .ToList()
            .ForEach(name => RemoveIfEmpty(Path.GetDirectoryName(Path.Combine(folder, name))!));
    }

    // Undoes a commit that failed or was killed part way, which shows by new files still waiting.
    private static void Recover(string folder, string aside)
    {
        IEnumerable<string> In(string part) =>
            Path.Combine(aside, part) is var root && Directory.Exists(root)
                ?
                [
                    .. Directory
                        .EnumerateFiles(root, "*", SearchOption.AllDirectories)
                        .Select(path => Path.GetRelativePath(root, path)),
                ]
                : [];
        if (In("new").Any())
        {
            foreach (var name in In("old"))
                File.Move(Path.Combine(aside, "old", name), Place(folder, "", name), overwrite: true);
            foreach (var name in In("added").Except(In("new")))
                File.Delete(Path.Combine(folder, name));
        }
        foreach (
            var part in new[] { "added", "old", "new" }
                .Select(part => Path.Combine(aside, part))
                .Where(Directory.Exists)
        )
        {
            Directory.Delete(part, recursive: true);
        }
    }

    private static string Place(string root, string part, string name)
    {
        var path = Path.Combine(root, part, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }
}
