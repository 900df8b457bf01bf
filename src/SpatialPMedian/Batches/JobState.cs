using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SpatialPMedian.Input;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Batches;

/// <summary>What a job.json holds: the key of what went in, and each result's hash by its name.</summary>
internal sealed record FinishedJob(string Key, Dictionary<string, string> Hashes);

/// <summary>job.json, in each finished job's folder, which tells a later run whether it can skip the job.</summary>
internal sealed class JobState
{
    public const string FileName = "job.json";
    private const int FormatVersion = 1;

    /// <summary>Jobs share their inputs, which are hashed once.</summary>
    private readonly ConcurrentDictionary<string, Lazy<string>> fingerprints = [];

    /// <summary>
    /// Changes with any option, any byte of any input, and the product's version; not with where the inputs lie.
    /// </summary>
    public string KeyOf(Scenario scenario)
    {
        var options = ScenarioFile.ToJson(scenario with { Out = null, Threads = null }, FingerprintOf);
        var text = Summary.Version + options.ToJsonString();
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
    }

    public static bool IsDone(string folder, string key) =>
        Read(folder) is { } finished
        && finished.Key == key
        && finished.Hashes.All(file => IsUnchanged(folder, file.Key, file.Value));

    /// <summary>Null where the file is absent or damaged.</summary>
    public static FinishedJob? Read(string folder)
    {
        try
        {
            using var state = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(folder, FileName)));
            var key = state.RootElement.GetProperty("key").ToString();
            var files = state.RootElement.GetProperty("files").EnumerateObject();
            var hashes = files.ToDictionary(file => file.Name, file => file.Value.ToString());
            return hashes.ContainsKey("summary.json") ? new(key, hashes) : null;
        }
        catch (Exception failure) when (IsAbsentOrDamaged(failure))
        {
            return null;
        }
    }

    public static void Write(string folder, string key)
    {
        var hashes = new JsonObject();
        foreach (var name in OutputFolder.Listed(folder, "summary.json"))
            hashes[name] = DiskFiles.HashOf(Path.Combine(folder, name));

        var state = new JsonObject
        {
            ["format_version"] = FormatVersion,
            ["key"] = key,
            ["files"] = hashes,
        };
        var draft = Path.Combine(folder, "." + FileName);
        File.WriteAllText(draft, Json.Text(state));
        File.Move(draft, Path.Combine(folder, FileName), overwrite: true);
    }

    private string FingerprintOf(string path) =>
        fingerprints.GetOrAdd(Path.GetFullPath(path), full => new(() => HashWithSidecars(full))).Value;

    private static string HashWithSidecars(string path) =>
        string.Join(' ', JobFiles.WithSidecars(path).Select(NameAndHash));

    private static string NameAndHash(string file) =>
        File.Exists(file) ? $"{Path.GetFileName(file)}:{DiskFiles.HashOf(file)}" : "absent";

    private static bool IsUnchanged(string folder, string name, string hash)
    {
        var path = Path.Combine(folder, name);
        return OutputFolder.IsInside(name) && File.Exists(path) && DiskFiles.HashOf(path) == hash;
    }

    private static bool IsAbsentOrDamaged(Exception failure) =>
        failure
            is IOException
                or JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or ArgumentException;
}
