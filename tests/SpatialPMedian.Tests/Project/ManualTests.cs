using System.Text.RegularExpressions;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Tests.Service;

namespace SpatialPMedian.Tests.Project;

/// <summary>
/// Follows a page of the manual. A block after "`name`:" is saved under that name, each line of an sh block is run,
/// and each line of a text block must be in what the block before it printed.
/// </summary>
public abstract partial class ManualReader : Desk
{
    private readonly Stack<IDisposable> started = new();
    private (string, string)[] variables = [];

    protected Daemon Server { get; private set; }

    public override void Dispose()
    {
        while (started.TryPop(out var process))
            process.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    protected void Follow(string page)
    {
        Array.ForEach(Directory.GetFiles(Here.Sample("")), file =>
            Write($"data/{Path.GetFileName(file)}", File.ReadAllBytes(file))
        );
        var blocks = Block()
            .Matches(File.ReadAllText(Path.Combine(Here.Root, page)))
            .Select(block =>
                (
                    File: block.Groups["file"].Value,
                    Kind: block.Groups["kind"].Value,
                    Lines: block
                        .Groups["body"]
                        .Value.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                )
            )
            .ToList();
        Assert.Contains(blocks, block => block.Kind == "sh");
        var printed = "";
        foreach (var (k, (file, kind, lines)) in blocks.Index())
        {
            var isToFail =
                blocks.ElementAtOrDefault(k + 1).Lines?[0].StartsWith("error:", StringComparison.Ordinal) == true;
            if (file != "")
            {
                Write(file, string.Join('\n', lines));
            }
            else if (kind == "sh")
            {
                printed = Squeezed(
                    string.Concat(lines.Select(line => Type(line, isToFail)))
                        .Replace(Folder + Path.DirectorySeparatorChar, "")
                        .Replace('\\', '/')
                );
            }
            else
            {
                Assert.All(lines, line =>
                    Assert.True(printed.Contains(Squeezed(line)), $"No \"{line}\" in: {printed}")
                );
            }
        }
    }

    private static string Squeezed(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private string Type(string line, bool isToFail)
    {
        var words = Words(
            line.Replace('"', '\'').Replace("http://localhost:8080", Server?.Address).Replace("--port 8080", "--port 0")
        );
        switch (words)
        {
            case ["export", var setting]:
                var postgres = new Postgres();
                started.Push(postgres);
                variables = [(setting.Split('=')[0], postgres.Url)];
                return "";
            case ["pmedian", "serve" or "worker", ..]:
                var daemon = new Daemon(Folder, string.Join(' ', words[1..]), variables);
                started.Push(daemon);
                Server = words[1] == "serve" ? daemon : Server;
                return "";
            case ["pmedian", ..]:
                var ran = Pmedian(InFolder(words[1..]));
                Assert.True(isToFail ? ran.Exit is 2 or 3 : ran.Exit == 0, $"{line}\nExit {ran.Exit}: {ran.Error}");
                return ran.Out + ran.Error;
            case ["curl", ..]:
                return Shell.Run("curl", [.. words[1..], "--noproxy", "*"], Folder).Succeeded().Out;
            default:
                // Building and installing can't be done from inside a test.
                Assert.Contains(line, File.ReadAllText(Path.Combine(Here.Root, ".ci", "run")));
                return "";
        }
    }

    // The tests share one working folder, so paths are made whole.
    private string[] InFolder(string[] words)
    {
        string[] pathOptions = ["-o", "--scenario", .. Options.Inputs.Select(option => option.Spelling)];
        var whole = words.Select(
            (word, k) =>
                k > 0
                && (pathOptions.Contains(words[k - 1]) || !words[..(k + 1)].Any(earlier => earlier.StartsWith('-')))
                    ? At(word)
                    : word
        );
        return words.Contains("-o") || words[0] is "inspect" or "instance" ? [.. whole] : [.. whole, "-o", At("plan")];
    }

    [GeneratedRegex(@"(?:`(?<file>[\w.]+)`:\n)? *```(?<kind>\w+)\n(?<body>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}

public partial class ManualTests : ManualReader
{
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/inputs.md")]
    [InlineData("docs/planning.md")]
    [InlineData("docs/calibration.md")]
    [InlineData("docs/outputs.md")]
    [InlineData("docs/fleets.md")]
    [InlineData("docs/methods.md")]
    [InlineData("docs/qgis.md")]
    [InlineData("docs/library.md")]
    [InlineData("docs/performance.md")]
    public void Every_command_works_as_shown(string page) => Follow(page);

    [FactNeeding("shared")]
    public void The_commands_for_travel_work_on_real_roads()
    {
        foreach (
            var (name, real) in new[]
            {
                ("points.csv", "br-poa-osm/poa_hexgrid.csv"),
                ("region.osm.pbf", "br-poa-osm/poa_osm.pbf"),
                ("areas.geojson", "ca-winnipeg-roads/dissemination-area-winnipeg-2016.geojson"),
                ("streets.geojson", "ca-winnipeg-roads/streets-osm-winnipeg.geojson"),
            }
        )
        {
            File.Copy(Here.Shared("places/" + real), At(name));
        }

        Follow("docs/travel.md");
    }

    [FactNeeding("curl", "initdb")]
    public void The_commands_for_batches_and_several_machines_give_a_service_that_works()
    {
        Follow("docs/batch-and-service.md");
        using var client = Server.Client();
        Assert.Equal(
            0,
            (int)
                client.Await(client.Submit(Http.Request(Made.Strip(1, 2), "\"stations\": 1")), "successful")[
                    "exit_code"
                ]
        );
    }

    [Fact]
    public void Every_link_leads_somewhere_and_every_option_is_described()
    {
        string[] pages =
        [
            .. Directory.GetFiles(Path.Combine(Here.Root, "docs"), "*.md"),
            .. Directory.GetFiles(Here.Root, "*.md"),
        ];
        Assert.All(
            pages.SelectMany(page =>
                Link()
                    .Matches(File.ReadAllText(page))
                    .Select(link => (Page: page, File: link.Groups[1].Value, Heading: link.Groups[2].Value))
            ),
            link =>
            {
                var text = File.ReadAllText(
                    link.File == "" ? link.Page : Path.Combine(Path.GetDirectoryName(link.Page), link.File)
                );
                Assert.True(
                    link.Heading == ""
                        || text.Split('\n')
                            .Any(line =>
                                line.StartsWith('#') && Running.Words.Bare(line) == Running.Words.Bare(link.Heading)
                            )
                );
            }
        );
        var manual = string.Concat(pages.Select(File.ReadAllText));
        Assert.All(
            Options.All.Where(option =>
                option.Parent is null or "areas" && option.Name is not ("areas" or "stations" or "out")
            ),
            option => Assert.Contains(option.Spelling, manual)
        );
    }

    [FactNeeding("python:jsonschema")]
    public void The_published_schema_is_the_options_own_and_holds_a_summarys_scenario()
    {
        var schema = Path.Combine(Here.Root, "docs", "scenario.schema.json");
        var own = SpatialPMedian.Output.Json.Text(ScenarioSchema.OfFile());
        if (own != File.ReadAllText(schema))
            File.WriteAllText(Path.Combine(AppContext.BaseDirectory, "scenario.schema.json"), own); // To copy over it.
        Assert.Equal(own, File.ReadAllText(schema));
        Write("a.json", Made.Town(3, 3));
        int Validate(string text) =>
            Shell.Run(Here.Python, ["-m", "jsonschema", "-i", Write("s.json", text), schema]).Exit;
        Assert.Equal(
            (0, 1),
            (
                Validate(Solve("solve ~a.json -p 2 --where district=East")["scenario"].ToJsonString()),
                Validate("""{ "station": 2 }""")
            )
        );
    }

    [GeneratedRegex(@"\]\(([^)#:]*)#?([^):]*)\)")]
    private static partial Regex Link();
}
