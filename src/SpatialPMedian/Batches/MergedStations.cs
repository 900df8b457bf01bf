using System.Text.Json.Nodes;
using SpatialPMedian.Input;
using SpatialPMedian.Output;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Styles;

namespace SpatialPMedian.Batches;

/// <summary>Every job's stations in one layer. They are read back, since a job may have been skipped.</summary>
internal static class MergedStations
{
    private const string Neighbour = "neighbour";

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
        var unownedPlaces = new HashSet<Coordinate>();
        foreach (var job in done)
        {
            var jobFolder = Path.Combine(folder, job.Folder);
            var layer = Read(jobFolder, run);
            var unowned = new Lazy<HashSet<string>>(() => UnownedIds(jobFolder));
            foreach (var station in layer.Features)
            {
                object? Value(string field) => Narrowed(station[layer.Field(field, "")]);
                var place = station.Geometry!;

                // A neighbour's station comes from its own job. One that is nobody's comes from the first to use it.
                if (Value("status") is not Neighbour)
                {
                    rows.Add((place, [job.Name, job.Folder, .. Fields.Select(field => Value(field.Name))]));
                }
                else if (unowned.Value.Contains($"{Value("station_id")}") && unownedPlaces.Add(place.Coordinate))
                {
                    rows.Add(
                        (
                            place,
                            [null, null, .. Fields.Select(field => IsAboutAJob(field.Name) ? null : Value(field.Name))]
                        )
                    );
                }
            }
        }
        return new("stations", "Point", [("job", FieldType.Text), ("folder", FieldType.Text), .. Fields], rows);
    }

    public static Style StyleOf(MapLayer layer)
    {
        var hasUnowned = layer.Rows.Any(row => row.Values[0] is null);
        return PlanStyles.Stations(layer.Rows.Count(), hasUnowned);
    }

    private static bool IsAboutAJob(string field) => field is not ("station_id" or "name" or "status");

    private static HashSet<string> UnownedIds(string jobFolder)
    {
        var summary = JsonNode.Parse(File.ReadAllBytes(Path.Combine(jobFolder, "summary.json")))!;
        var unowned = summary["neighbours"]!.AsArray().Where(station => station!["district"] is null);
        return [.. unowned.Select(station => (string)station!["station_id"]!)];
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
