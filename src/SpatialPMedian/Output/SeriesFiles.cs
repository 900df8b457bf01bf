using System.Text.Json.Nodes;
using SpatialPMedian.Output.Folders;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Reports;
using SpatialPMedian.Planning;

namespace SpatialPMedian.Output;

/// <summary>The files of a sweep and of a comparison.</summary>
internal static class SeriesFiles
{
    public static string FolderOf(int stationCount) => $"p{stationCount}";

    public static string WriteSweep(Series sweep, string folder, Run run) =>
        Rescue.Write(folder, into => WriteSweepInto(sweep, into, run));

    public static string WriteComparison(Series comparison, string folder, Run run) =>
        Rescue.Write(folder, into => WriteComparisonInto(comparison, into, run));

    public static List<JsonObject> SweepRows(Series sweep) =>
        [.. sweep.Attempts.Select((attempt, k) => SweepRow(attempt, k > 0 ? sweep.Attempts[k - 1].Plan : null))];

    public static List<JsonObject> ComparisonRows(Series comparison) =>
        [.. comparison.Attempts.Select(attempt => ComparisonRow(attempt, comparison.BestBound))];

    /// <summary>Rows that all have the same keys, as a table.</summary>
    public static OutputFile CsvOf(string name, List<JsonObject> rows)
    {
        static object?[] Cells(JsonObject row) => [.. row.Select(member => member.Value?.GetValue<object>())];
        return CsvWriter.File(name, rows[0].Select(member => member.Key), rows.Select(Cells));
    }

    private static string WriteSweepInto(Series sweep, string folder, Run run)
    {
        var rows = SweepRows(sweep);
        List<OutputFile> files =
        [
            CsvOf("sweep.csv", rows),
            OutputFile.Text("report.html", () => SeriesReport.Sweep(sweep, rows)),
            .. sweep.Plans.SelectMany(plan => InOwnFolder(plan, folder)),
        ];
        var last = sweep.Plans.Last();
        var scenario = last.Scenario with { Stations = null, Share = last.Job.Aim.SharePercent };
        return OutputFolder.Write(folder, files, "sweep.json", () => Record("plans", rows, scenario, folder, run), run);
    }

    private static string WriteComparisonInto(Series comparison, string folder, Run run)
    {
        var rows = ComparisonRows(comparison);
        OutputFile[] files =
        [
            CsvOf("compare.csv", rows),
            OutputFile.Text("report.html", () => SeriesReport.Comparison(comparison, rows)),
        ];
        var scenario = comparison.Plans.First().Scenario with { Method = null };
        JsonObject OwnRecord() => Record("methods", rows, scenario, folder, run);
        return OutputFolder.Write(folder, files, "compare.json", OwnRecord, run);
    }

    // A plan of a sweep has the files that solve would write, its summary included.
    private static IEnumerable<OutputFile> InOwnFolder(Plan plan, string sweepFolder)
    {
        var name = FolderOf(plan.Times.StationCount);
        var files = PlanFiles.Of(plan, plan.Run);
        var outputs = Json.Texts(files.Select(file => file.Name).Append("summary.json"));
        string SummaryText()
        {
            var summary = Summary.Of(plan, plan.Run, Summary.From(Path.Combine(sweepFolder, name)));
            return Json.Text(summary.And(new() { ["outputs"] = outputs }));
        }

        files.Add(OutputFile.Text("summary.json", SummaryText));
        return files.Select(file => file with { Name = $"{name}/{file.Name}" });
    }

    // Gains are for each station added, since a list of counts may skip some.
    private static JsonObject SweepRow(Attempt attempt, Plan? previous)
    {
        var plan = attempt.Plan;
        var added = plan?.Times.StationCount - previous?.Times.StationCount;
        var minutesSaved = previous?.Times.MeanMinutes - plan?.Times.MeanMinutes;
        var percentGained = plan?.Times.WithinTargetPercent - previous?.Times.WithinTargetPercent;
        return new()
        {
            ["stations"] = attempt.Scenario.Stations,
            ["mean_minutes"] = plan?.Times.MeanMinutes,
            ["p90_minutes"] = plan?.Times.P90Minutes,
            ["max_minutes"] = plan?.Times.MaxMinutes,
            ["within_target_percent"] = plan?.Times.WithinTargetPercent,
            ["gain_minutes"] = minutesSaved / added,
            ["gain_within_target_percent"] = percentGained / added,
            ["objective_value"] = plan?.ObjectiveValue,
            ["gap_percent"] = plan?.GapPercent,
            ["proved_optimal"] = plan?.ProvedOptimal,
            ["folder"] = plan is null ? null : FolderOf(plan.Times.StationCount),
            ["failure"] = attempt.Failure,
        };
    }

    private static JsonObject ComparisonRow(Attempt attempt, double? bestBound)
    {
        var plan = attempt.Plan;
        return new()
        {
            ["method"] = Words.Lower(attempt.Scenario.Method!.Value),
            ["objective_value"] = plan?.ObjectiveValue,
            ["gap_percent"] = plan is null ? null : Proof.GapPercent(plan.ObjectiveValue, bestBound),
            ["bound"] = plan?.Bound,
            ["mean_minutes"] = plan?.Times.MeanMinutes,
            ["seconds"] = plan is null ? null : Math.Round(plan.Run.Seconds[(int)Step.Solve], 4),
            ["failure"] = attempt.Failure,
        };
    }

    private static JsonObject Record(string key, List<JsonObject> rows, Scenario scenario, string folder, Run run)
    {
        var record = new JsonObject
        {
            ["format_version"] = Summary.FormatVersion,
            [key] = Json.Array(rows.Select(row => row.DeepClone())),
        };
        return record.And(Summary.Record(scenario, run, Summary.From(folder)));
    }
}
