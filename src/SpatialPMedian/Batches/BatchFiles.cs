using System.Text.Json.Nodes;
using SpatialPMedian.Input;
using SpatialPMedian.Output;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Reports;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Planning;

namespace SpatialPMedian.Batches;

/// <summary>What a batch writes beside its jobs' folders: a table, an index page and one layer of all stations.</summary>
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

    public static List<JsonObject> Rows(JobOutcome[] outcomes, string folder) =>
        [
            .. outcomes.Select(outcome =>
            {
                var summary =
                    outcome.ExitCode == ExitCode.Done
                        ? JsonNode.Parse(File.ReadAllBytes(Path.Combine(folder, outcome.Job.Folder, "summary.json")))
                        : null;
                var row = new JsonObject
                {
                    ["name"] = outcome.Job.Name,
                    ["folder"] = summary is null ? null : outcome.Job.Folder,
                    ["status"] = summary is null ? "failed" : "done",
                    ["exit_code"] = outcome.ExitCode,
                };
                Array.ForEach(Figures, key => row[key] = (double?)summary?[key]);
                row["warnings"] = summary is null
                    ? null
                    : string.Join(
                        ' ',
                        summary["warnings"]!.AsArray().Select(warning => (string?)warning!["code"]).Distinct()
                    );
                row["reason"] = outcome.Reason;
                return row;
            }),
        ];

    /// <summary>Returns the text of batch.json.</summary>
    public static string Write(List<JsonObject> rows, int skippedCount, string folder, Run run)
    {
        var done = rows.FindAll(row => row["folder"] is not null);
        var stations = Stations(done, folder, run);
        OutputFile[] files =
        [
            SeriesFiles.CsvOf("batch.csv", rows),
            OutputFile.Text("index.html", () => Index(rows, done.Count)),
            OutputFile.Streamed("stations.geojson", stream => GeoJsonWriter.Write(stream, stations, run.Cancellation)),
            OutputFile.Text("stations.qml", () => QgisStyles.ForStations(stations.Rows.Count())),
        ];
        return OutputFolder.Write(
            folder,
            files,
            "batch.json",
            () =>
                new()
                {
                    ["format_version"] = Summary.FormatVersion,
                    ["job_count"] = rows.Count,
                    ["done_count"] = done.Count,
                    ["failed_count"] = rows.Count - done.Count,
                    ["skipped_count"] = skippedCount,
                    ["jobs"] = Json.Array(rows.Select(row => row.DeepClone())),
                    ["version"] = Summary.Version,
                },
            run
        );
    }

    public static IEnumerable<string[]> Table(List<JsonObject> rows) =>
        rows.Select(
                string[] (row) =>
                    [
                        $"{row["name"]}",
                        $"{row["status"]}",
                        $"{row["warnings"]}",
                        $"{(double?)row["station_count"]:N0}",
                        $"{(double?)row["mean_minutes"]:N2}",
                        (double?)row["within_target_percent"] is { } share ? Wording.Percent(share) : "",
                        (double?)row["gap_percent"] is not { } gap ? ""
                        : gap <= 1e-4 ? "optimal"
                        : Proof.Show(gap),
                    ]
            )
            .Prepend(["Job", "Status", "Warnings", "Stations", "Mean min", "Within target", "Gap"]);

    private static string Index(List<JsonObject> rows, int doneCount) =>
        Page.Of(
            "Batch of station plans",
            string.Concat(
                $"<h1>{doneCount:N0} of {Words.Count(rows.Count, "plan")} {(doneCount == 1 ? "was" : "were")} made.</h1>\n",
                doneCount < rows.Count
                    ? Page.Section(
                        "Failed",
                        $"<div class=\"warnings\">{Page.List(rows.Where(row => row["reason"] is not null).Select(row => $"{row["name"]}: {row["reason"]}"))}</div>"
                    )
                    : "",
                Page.Section(
                    "Plans",
                    Page.Table(Table(rows), 3, row =>
                        rows[row]["folder"] is { } folder ? $"{Uri.EscapeDataString($"{folder}")}/report.html" : null
                    )
                )
            )
        );

    private static MapLayer Stations(List<JsonObject> done, string folder, Run run)
    {
        (string Name, FieldType Type)[] fields =
        [
            ("station_id", FieldType.Text),
            ("name", FieldType.Text),
            ("area_id", FieldType.Text),
            ("status", FieldType.Text),
            ("demand", FieldType.Real),
            ("demand_percent", FieldType.Real),
            ("area_count", FieldType.Integer),
            ("mean_minutes", FieldType.Real),
            ("max_minutes", FieldType.Real),
        ];
        var rows = done.SelectMany(job =>
        {
            var own = Path.Combine(folder, $"{job["folder"]}");
            var file = OutputFolder.Listed(own, "summary.json").Contains("plan.gpkg")
                ? new InputFile(Path.Combine(own, "plan.gpkg")) { Layer = "stations" }
                : Path.Combine(own, "stations.geojson");
            var layer = LayerReader.Read(new(file, "existing"), Wanted.Table, new(run.Workers));
            return layer.Features.Select(row =>
                (
                    row.Geometry!,
                    (object?[])
                        [
                            $"{job["name"]}",
                            $"{job["folder"]}",
                            .. fields.Select(field =>
                                row[layer.Field(field.Name, "")] is var value && value is long count
                                    ? (int)count
                                    : value
                            ),
                        ]
                )
            );
        });
        return new("stations", "Point", [("job", FieldType.Text), ("folder", FieldType.Text), .. fields], [.. rows]);
    }
}
