using SpatialPMedian.Output.Folders;

namespace SpatialPMedian.Output.Fleets;

/// <summary>The files of some fleets.</summary>
internal static class FleetFiles
{
    /// <summary>Returns the text of fleet.json.</summary>
    public static string Write(FleetResults results, string folder, Run run)
    {
        var layers = new FleetLayers(results);
        var stations = layers.Stations();
        var areas = layers.Areas();
        List<OutputFile> files =
        [
            OutputFile.Text("report.html", () => FleetReport.Html(results)),
            .. LayerFiles.Of([stations, areas], results.Job.Shared.Output.Format, "fleet.gpkg", run),
            LayerFiles.Csv(stations.Layer),
            LayerFiles.Csv(areas.Layer),
        ];

        string WriteInto(string into) =>
            OutputFolder.Write(
                into,
                files,
                FleetRecord.FileName,
                () => FleetRecord.Of(results, run, Summary.From(into)),
                run
            );
        return Rescue.Write(folder, WriteInto);
    }
}
