using System.Text.RegularExpressions;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Text;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Batches;

/// <summary>Which files belong to a job, and what kind each is.</summary>
internal static partial class JobFiles
{
    private static readonly string[] ShapefileEndings = [".shp", ".shx", ".dbf", ".prj", ".cpg"];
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

    /// <summary>The paths that a scenario names as inputs.</summary>
    public static IEnumerable<string> NamedBy(Scenario scenario) =>
        Options.Inputs.Select(option => option.Get(scenario)).OfType<string>();

    /// <summary>None where the scenario can't be read, which its own job will report.</summary>
    public static IEnumerable<string> NamedBy(Func<Scenario> read)
    {
        try
        {
            return NamedBy(read());
        }
        catch (Exception failure) when (failure is BadInputException or IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>A file and the others that are read with it.</summary>
    public static IEnumerable<string> WithSidecars(string path)
    {
        var full = Path.GetFullPath(path);
        if (!File.Exists(full))
            return [full];

        var siblings = Directory.GetFiles(Path.GetDirectoryName(full)!);
        string? Beside(string ending) => DiskFiles.Sidecar(siblings, full, ending);

        // A .prj beside a table is the table's only with GDAL's .csvt, and with no shapefile of the same name.
        var isTypedTable = Beside(".csvt") is not null && Beside(".shp") is null;
        string[] tableEndings = isTypedTable ? [".csvt", ".prj"] : [];
        var endings = EndsInAny(full, ShapefileEndings) ? ShapefileEndings : tableEndings;
        return endings.Select(Beside).OfType<string>().Prepend(full).Distinct();
    }

    /// <summary>True for a file that only goes with a shapefile beside it.</summary>
    public static bool IsSidecar(string file)
    {
        if (!EndsInAny(file, SidecarEndings))
            return false;

        var shapefile = Path.ChangeExtension(file.Replace(".shp.xml", ".xml"), ".shp");
        return WithSidecars(shapefile).Count() > 1;
    }

    /// <summary>Scenario files and GeoJSON both end in .json, so the keys near the start decide.</summary>
    public static bool IsScenario(string file)
    {
        if (!File.Exists(file))
            return false;

        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var head = new byte[4096];
        var length = stream.Read(head);
        var text = TextDecoding.Head(head[..length]).TrimStart();
        return text.StartsWith('{') && ScenarioKey().IsMatch(text) && !GeoJsonKey().IsMatch(text);
    }

    public static bool EndsInAny(string file, string[] endings) =>
        endings.Contains(Path.GetExtension(file).ToLowerInvariant());

    [GeneratedRegex("\"(format_version|areas|scenario)\"\\s*:")]
    private static partial Regex ScenarioKey();

    [GeneratedRegex("\"(type|features|arcs|objects|geometry)\"\\s*:")]
    private static partial Regex GeoJsonKey();
}
