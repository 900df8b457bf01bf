using SpatialPMedian.Output;

namespace SpatialPMedian.Inspection;

/// <summary>What inspect says of a file's layers, for people.</summary>
internal static class LayerText
{
    private const int MostFieldsShown = 60;

    public static string Of(IEnumerable<LayerFacts> layers, string path) =>
        string.Join(
            "\n\n",
            layers.SelectMany(layer => new[] { Facts(layer), Fields(layer), Faults(layer), Advice(layer, path) })
        );

    private static string Facts(LayerFacts layer)
    {
        string[][] rows =
        [
            ["Layer", layer.Name],
            ["Format", layer.Format],
            ["Rows", $"{layer.RowCount:N0}"],
            ["Geometry", layer.Geometry],
            ["Coordinate system", layer.Crs],
            ["Encoding", layer.Encoding],
        ];
        return TextTable.Of(rows, textColumns: 2);
    }

    private static string Fields(LayerFacts layer)
    {
        List<string[]> rows =
        [
            ["Field", "Type", "", "Missing", "Example"],
        ];
        foreach (var field in layer.Fields.Take(MostFieldsShown))
        {
            var type = field.IsNumeric ? "number" : "text";
            var missing = field.MissingCount > 0 ? $"{field.MissingCount:N0}" : "";
            rows.Add([field.Name, type, field.IsUnique ? "unique" : "", missing, Words.Quote(field.Example)]);
        }

        var table = TextTable.Of(rows, textColumns: 5);
        var others = layer.Fields.Skip(MostFieldsShown).Select(field => field.Name).ToList();
        return others.Count == 0 ? table : $"{table}\n... and {Words.List(others, 200)}";
    }

    private static string Faults(LayerFacts layer)
    {
        var faults = layer.Faults.Count == 0 ? "No faults were found." : Listed("Faults", layer.Faults);
        return layer.Notes.Count == 0 ? faults : $"{faults}\n\n{Listed("Notes", layer.Notes)}";
    }

    private static string Listed(string heading, List<string> items) =>
        heading + string.Concat(items.Select(item => $"\n- {item}"));

    private static string Advice(LayerFacts layer, string path)
    {
        if (layer.Calibrate is not null)
            return Calibrating(layer);

        var file = Shells.Argument(path);
        if (layer is { Geometry: "points", Suggestion: { EqualDemand: true } asAreas })
            return $"{AsSites(file)}\n{Suggestion(asAreas)}";
        if (layer.Suggestion is { } scenario)
            return Suggestion(scenario);

        return layer.Geometry switch
        {
            "none" => "This is a table with no positions. Join it to a boundary file with "
                + $"--demand-table {file} --demand-key COLUMN --demand COLUMN, or name its coordinates with --xy X,Y.",
            "lines" => $"These are lines. If they are roads, give them with a boundary file as --roads {file}.",
            _ => "Mend that and inspect the file again, with any option that the fault names.",
        };
    }

    private static string AsSites(string file) =>
        $"If these are stations, give them with a boundary file as --existing {file}; if sites to build on, as "
        + "--candidates. What follows is for places to serve.";

    private static string Calibrating(LayerFacts layer) =>
        "These look like incident records. To fit the minutes to them, put your own file of stations in place of "
        + $"{RecordsAdvice.StationsFile}, check that this is the clock that you are judged by, and try:\n"
        + $"  {layer.Command}\n"
        + Replaying(layer)
        + "To count them as demand, give them with a boundary file as --demand-points.";

    private static string Replaying(LayerFacts layer) =>
        layer.Replay is { } replay
            ? $"To replay them, and see how busy the vehicles are:\n  {CommandLine.Of(replay, "fleet")}\n"
            : "";

    private static string Suggestion(Scenario scenario)
    {
        var command = $"Try:\n  {CommandLine.Of(scenario)}";
        if (!scenario.EqualDemand)
            return command;
        return $"{command}\nNo field plainly holds population. "
            + "For a real plan, give --demand FIELD or --demand-table FILE in place of --equal-demand.";
    }
}
