using System.Text.Json.Nodes;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Reports;
using SpatialPMedian.Planning;

namespace SpatialPMedian.Output;

/// <summary>The files of a sweep and of a comparison.</summary>
internal static class SeriesFiles
{
    public static string FolderOf(int stationCount) => $"p{stationCount}";

    public static string WriteSweep(Series sweep, string folder, Run run)
    {
        var rows = SweepRows(sweep);
        List<OutputFile> files =
        [
            CsvOf("sweep.csv", rows),
            OutputFile.Text("report.html", () => SeriesReport.Sweep(sweep, rows)),
        ];
        foreach (var plan in sweep.Plans)
        {
            var (name, own) = (FolderOf(plan.Stations.Count), PlanFiles.Of(plan, plan.Run));
            var outputs = Json.Array(own.Select(file => (JsonNode)file.Name).Append("summary.json"));
            own.Add(
                OutputFile.Text("summary.json", () =>
                    Json.Text(
                        Summary
                            .Of(plan, plan.Run, Summary.From(Path.Combine(folder, name)))
                            .And(new() { ["outputs"] = outputs })
                    )
                )
            );
            files.AddRange(own.Select(file => file with { Name = $"{name}/{file.Name}" }));
        }
        return OutputFolder.Write(
            folder,
            files,
            "sweep.json",
            () => Record("plans", rows, sweep.Plans.Last().Scenario with { Stations = null }, folder, run),
            run
        );
    }

    public static string WriteComparison(Series comparison, string folder, Run run)
    {
        var rows = ComparisonRows(comparison);
        OutputFile[] files =
        [
            CsvOf("compare.csv", rows),
            OutputFile.Text("report.html", () => SeriesReport.Comparison(comparison, rows)),
        ];
        return OutputFolder.Write(
            folder,
            files,
            "compare.json",
            () => Record("methods", rows, comparison.Plans.First().Scenario with { Method = null }, folder, run),
            run
        );
    }

    public static List<JsonObject> SweepRows(Series sweep) =>
        [
            .. sweep.Attempts.Select(
                (attempt, k) =>
                {
                    var (plan, last) = (attempt.Plan, k > 0 ? sweep.Attempts[k - 1].Plan : null);
                    var added = plan?.Stations.Count - last?.Stations.Count;
                    return new JsonObject
                    {
                        ["stations"] = attempt.Scenario.Stations,
                        ["mean_minutes"] = plan?.Times.MeanMinutes,
                        ["p90_minutes"] = plan?.Times.P90Minutes,
                        ["max_minutes"] = plan?.Times.MaxMinutes,
                        ["within_target_percent"] = plan?.Times.WithinTargetPercent,
                        ["gain_minutes"] = (last?.Times.MeanMinutes - plan?.Times.MeanMinutes) / added,
                        ["gain_within_target_percent"] =
                            (plan?.Times.WithinTargetPercent - last?.Times.WithinTargetPercent) / added,
                        ["objective_value"] = plan?.ObjectiveValue,
                        ["gap_percent"] = plan?.GapPercent,
                        ["proved_optimal"] = plan?.ProvedOptimal,
                        ["folder"] = plan is null ? null : FolderOf(plan.Stations.Count),
                        ["failure"] = attempt.Failure,
                    };
                }
            ),
        ];

    public static List<JsonObject> ComparisonRows(Series comparison) =>
        [
            .. comparison.Attempts.Select(attempt => new JsonObject
            {
                ["method"] = Words.Lower(attempt.Scenario.Method!.Value),
                ["objective_value"] = attempt.Plan?.ObjectiveValue,
                ["gap_percent"] = attempt.Plan is { } plan
                    ? Proof.GapPercent(plan.ObjectiveValue, comparison.BestBound)
                    : null,
                ["bound"] = attempt.Plan?.Bound,
                ["mean_minutes"] = attempt.Plan?.Times.MeanMinutes,
                ["seconds"] = attempt.Plan is { } timed ? Math.Round(timed.Run.Seconds[(int)Step.Solve], 4) : null,
                ["failure"] = attempt.Failure,
            }),
        ];

    public static OutputFile CsvOf(string name, List<JsonObject> rows) =>
        CsvWriter.File(
            name,
            rows[0].Select(member => member.Key),
            rows.Select(row => row.Select(member => member.Value?.GetValue<object>()).ToArray())
        );

    private static JsonObject Record(string key, List<JsonObject> rows, Scenario scenario, string folder, Run run) =>
        new JsonObject
        {
            ["format_version"] = Summary.FormatVersion,
            [key] = Json.Array(rows.Select(row => row.DeepClone())),
        }.And(Summary.Record(scenario, run, Summary.From(folder)));
}
