using SpatialPMedian.Output;
using SpatialPMedian.Output.Reports;
using SpatialPMedian.Planning;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Cli.Commands;

/// <summary>The commands that take one scenario.</summary>
internal static class PlanCommands
{
    private const int MostStationsShown = 40;

    public static IEnumerable<Verb> All() =>
        new (Verb Verb, string Record)[]
        {
            (
                new(
                    "solve AREAS",
                    "Chooses stations and writes the plan",
                    _ => true,
                    call => Solve(call, call.Scenario())
                )
                {
                    Example = "pmedian solve wards.shp --demand POP -p 10 -o plan",
                },
                "summary.json"
            ),
            (
                new("evaluate AREAS", "Measures the --existing stations as they stand", Jobs.EvaluateTakes, call =>
                    Solve(call, Jobs.Evaluation(call.Scenario()))
                )
                {
                    Example = "pmedian evaluate wards.shp --demand POP --existing stations.csv",
                },
                "summary.json"
            ),
            (
                new Verb(
                    "sweep AREAS",
                    "Makes a plan for each number of stations, and the curve of gains",
                    Jobs.SweepTakes,
                    Sweep
                )
                {
                    Example = "pmedian sweep wards.shp --demand POP -p 1..12",
                }.With("stations", "FROM..TO", "The numbers of stations to try; or a list such as 5,10,20", "Stations"),
                "sweep.json"
            ),
            (
                new(
                    "compare AREAS",
                    "Runs every method on one problem: value, gap to the bound, time",
                    option => option.Name is not ("method" or "format"),
                    Compare
                )
                {
                    Example = "pmedian compare wards.shp --demand POP -p 10",
                },
                "compare.json"
            ),
            (
                new("matrix AREAS", "Writes the travel times as matrix.csv", Jobs.MatrixTakes, Matrix)
                {
                    Example = "pmedian matrix wards.shp --roads region.osm.pbf -o times",
                },
                "matrix.json"
            ),
        }.Select(entry =>
            entry
                .Verb.WithPrinting(entry.Record)
                .With(
                    "scenario",
                    "FILE",
                    "Take options from a scenario file or a summary.json; those given here win",
                    "Output"
                )
        );

    private static (string Folder, Run Run) Start(Invocation call, Scenario scenario)
    {
        ScenarioRules.CheckValues(scenario);
        OutputFolder.Check(scenario.Out ?? Defaults.Out);
        return (scenario.Out ?? Defaults.Out, call.StartRun(scenario));
    }

    private static int Solve(Invocation call, Scenario scenario)
    {
        var (folder, run) = Start(call, scenario);
        var plan = Planner.Solve(scenario, run);
        return call.Finish(run, PlanFiles.Write(plan, folder, run), () =>
        {
            var stations = Wording.StationRows(plan).ToList();
            var more =
                stations.Count - 1 > MostStationsShown
                    ? $"\n... and {stations.Count - 1 - MostStationsShown:N0} more in stations.csv"
                    : "";
            return Paragraphs(
                Terminal.Table(stations.Take(MostStationsShown + 1), stations[0].Length - 4) + more,
                Terminal.Table(Wording.Figures(plan), 1),
                Wording.Changes(plan),
                Wording.Assurance(plan),
                Written(folder)
            );
        });
    }

    private static int Sweep(Invocation call)
    {
        var scenario = call.Scenario(except: "stations");
        var (folder, run) = Start(call, scenario);
        var sweep = Series.Sweep(scenario, Jobs.SweepCounts(call.Text("stations")), run);
        var rows = SeriesFiles.SweepRows(sweep);
        return call.Finish(run, SeriesFiles.WriteSweep(sweep, folder, run), () =>
            Paragraphs(
                Terminal.Table(SeriesReport.SweepTable(rows), 0),
                string.Join('\n', SeriesReport.FailureLines(rows, "stations")),
                Written(folder)
            )
        );
    }

    private static int Compare(Invocation call)
    {
        var scenario = call.Scenario();
        var (folder, run) = Start(call, scenario);
        var comparison = Series.Compare(scenario, run);
        var rows = SeriesFiles.ComparisonRows(comparison);
        return call.Finish(run, SeriesFiles.WriteComparison(comparison, folder, run), isOnlyResult: true, text: () =>
            Paragraphs(
                Terminal.Table(SeriesReport.ComparisonTable(rows), 1),
                string.Join('\n', SeriesReport.FailureLines(rows, "method")),
                Written(folder)
            )
        );
    }

    private static int Matrix(Invocation call)
    {
        var scenario = call.Scenario();
        var (folder, run) = Start(call, scenario);
        var (study, record) = Jobs.WriteMatrix(scenario, folder, run);
        return call.Finish(run, record, () =>
            $"The minutes from {Words.Count(study.Travel.Sites.Count, "site")} to {Words.Count(study.Region.Areas.Count, "area")}, turnout included, are in {Path.Combine(folder, "matrix.csv")}."
        );
    }

    private static string Written(string folder) =>
        $"Results are in {folder}. Start with {Path.Combine(folder, "report.html")}.";

    private static string Paragraphs(params string?[] texts) =>
        string.Join("\n\n", texts.Where(text => !string.IsNullOrEmpty(text)));
}
