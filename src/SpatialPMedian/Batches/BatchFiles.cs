using System.Text.Json.Nodes;
using SpatialPMedian.Output;
using SpatialPMedian.Output.Reports;

namespace SpatialPMedian.Batches;

/// <summary>What a batch writes beside its jobs' folders: a table, an index page and all the stations.</summary>
internal static class BatchFiles
{
    private static readonly string[] Figures =
    [
        "station_count",
        "area_count",
        "total_demand",
        "mean_minutes",
        "p90_minutes",
        "max_minutes",
        "within_target_percent",
        "objective_value",
        "gap_percent",
    ];

    /// <summary>A row for each job, as batch.csv and batch.json have them.</summary>
    public static List<JsonObject> Rows(JobOutcome[] outcomes, string folder) =>
        [.. outcomes.Select(outcome => Row(outcome, folder))];

    /// <summary>Returns the text of batch.json.</summary>
    public static string Write(List<JsonObject> rows, JobOutcome[] outcomes, string folder, Run run)
    {
        var done = outcomes.Where(outcome => outcome.IsDone).Select(outcome => outcome.Job).ToList();
        var stations = MergedStations.Of(done, folder, run);
        var outdated = new OutdatedResults(folder).Names();
        if (outdated.Count > 0)
            run.Notes.Add(AboutOutdated(outdated));

        OutputFile[] files =
        [
            SeriesFiles.CsvOf("batch.csv", rows),
            OutputFile.Text("index.html", () => Index(rows, done.Count, outdated)),
            .. LayerFiles.GeoJson(new(stations, () => MergedStations.StyleOf(stations)), run),
        ];

        var record = new JsonObject
        {
            ["format_version"] = Summary.FormatVersion,
            ["job_count"] = rows.Count,
            ["done_count"] = done.Count,
            ["failed_count"] = rows.Count - done.Count,
            ["skipped_count"] = outcomes.Count(outcome => outcome.WasSkipped),
            ["jobs"] = Json.Array(rows.Select(row => row.DeepClone())),
            ["version"] = Summary.Version,
        };
        return OutputFolder.Write(folder, files, "batch.json", () => record, run);
    }

    /// <summary>The rows for people, under their headings.</summary>
    public static IEnumerable<string[]> Table(List<JsonObject> rows) =>
        rows.Select(Cells).Prepend(["Job", "Status", "Warnings", "Stations", "Mean min", "Within target", "Gap"]);

    private static JsonObject Row(JobOutcome outcome, string folder)
    {
        var isDone = outcome.IsDone;
        var summaryPath = Path.Combine(folder, outcome.Job.Folder, "summary.json");
        var summary = isDone ? JsonNode.Parse(File.ReadAllBytes(summaryPath)) : null;

        var row = new JsonObject
        {
            ["name"] = outcome.Job.Name,
            ["folder"] = isDone ? outcome.Job.Folder : null,
            ["status"] = isDone ? "done" : "failed",
            ["exit_code"] = outcome.ExitCode,
        };
        foreach (var key in Figures)
            row[key] = (double?)summary?[key];

        row["warnings"] = summary is null ? null : WarningCodes(summary);
        row["reason"] = outcome.Reason;
        return row;
    }

    private static string WarningCodes(JsonNode summary)
    {
        var codes = summary["warnings"]!.AsArray().Select(warning => (string?)warning!["code"]);
        return string.Join(' ', codes.Distinct());
    }

    private static string[] Cells(JsonObject row)
    {
        var stationCount = (double?)row["station_count"];
        var meanMinutes = (double?)row["mean_minutes"];
        return
        [
            $"{row["name"]}",
            $"{row["status"]}",
            $"{row["warnings"]}",
            $"{stationCount:N0}",
            $"{meanMinutes:N2}",
            (double?)row["within_target_percent"] is { } share ? Wording.Percent(share) : "",
            SeriesReport.Gap(row),
        ];
    }

    private static string AboutOutdated(List<string> names) =>
        $"The folder {OutdatedResults.FolderName} holds earlier results of jobs that have since "
        + $"failed or left the batch: {Words.List(names)}. They are no part of this run.";

    private static string Index(List<JsonObject> rows, int doneCount, List<string> outdated)
    {
        string? LinkOf(int row) =>
            (string?)rows[row]["folder"] is { } folder ? $"{Uri.EscapeDataString(folder)}/report.html" : null;

        var verb = doneCount == 1 ? "was" : "were";
        var failed = rows.Where(row => row["reason"] is not null);
        var index = new
        {
            Answer = $"{doneCount:N0} of {Words.Count(rows.Count, "plan")} {verb} made.",
            Failures = Page.List(failed.Select(row => $"{row["name"]}: {row["reason"]}")),
            Plans = Page.SortableTable(Table(rows), textColumns: 3, LinkOf),
            Outdated = outdated.Count > 0 ? AboutOutdated(outdated) : null,
        };
        return Page.Of("Batch of station plans", "batch.html", index);
    }
}
