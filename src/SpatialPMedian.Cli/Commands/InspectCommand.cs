using SpatialPMedian.Inspection;
using SpatialPMedian.Output;

namespace SpatialPMedian.Cli.Commands;

internal static class InspectCommand
{
    private const int MostFieldsShown = 60;

    public static Verb Create() =>
        new Verb("inspect FILE", "Describes a file, and prints a solve command to try", Jobs.InspectTakes, Run)
        {
            Example = "pmedian inspect wards.shp",
        }.WithPrinting("the description as JSON");

    private static int Run(Invocation call)
    {
        call.File("file to describe");
        var scenario = call.Scenario();
        var layers = Inspector.Describe(scenario.Areas!, Planner.RunFor(scenario, null, call.Cancellation));
        call.Terminal.Print(
            call.IsJson
                ? Json.Text(Inspector.ToJson(layers)).TrimEnd()
                : string.Join("\n\n", layers.Select(layer => Describe(layer, scenario.Areas!.Path)))
        );
        return ExitCode.Done;
    }

    private static string Describe(LayerFacts layer, string path)
    {
        var facts = Terminal.Table(
            [
                ["Layer", layer.Name],
                ["Format", layer.Format],
                ["Rows", $"{layer.RowCount:N0}"],
                ["Geometry", layer.Geometry],
                ["Coordinate system", layer.Crs],
                ["Encoding", layer.Encoding],
            ],
            2
        );
        var fields = Terminal.Table(
            layer
                .Fields.Take(MostFieldsShown)
                .Select(
                    string[] (field) =>
                        [
                            field.Name,
                            field.IsNumeric ? "number" : "text",
                            field.IsUnique ? "unique" : "",
                            field.MissingCount > 0 ? $"{field.MissingCount:N0}" : "",
                            Words.Quote(field.Example),
                        ]
                )
                .Prepend(["Field", "Type", "", "Missing", "Example"]),
            5
        );
        var more =
            layer.Fields.Count > MostFieldsShown
                ? $"\n... and {Words.List(layer.Fields.Skip(MostFieldsShown).Select(field => field.Name), 200)}"
                : "";
        var faults =
            layer.Faults.Count == 0
                ? "No faults were found."
                : "Faults\n" + string.Join('\n', layer.Faults.Select(fault => $"- {fault}"));
        var advice =
            layer.Suggestion is { } scenario
                ? $"Try:\n  {Inspector.Command(scenario)}{(scenario.EqualDemand ? "\nNo field plainly holds population. For a real plan, give --demand FIELD or --demand-table FILE in place of --equal-demand." : "")}"
            : layer.Geometry == "none"
                ? $"This is a table with no positions. Join it to a boundary file with --demand-table {Words.Argument(path)} --demand-key COLUMN --demand COLUMN, or name its coordinates with --xy X,Y."
            : layer.Geometry == "lines"
                ? $"These are lines. If they are roads, give them with a boundary file as --roads {Words.Argument(path)}."
            : "Mend that and inspect the file again, with any option that the fault names.";
        return $"{facts}\n\n{fields}{more}\n\n{faults}\n\n{advice}";
    }
}
