using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SpatialPMedian.Cli;

namespace SpatialPMedian.Tests.Support;

/// <summary>
/// A test's own folder, and pmedian run in it. A word of a command that starts with ~ is a file in the folder.
/// </summary>
public abstract partial class Desk : IDisposable
{
    // A test may write its files in its constructor, which runs before the attribute that does this for the test
    // itself.
    protected Desk() => CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    protected string Folder { get; } = Scratch.NewFolder("pmedian-test-");

    protected JsonNode Summary => Json("plan/summary.json");

    protected string[] StationIds => [.. Summary["stations"].AsArray().Select(id => (string)id)];

    protected string[] WarningCodes => [.. Summary["warnings"].AsArray().Select(warning => (string)warning["code"])];

    /// <summary>
    /// Runs the command in this process, under a culture that shows up any number which it fails to guard.
    /// </summary>
    public static Ran Pmedian(params string[] arguments)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        using var errors = new StringWriter(CultureInfo.InvariantCulture);
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = Cultures.Awkward;
        try
        {
            var exit = App.Run(arguments, new(output, errors, isInteractive: false), CancellationToken.None);
            return new(exit, output.ToString(), errors.ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    /// <summary>
    /// A legacy encoding for a test's files. Unlike registering it, this doesn't make it known to the product.
    /// </summary>
    public static Encoding CodePage(int page) =>
        CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);

    public virtual void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text, Encoding encoding = null) =>
        Write(
            name,
            encoding is null ? Encoding.UTF8.GetBytes(text) : [.. encoding.Preamble, .. encoding.GetBytes(text)]
        );

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name)));
        File.WriteAllBytes(At(name), bytes);
        return At(name);
    }

    protected string[] Words(string command) =>
        [
            .. Word()
                .Matches(command)
                .Select(word => word.Value.Trim('\''))
                .Select(word => word.StartsWith('~') ? At(word[1..]) : word),
        ];

    /// <summary>Results go to the folder "plan" unless the command says otherwise.</summary>
    protected Ran Run(string command) =>
        Pmedian(
            Words(
                command.Contains(" -o ") || command.Split(' ')[0] is "inspect" or "instance" or "serve" or "worker"
                    ? command
                    : command + " -o ~plan"
            )
        );

    protected JsonNode Solve(string command)
    {
        Run(command).Succeeded();
        return Summary;
    }

    protected JsonNode Json(string name) => JsonNode.Parse(File.ReadAllText(At(name)));

    protected List<JsonNode> Layer(string name, string folder = "plan") =>
        [.. Json($"{folder}/{name}.geojson")["features"].AsArray().Select(feature => feature["properties"])];

    protected Dictionary<string, double> AreaValues(string field) =>
        Layer("assignments").ToDictionary(area => (string)area["area_id"], area => (double)area[field]);

    protected string[] Links(string kind = "boundary") =>
        [
            .. Layer("links")
                .Where(link => (string)link["kind"] == kind)
                .Select(link => $"{link["from_id"]}-{link["to_id"]}"),
        ];

    protected string Warning(string code) =>
        string.Join(
            '\n',
            Summary["warnings"]
                .AsArray()
                .Where(warning => (string)warning["code"] == code)
                .Select(warning => (string)warning["message"])
        );

    /// <summary>A hash of each file under a folder, by its name.</summary>
    protected SortedDictionary<string, string> Hashes(string folder, params string[] except) =>
        new(
            Directory
                .EnumerateFiles(At(folder), "*", SearchOption.AllDirectories)
                .Where(file => !except.Contains(Path.GetFileName(file)))
                .ToDictionary(file => Path.GetRelativePath(At(folder), file), SpatialPMedian.Input.DiskFiles.HashOf),
            StringComparer.Ordinal
        );

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();
}
