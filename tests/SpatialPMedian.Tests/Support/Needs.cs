using System.Collections.Concurrent;

namespace SpatialPMedian.Tests.Support;

/// <summary>
/// A test that needs "shared" (the data folder), programs on PATH, or Python modules as "python:name". It skips without
/// them.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] needs) => Skip = Here.Lacks(needs);
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(params string[] needs) => Skip = Here.Lacks(needs);
}

/// <summary>Where things are on this machine.</summary>
public static class Here
{
    private static readonly ConcurrentDictionary<string, bool> Found = [];

    public static string Root { get; } = RootAbove(AppContext.BaseDirectory);

    /// <summary>The system's own Python, which is the one that sees GDAL's and QGIS's modules.</summary>
    public static string Python { get; } = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    public static string Pmedian { get; } = Path.Combine(AppContext.BaseDirectory, "pmedian.dll");

    public static string Shared(string path = "") => Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", path));

    public static string Sample(string name) => Path.Combine(Root, "data", name);

    public static string Beside(string name) => Path.Combine(Root, "tests", "SpatialPMedian.Tests", name);

    public static string Program(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Concat(
                Directory.Exists("/usr/lib/postgresql")
                    ? Directory.GetDirectories("/usr/lib/postgresql").Select(version => version + "/bin")
                    : []
            )
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    public static string Lacks(string[] needs) =>
        Array.Find(needs, need => !Found.GetOrAdd(need, Has)) is { } lacking
            ? $"Needs {(lacking == "shared" ? "the test data in ../shared" : lacking)}, which is not on this machine."
            : null;

    private static bool Has(string need) =>
        need == "shared" ? File.Exists(Shared("cases.json"))
        : need.StartsWith("python:", StringComparison.Ordinal)
            ? Program("python3") is not null
                && Shell
                    .Run(Python, ["-c", $"import importlib.util as u, sys; sys.exit(not u.find_spec('{need[7..]}'))"])
                    .Exit == 0
        : Program(need) is not null;

    private static string RootAbove(string folder) =>
        File.Exists(Path.Combine(folder, "SpatialPMedian.sln"))
            ? folder
            : RootAbove(Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(folder)));
}
