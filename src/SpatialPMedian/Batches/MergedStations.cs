using SpatialPMedian.Input;
using SpatialPMedian.Output;
using SpatialPMedian.Output.Layers;

namespace SpatialPMedian.Batches;

/// <summary>Every job's stations in one layer. They are read back, since a job may have been skipped.</summary>
internal static class MergedStations
{
    private static readonly (string Name, FieldType Type)[] Fields =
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

    public static MapLayer Of(IEnumerable<BatchJob> done, string folder, Run run)
    {
        var rows = new List<(Geometry, object?[])>();
        foreach (var job in done)
        {
            var layer = Read(Path.Combine(folder, job.Folder), run);
            foreach (var station in layer.Features)
            {
                var values = Fields.Select(field => Narrowed(station[layer.Field(field.Name, "")]));
                rows.Add((station.Geometry!, [job.Name, job.Folder, .. values]));
            }
        }
        return new("stations", "Point", [("job", FieldType.Text), ("folder", FieldType.Text), .. Fields], rows);
    }

    private static Layer Read(string jobFolder, Run run)
    {
        var file = OutputFolder.Listed(jobFolder, "summary.json").Contains("plan.gpkg")
            ? new InputFile(Path.Combine(jobFolder, "plan.gpkg")) { Layer = "stations" }
            : new InputFile(Path.Combine(jobFolder, "stations.geojson"));
        return LayerReader.Read(new(file, "existing"), Wanted.Table, new(run.Workers));
    }

    /// <summary>The readers give whole numbers as long, and the writers take int.</summary>
    private static object? Narrowed(object? value) => value is long count ? (int)count : value;
}
