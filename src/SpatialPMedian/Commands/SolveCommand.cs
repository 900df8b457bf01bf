using SpatialPMedian.Output;
using SpatialPMedian.Planning;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Commands;

internal class SolveCommand : Command
{
    public override string Name => "solve";

    public override string Title => "Locate stations";

    public override string Description => "Chooses stations and writes the plan";

    public override string Example => "pmedian solve wards.shp --demand POP -p 10 -o plan";

    public override IReadOnlyList<CommandOutput> Outputs { get; } =
    [
        CommandOutput.Record("summary.json", "The plan's figures, warnings and options"),
        CommandOutput.Layer("stations", "The open stations"),
        CommandOutput.Layer("service_areas", "The ground that each station serves"),
        CommandOutput.Layer("assignments", "Each area with its station and minutes"),
        CommandOutput.Report,
        CommandOutput.Archive,
    ];

    public override void Check(Request request) => Open(request.Scenario);

    public override Outcome Run(Request request, string folder, Run run)
    {
        var job = Open(request.Scenario);
        var study = Study.Read(job, run);
        PlanFiles.Check(folder, run);

        var plan = study.Solve(job, run);
        return new(PlanFiles.Write(plan, folder, run), () => TerminalText.Of(plan, folder));
    }

    protected override bool Takes(Option option) => true;

    protected virtual Job Open(Scenario scenario) => Job.Open(scenario);
}
