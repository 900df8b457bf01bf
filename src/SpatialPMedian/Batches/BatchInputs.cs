using System.IO.Enumeration;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Text;
using SpatialPMedian.Output;
using SpatialPMedian.Regions;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Batches;

/// <summary>Turns a batch's files, folders and patterns into jobs, each with a folder of its own.</summary>
internal static partial class BatchInputs
{
    private const int MostJobs = 100_000;
    private static readonly string[] BoundaryEndings =
    [
        ".shp",
        ".geojson",
        ".json",
        ".topojson",
        ".geojsonl",
        ".gpkg",
        ".kml",
        ".kmz",
        ".zip",
    ];
    private static readonly string[] SidecarEndings =
    [
        ".shx",
        ".dbf",
        ".prj",
        ".cpg",
        ".qpj",
        ".sbn",
        ".sbx",
        ".qix",
        ".xml",
        ".qml",
    ];

    /// <param name="inputs">As typed.</param>
    /// <param name="splitBy">The field to split each file by, if any.</param>
    /// <param name="options">Lays the batch's options over a job's own.</param>
    /// <param name="outFolder">Where results go. Nothing in it is an input.</param>
    /// <param name="run">For reading the files that are split.</param>
    public static List<BatchJob> Jobs(
        IEnumerable<string> inputs,
        string? splitBy,
        Func<Scenario, Scenario> options,
        string outFolder,
        Run run
    )
    {
        // A folder often holds the demand table and the stations too.
        var shared = FilesOf(options(new())).Select(Path.GetFullPath).ToHashSet();
        var results = Path.TrimEndingDirectorySeparator(Path.GetFullPath(outFolder)) + Path.DirectorySeparatorChar;
        var files = inputs
            .SelectMany(input =>
                Expand(input, results).Where(file => file == input || !shared.Contains(Path.GetFullPath(file)))
            )
            .DistinctBy(Path.GetFullPath)
            .ToList();
        var jobs = files.ConvertAll(file => new BatchJob(
            Path.GetFileNameWithoutExtension(
                Path.GetFileName(file) == "summary.json" ? Path.GetDirectoryName(Path.GetFullPath(file))! : file
            ),
            ScenarioFile.RelativeTo(outFolder, file),
            () => options(IsScenario(file) ? ScenarioFile.Read(file) : new() { Areas = file })
        ));
        if (splitBy is not null)
            jobs = [.. jobs.SelectMany(job => Split(job, splitBy, isAlone: files.Count == 1, run))];
        if (jobs.Count is 0 or > MostJobs)
        {
            throw new BadInputException(
                jobs.Count == 0
                    ? "The batch has no jobs. Name boundary files, folders of them, patterns or scenario files."
                    : $"The batch has {jobs.Count:N0} jobs, past the limit of {MostJobs:N0}. Split it up."
            );
        }

        var uses = jobs.CountBy(job => SafeName(job.Name).ToUpperInvariant()).ToDictionary();
        return jobs.ConvertAll(job =>
            job with
            {
                Folder =
                    SafeName(job.Name) is var name && uses[name.ToUpperInvariant()] == 1
                        ? name
                        : $"{name}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(job.Origin)))[..8]}",
            }
        );
    }

    /// <summary>The paths that a scenario names as inputs.</summary>
    public static IEnumerable<string> FilesOf(Scenario scenario) =>
        Options.Inputs.Select(option => option.Get(scenario)).OfType<string>();

    /// <summary>A file and, for a shapefile, the others that are read with it.</summary>
    public static IEnumerable<string> WithSidecars(string path)
    {
        var full = Path.GetFullPath(path);
        if (
            !File.Exists(full)
            || Path.GetExtension(full).ToLowerInvariant() is not (".shp" or ".dbf" or ".shx" or ".prj" or ".cpg")
        )
        {
            return [full];
        }

        var siblings = Directory.GetFiles(Path.GetDirectoryName(full)!);
        return new[] { ".shp", ".shx", ".dbf", ".prj", ".cpg" }
            .Select(ending => DiskFiles.Sidecar(siblings, full, ending))
            .OfType<string>()
            .Prepend(full)
            .Distinct();
    }

    private static List<string> Expand(string input, string results)
    {
        var wild = input.IndexOfAny(['*', '?']);
        if (File.Exists(input) || (wild < 0 && !Directory.Exists(input)))
            return IsSidecar(input) ? [] : [input];
        var root = wild < 0 ? input : input[..(input.LastIndexOfAny(['/', '\\'], wild) + 1)];
        var parts = wild < 0 ? null : input[root.Length..].Split('/', '\\');
        var start = root == "" ? "." : root;
        var search = new EnumerationOptions
        {
            RecurseSubdirectories = parts is not [_],
            MaxRecursionDepth = parts is null || parts.Contains("**") ? 16 : parts.Length - 1,
        };
        var found = (Directory.Exists(start) ? Directory.EnumerateFiles(start, "*", search) : [])
            .Where(file =>
                parts is null
                    ? BoundaryEndings.Contains(Path.GetExtension(file).ToLowerInvariant())
                    : Matches(parts, Path.GetRelativePath(start, file).Split('/', '\\')) && !IsSidecar(file)
            )
            .Where(file => !IsResult(file, start, results))
            .Order(StringComparer.Ordinal)
            .ToList();
        return found.Count > 0
            ? found
            : throw new BadInputException(
                $"{input} holds no boundary or scenario files. Check its spelling; a table of points must be named, or matched by a pattern such as *.csv."
            );
    }

    // Earlier results are no inputs, but another run's summary is a scenario.
    private static bool IsResult(string file, string start, string results) =>
        (
            Path.GetFullPath(file).StartsWith(results, StringComparison.Ordinal)
            && !(Path.GetFullPath(start) + Path.DirectorySeparatorChar).StartsWith(results, StringComparison.Ordinal)
        )
        || Path.GetFileName(file) == JobState.FileName && JobState.Read(Path.GetDirectoryName(file)!) is not null
        || (
            Path.GetFileName(file) != "summary.json"
            || Path.GetFullPath(file).StartsWith(results, StringComparison.Ordinal)
        ) && OutputFolder.ResultsIn(Path.GetDirectoryName(file)!).Contains(Path.GetFileName(file));

    private static bool IsSidecar(string file) =>
        SidecarEndings.Contains(Path.GetExtension(file).ToLowerInvariant())
        && WithSidecars(Path.ChangeExtension(file.Replace(".shp.xml", ".xml"), ".shp")).Count() > 1;

    private static bool Matches(ReadOnlySpan<string> pattern, ReadOnlySpan<string> path) =>
        pattern.IsEmpty || path.IsEmpty ? pattern.IsEmpty && path.IsEmpty
        : pattern[0] == "**" ? Matches(pattern[1..], path) || Matches(pattern, path[1..]) || pattern.Length == 1
        : FileSystemName.MatchesSimpleExpression(pattern[0], path[0]) && Matches(pattern[1..], path[1..]);

    private static bool IsScenario(string file)
    {
        if (!File.Exists(file))
            return false;
        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var head = new byte[4096];
        var text = TextDecoding.Head(head[..stream.Read(head)]).TrimStart();
        return text.StartsWith('{') && ScenarioKey().IsMatch(text) && !GeoJsonKey().IsMatch(text);
    }

    private static IEnumerable<BatchJob> Split(BatchJob job, string field, bool isAlone, Run run)
    {
        try
        {
            var (scenario, reading) = (job.Scenario(), run.Fork());
            ScenarioRules.Check(scenario);
            var layer = reading.Do(Step.Read, $"Reading {job.Name}", () =>
                LayerReader.Read(RegionReader.SourceOf(scenario), Wanted.Areas, reading)
            );
            var by = layer.Field(field, "--by");
            var others = scenario.Areas!.Where.Where(filter => layer.Find(filter.Split('=')[0]) != by).ToList();
            return
            [
                .. layer
                    .Features.GroupBy(row => Layer.Fold(row.Text(by)))
                    .OrderBy(group => group.Key, StringComparer.Ordinal)
                    .Select(group =>
                    {
                        var value = group.First().Text(by);
                        var own = scenario with
                        {
                            Areas = scenario.Areas with { Where = [.. others, $"{layer.Fields[by]}={value}"] },
                        };
                        return new BatchJob(
                            (isAlone ? "" : job.Name + " ") + (value == "" ? "blank" : value),
                            $"{job.Origin}\n{value}",
                            () => own
                        )
                        {
                            Part = (layer with { Features = [.. group] }, reading),
                        };
                    }),
            ];
        }
        catch (BadInputException failure) when (!isAlone)
        {
            return [job with { Scenario = () => throw failure }];
        }
    }

    // Letters and digits of any alphabet, and nothing that a file system or a link could take for something else.
    private static string SafeName(string name)
    {
        var safe = Unsafe().Replace(name, "_").Trim('_', '-');
        safe = safe.Length == 0 ? "job" : safe[..Math.Min(safe.Length, 60)];
        return Device().IsMatch(safe) ? safe + "_" : safe;
    }

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}-]+")]
    private static partial Regex Unsafe();

    [GeneratedRegex("^(con|prn|aux|nul|com[0-9]|lpt[0-9])$", RegexOptions.IgnoreCase)]
    private static partial Regex Device();

    [GeneratedRegex("\"(format_version|areas|scenario)\"\\s*:")]
    private static partial Regex ScenarioKey();

    [GeneratedRegex("\"(type|features|arcs|objects|geometry)\"\\s*:")]
    private static partial Regex GeoJsonKey();
}
