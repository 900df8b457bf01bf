using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SpatialPMedian.Input;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Batches;

/// <summary>job.json, in each finished job's folder: a key of what went in, and the hash of each file that came out.</summary>
internal sealed class JobState
{
    public const string FileName = "job.json";
    private const int FormatVersion = 1;

    /// <summary>Jobs share their inputs, which are hashed once.</summary>
    private readonly ConcurrentDictionary<string, Lazy<string>> hashes = [];

    /// <summary>Changes with any option, any byte of any input, and the product's version; not with where the inputs lie.</summary>
    public string KeyOf(Scenario scenario)
    {
        string Content(string path) =>
            hashes
                .GetOrAdd(Path.GetFullPath(path), full =>
                    new(() =>
                        string.Join(
                            ' ',
                            BatchInputs
                                .WithSidecars(full)
                                .Select(file =>
                                    File.Exists(file) ? $"{Path.GetFileName(file)}:{DiskFiles.HashOf(file)}" : "absent"
                                )
                        )
                    )
                )
                .Value;
        return Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(
                    Summary.Version
                        + ScenarioFile.ToJson(scenario with { Out = null, Threads = null }, Content).ToJsonString()
                )
            )
        );
    }

    public static bool IsDone(string folder, string key) =>
        Read(folder) is var (stored, files)
        && stored == key
        && files.All(file =>
            OutputFolder.IsInside(file.Key)
            && Path.Combine(folder, file.Key) is var path
            && File.Exists(path)
            && DiskFiles.HashOf(path) == file.Value
        );

    /// <summary>The key, and each result's hash by its name; null where the file is absent or damaged.</summary>
    public static (string Key, Dictionary<string, string> Files)? Read(string folder)
    {
        try
        {
            using var state = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(folder, FileName)));
            var files = state
                .RootElement.GetProperty("files")
                .EnumerateObject()
                .ToDictionary(file => file.Name, file => file.Value.ToString());
            return files.ContainsKey("summary.json") ? (state.RootElement.GetProperty("key").ToString(), files) : null;
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or ArgumentException
            )
        {
            return null;
        }
    }

    public static void Write(string folder, string key)
    {
        var files = OutputFolder
            .Listed(folder, "summary.json")
            .Select(name => KeyValuePair.Create(name, (JsonNode?)DiskFiles.HashOf(Path.Combine(folder, name))));
        var draft = Path.Combine(folder, "." + FileName);
        File.WriteAllText(
            draft,
            Json.Text(
                new JsonObject
                {
                    ["format_version"] = FormatVersion,
                    ["key"] = key,
                    ["files"] = new JsonObject(files),
                }
            )
        );
        File.Move(draft, Path.Combine(folder, FileName), overwrite: true);
    }
}
