using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Reports;
using SpatialPMedian.Output.Styles;

namespace SpatialPMedian.Output;

/// <summary>The files of one plan.</summary>
internal static class PlanFiles
{
    /// <summary>Returns the text of the summary.</summary>
    public static string Write(Plan plan, string folder, Run run) =>
        OutputFolder.Write(
            folder,
            Of(plan, run),
            "summary.json",
            () => Summary.Of(plan, run, Summary.From(folder)),
            run
        );

    /// <summary>Everything but the summary.</summary>
    public static List<OutputFile> Of(Plan plan, Run run)
    {
        var shapes = run.Do(Step.Write, "Drawing the service areas", () => new PlanShapes(plan, run.Workers));
        var layers = PlanLayers.Of(plan, shapes);
        var colours = new Lazy<string[]>(() => Colours.OfStations(plan));
        string Style(MapLayer layer) => QgisStyles.For(layer.Name, plan, colours.Value);
        return
        [
            OutputFile.Text("report.html", () => PlanReport.Html(plan, shapes, colours.Value)),
            .. plan.Scenario.Format == LayerFormat.Gpkg
                ? [new("plan.gpkg", path => GeoPackageWriter.Write(path, layers, Style, run.Cancellation))]
                : layers.SelectMany(layer =>
                    new[]
                    {
                        OutputFile.Streamed($"{layer.Name}.geojson", stream =>
                            GeoJsonWriter.Write(stream, layer, run.Cancellation)
                        ),
                        OutputFile.Text($"{layer.Name}.qml", () => Style(layer)),
                    }
                ),
            .. layers
                .Where(layer => layer.Name is "stations" or "assignments")
                .Select(layer =>
                    CsvWriter.File(
                        $"{layer.Name}.csv",
                        layer.Fields.Select(field => field.Name),
                        layer.Rows.Select(row => row.Values)
                    )
                ),
        ];
    }
}
