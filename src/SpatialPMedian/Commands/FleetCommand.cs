using SpatialPMedian.Fleets;
using SpatialPMedian.Output.Fleets;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Commands;

internal sealed class FleetCommand : Command
{
    public override string Name => "fleet";

    public override string Title => "Place vehicles";

    public override string Description => "Simulates busy crews: measures today's vehicles, and places any number";

    public override string Example =>
        "pmedian fleet wards.shp --existing stations.csv --calls-per-day 140 --job-minutes 55 --vehicles 8..16";

    public override string Argument => "[AREAS]";

    public override string DefaultFolder => Defaults.FleetOut;

    public override IReadOnlyList<CommandOutput> Outputs { get; } =
    [
        CommandOutput.Record(FleetRecord.FileName, "Each fleet's stations and figures, the warnings and the options"),
        CommandOutput.Layer(FleetLayers.StationsName, "Each station's vehicles, and how busy they are"),
        CommandOutput.Layer(FleetLayers.AreasName, "Where calls are late"),
        CommandOutput.Report,
        CommandOutput.Archive,
    ];

    public override IEnumerable<Option> Options => Scenarios.Options.All.Where(Takes);

    public override bool Requires(Option option) => false;

    public override void Check(Request request) => FleetJob.Open(request.Scenario);

    public override Outcome Run(Request request, string folder, Run run)
    {
        var results = FleetStudy.Answer(FleetJob.Open(request.Scenario), run);
        return new(FleetFiles.Write(results, folder, run), () => FleetText.ForTerminal(results, folder));
    }

    protected override bool Takes(Option option) => FleetJob.Takes(option);
}
