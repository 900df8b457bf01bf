using SpatialPMedian.Inspection;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Commands;

internal sealed class InspectCommand : Command
{
    public override string Name => "inspect";

    public override string Title => "Describe a file";

    public override string Description => "Describes a file, and prints a command to try";

    public override string Example => "pmedian inspect wards.shp";

    public override string Argument => "FILE";

    public override IReadOnlyList<CommandOutput> Outputs { get; } =
    [CommandOutput.Record("inspect.json", "Its layers, fields and faults")];

    public override bool WritesFolder => false;

    public override void Check(Request request) => ScenarioRules.Check(request.Scenario);

    public override Outcome Run(Request request, string folder, Run run)
    {
        var file = request.Scenario.Areas!;
        // The file's warnings are part of its description, so they go on a run of their own.
        var layers = Inspector.Describe(file, new Run(run.Workers));
        return new(Json.Text(LayerJson.Of(layers)), () => LayerText.Of(layers, file.Path)) { IsTextTheResult = true };
    }

    protected override bool Takes(Option option) =>
        option.Name is "layer" or "crs" or "encoding" or "xy" or "decimal" or "where";
}
