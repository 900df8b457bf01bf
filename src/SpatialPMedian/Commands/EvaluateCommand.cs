using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Commands;

/// <summary>An evaluation is the plan that adds nothing to today's stations.</summary>
internal sealed class EvaluateCommand : SolveCommand
{
    private static readonly string[] Choosing =
    [
        "stations",
        "add",
        "move",
        "keep",
        "candidates",
        "demand-per-station",
        "share",
    ];

    public override string Name => "evaluate";

    public override string Title => "Evaluate stations";

    public override string Description => "Measures the --existing stations as they stand";

    public override string Example => "pmedian evaluate wards.shp --demand POP --existing stations.csv";

    public override bool Requires(Option option) => option.Name is "areas" or "existing";

    protected override bool Takes(Option option)
    {
        if (option.Group == "Search")
            return option.Name is "threads" or "seed";
        return !Choosing.Contains(option.Family);
    }

    protected override Job Open(Scenario scenario)
    {
        if (scenario.Existing is null)
            throw new BadInputException("evaluate needs today's stations. Give them with --existing FILE.");
        if (scenario.Objective == Objective.Fewest)
            throw new BadInputException("--objective fewest chooses stations, which evaluate doesn't do. Use solve.");
        return Job.Open(scenario with { Add = 0 });
    }
}
