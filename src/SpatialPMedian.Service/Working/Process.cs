using System.Text.Json;
using System.Text.Json.Nodes;
using SpatialPMedian.Inspection;
using SpatialPMedian.Output;
using SpatialPMedian.Planning;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Service.Working;

/// <summary>One result of a process, and the file that holds it; no file means all of them, zipped.</summary>
internal sealed record ProcessOutput(string Id, string Title, string MediaType, string? File);

/// <summary>A command that the service offers. Its inputs are the scenario's options, under their keys.</summary>
/// <param name="Id">The command's name.</param>
/// <param name="Title">One line for people.</param>
/// <param name="Takes">Which options it has a use for.</param>
/// <param name="Outputs">What it gives.</param>
/// <param name="Write">Runs a scenario, with a sweep's counts, into a folder.</param>
internal sealed record Process(
    string Id,
    string Title,
    Func<Option, bool> Takes,
    ProcessOutput[] Outputs,
    Action<Scenario, string?, string, Run> Write
)
{
    private const string GeoJson = "application/geo+json";
    private static readonly ProcessOutput Report = new("report", "The report", "text/html", "report.html");
    private static readonly ProcessOutput Archive = new(
        "archive",
        "Every file, as the command line writes them",
        "application/zip",
        null
    );

    private static readonly ProcessOutput[] PlanOutputs =
    [
        new("summary", "The plan's figures, warnings and options", "application/json", "summary.json"),
        new("stations", "The open stations", GeoJson, "stations.geojson"),
        new("service_areas", "The ground that each station serves", GeoJson, "service_areas.geojson"),
        new("assignments", "Each area with its station and minutes", GeoJson, "assignments.geojson"),
        Report,
        Archive,
    ];

    public static IReadOnlyList<Process> All { get; } =
    [
        new(
            "solve",
            "Locate stations",
            _ => true,
            PlanOutputs,
            (scenario, _, folder, run) => PlanFiles.Write(Planner.Solve(scenario, run), folder, run)
        ),
        new("evaluate", "Evaluate stations", Jobs.EvaluateTakes, PlanOutputs, (scenario, _, folder, run) =>
            PlanFiles.Write(Planner.Solve(Jobs.Evaluation(scenario), run), folder, run)
        ),
        new(
            "sweep",
            "Sweep station counts",
            Jobs.SweepTakes,
            [new("summary", "The figures for each count", "application/json", "sweep.json"), Report, Archive],
            (scenario, counts, folder, run) =>
                SeriesFiles.WriteSweep(Series.Sweep(scenario, Jobs.SweepCounts(counts), run), folder, run)
        ),
        new(
            "inspect",
            "Describe a file",
            Jobs.InspectTakes,
            [new("summary", "Its layers, fields and faults", "application/json", "inspect.json")],
            (scenario, _, folder, run) =>
                File.WriteAllText(
                    Path.Combine(Directory.CreateDirectory(folder).FullName, "inspect.json"),
                    Json.Text(Inspector.ToJson(Inspector.Describe(scenario.Areas!, run)))
                )
        ),
    ];

    /// <summary>Where results go and how many threads a job gets are the server's affair.</summary>
    public IEnumerable<Option> Inputs =>
        Options.All.Where(option =>
            option.Name is not ("out" or "threads") && (option.Name == "areas" || Takes(option))
        );

    public static Process? Named(string id) => All.FirstOrDefault(process => process.Id == id);

    /// <summary>A request's scenario, whose paths are names in its archive, and a sweep's counts.</summary>
    public (Scenario Scenario, string? Counts) Parse(JsonObject inputs, string folder)
    {
        var options = inputs.DeepClone().AsObject();
        var counts = Id == "sweep" && options.Remove("stations", out var text) ? text?.ToString() : null;
        using var json = JsonDocument.Parse(options.ToJsonString());
        var scenario = ScenarioFile.Parse(json.RootElement, "The request", (_, name) => Path.Combine(folder, name));
        if (Options.All.Except(Inputs).FirstOrDefault(option => option.Get(scenario) is not null) is { } idle)
            throw new BadInputException($"\"{idle.Key}\" plays no part in {Id} on a server. Leave it out.");
        ScenarioRules.Check(
            Id == "evaluate" ? Jobs.Evaluation(scenario)
            : Id == "sweep" ? scenario with { Stations = Jobs.SweepCounts(counts)[^1] }
            : scenario
        );
        return (scenario, counts);
    }
}
