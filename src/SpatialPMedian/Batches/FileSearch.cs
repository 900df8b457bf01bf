using System.IO.Enumeration;
using SpatialPMedian.Output;

namespace SpatialPMedian.Batches;

/// <summary>Finds the files that a folder or a pattern stands for.</summary>
/// <param name="outFolder">Where results go. Nothing in it is an input.</param>
internal sealed class FileSearch(string outFolder)
{
    private const int MostDepth = 16;
    private static readonly char[] Separators = ['/', '\\'];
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

    /// <summary>A name that is no folder or pattern stands for itself, so that a missing file fails as a job.</summary>
    public List<string> Expand(string input)
    {
        var firstWildcard = input.IndexOfAny(['*', '?']);
        var isPattern = firstWildcard >= 0;
        if (File.Exists(input) || (!isPattern && !Directory.Exists(input)))
            return JobFiles.IsSidecar(input) ? [] : [input];

        var found = isPattern ? Matching(input, firstWildcard) : InFolder(input);
        var files = found.Order(StringComparer.Ordinal).ToList();
        if (files.Count == 0)
            throw NothingFound(input);

        return files;
    }

    private IEnumerable<string> InFolder(string folder) =>
        FilesUnder(folder, MostDepth)
            .Where(file => JobFiles.EndsInAny(file, BoundaryEndings) && !IsResult(file, folder));

    private IEnumerable<string> Matching(string input, int firstWildcard)
    {
        var fixedLength = input.LastIndexOfAny(Separators, firstWildcard) + 1;
        var start = fixedLength == 0 ? "." : input[..fixedLength];
        var pattern = input[fixedLength..].Split(Separators);
        var depth = pattern.Length > 1 && pattern.Contains("**") ? MostDepth : pattern.Length - 1;

        return FilesUnder(start, depth)
            .Where(file => Matches(pattern, Path.GetRelativePath(start, file).Split(Separators)))
            .Where(file => !JobFiles.IsSidecar(file) && !IsResult(file, start));
    }

    private static IEnumerable<string> FilesUnder(string folder, int depth)
    {
        var search = new EnumerationOptions { RecurseSubdirectories = depth > 0, MaxRecursionDepth = depth };
        return Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", search) : [];
    }

    private static bool Matches(ReadOnlySpan<string> pattern, ReadOnlySpan<string> path)
    {
        if (pattern.IsEmpty || path.IsEmpty)
            return pattern.IsEmpty && path.IsEmpty;
        if (pattern[0] == "**")
            return pattern.Length == 1 || Matches(pattern[1..], path) || Matches(pattern, path[1..]);

        return FileSystemName.MatchesSimpleExpression(pattern[0], path[0]) && Matches(pattern[1..], path[1..]);
    }

    // Earlier results are no inputs, but another run's summary is a scenario.
    private bool IsResult(string file, string searchStart)
    {
        var name = Path.GetFileName(file);
        var folder = Path.GetDirectoryName(file)!;
        var isAmongOurResults = IsInOutFolder(file);

        if (isAmongOurResults && !IsInOutFolder(searchStart))
            return true;
        if (name == JobState.FileName && JobState.Read(folder) is not null)
            return true;
        if (name == "summary.json" && !isAmongOurResults)
            return false;

        return OutputFolder.ResultsIn(folder).Contains(name);
    }

    private bool IsInOutFolder(string path) => AsFolder(path).StartsWith(AsFolder(outFolder), StringComparison.Ordinal);

    private static string AsFolder(string path) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) + Path.DirectorySeparatorChar;

    private static BadInputException NothingFound(string input) =>
        new(
            $"{input} holds no boundary or scenario files. Check its spelling; "
                + "a table of points must be named, or matched by a pattern such as *.csv."
        );
}
