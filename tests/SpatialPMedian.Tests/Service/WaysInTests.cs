using SpatialPMedian.Tests.Pairs;

namespace SpatialPMedian.Tests.Service;

/// <summary>One question with many parts, asked in every way that there is, gets the command line's very bytes.</summary>
public class WaysInTests : Desk, IClassFixture<Server>
{
    private static readonly string[] Results = ["stations.geojson", "assignments.csv", "zones.csv"];

    private static readonly Dictionary<string, string> Files = new()
    {
        ["areas"] = "a.json",
        ["demand-table"] = "people.csv",
        ["existing"] = "now.csv",
        ["candidates"] = "sites.csv",
        ["roads"] = "roads.json",
        ["calibration"] = "fit/calibration.json",
    };

    private static readonly JsonObject Values = new()
    {
        ["id"] = "id",
        ["roads-speed-field"] = "limit_mph",
        ["roads-speed-unit"] = "kmh",
        ["add"] = 1,
        ["move"] = 1,
        ["keep"] = new JsonArray("S"),
        ["objective"] = "coverage",
        ["target"] = 3.5,
        ["target-field"] = "goal",
        ["zone"] = "district",
    };

    private readonly Daemon server;
    private readonly List<string> expected;

    public WaysInTests(Server server)
    {
        this.server = server.Daemon;
        foreach (var (name, text) in PairTown.Files())
            Write(name, text);

        const string Shared = "~a.json --existing ~now.csv --roads ~roads.json --roads-speed-field limit_mph";
        Run($"calibrate {Shared} --roads-speed-unit kmh --incidents ~calls.csv --incidents-minutes took -o ~fit")
            .Succeeded();

        var files = Files.Select(file => file.Key == "areas" ? $"~{file.Value}" : $"--{file.Key} ~{file.Value}");
        var values = Values.Select(option => $"--{option.Key} {TextOf(option.Value)}");
        Run($"solve {string.Join(' ', files.Concat(values))}").Succeeded();
        Assert.Equal(3, StationIds.Length);
        expected = ResultsIn("plan");
    }

    [Fact]
    public void A_scenario_file_gives_the_same_plan()
    {
        var scenario = Inputs();
        scenario["format_version"] = 1;
        foreach (var (option, file) in Files)
            scenario[KeyOf(option)] = file;

        Write("question.json", scenario.ToJsonString());
        Run("solve --scenario ~question.json -o ~again").Succeeded();

        Assert.Equal(expected, ResultsIn("again"));
    }

    [Fact]
    public void The_library_gives_the_same_plan()
    {
        var scenario = new Scenario
        {
            Areas = new(At("a.json")) { Id = "id" },
            DemandTable = At("people.csv"),
            Existing = At("now.csv"),
            Candidates = At("sites.csv"),
            Roads = At("roads.json"),
            Calibration = At("fit/calibration.json"),
            RoadsSpeedField = "limit_mph",
            RoadsSpeedUnit = SpeedUnit.Kmh,
            Add = 1,
            Move = 1,
            Keep = ["S"],
            Objective = Objective.Coverage,
            Target = 3.5,
            TargetField = "goal",
            Zone = "district",
        };

        Planner.Write(Planner.Solve(scenario), At("library"));

        Assert.Equal(expected, ResultsIn("library"));
    }

    [Fact]
    public void HTTP_gives_the_same_plan()
    {
        var inputs = Inputs();
        foreach (var (option, file) in Files)
        {
            var text = File.ReadAllText(At(file));
            inputs[KeyOf(option)] = new JsonObject { ["filename"] = Path.GetFileName(file), ["value"] = text };
        }

        using var client = server.Client();
        var job = client.Submit(new JsonObject { ["inputs"] = inputs }.ToJsonString());

        Assert.Equal(expected, ResultsOf(job));
    }

    [FactNeeding("chromium")]
    public void The_page_gives_the_same_plan()
    {
        using var page = new Page(server, At("profile"));
        foreach (var (option, file) in Files)
            page.Give(option, At(file));
        foreach (var (option, value) in Values)
            page.Fill(option, TextOf(value));

        var headline = page.Answer("run");

        Assert.True(page.Job is not null, headline);
        Assert.Equal(expected, ResultsOf(page.Job));
    }

    [FactNeeding("qgis", "python:qgis")]
    public void The_plugin_gives_the_same_plan()
    {
        var values = Files
            .Select(file => $"{file.Key}={At(file.Value)}")
            .Concat(Values.Select(option => $"{option.Key}={TextOf(option.Value)}"));

        Qgis.PluginTests.RunScript("locate.py", Folder, [$"output={At("plugin")}", .. values]);

        Assert.Equal(expected, ResultsIn("plugin"));
    }

    private static string KeyOf(string option) => option.Replace('-', '_');

    private static string TextOf(JsonNode value) => value is JsonArray list ? $"{list.Single()}" : $"{value}";

    private static JsonObject Inputs() =>
        new(Values.Select(option => KeyValuePair.Create(KeyOf(option.Key), option.Value.DeepClone())));

    private List<string> ResultsIn(string folder) =>
        [.. Results.Select(name => File.ReadAllText(At($"{folder}/{name}")))];

    private List<string> ResultsOf(string job)
    {
        using var client = server.Client();
        client.Await(job, "successful");
        string Fetch(string name) =>
            client.Ask(HttpMethod.Get, $"{job}/files/{name}").Content.ReadAsStringAsync().Result;
        return [.. Results.Select(Fetch)];
    }
}
