using SpatialPMedian.Output;
using SpatialPMedian.Planning;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Commands;

internal sealed class MatrixCommand : Command
{
    public override string Name => "matrix";

    public override string Title => "Export travel times";

    public override string Description => "Writes the travel times as matrix.csv";

    public override string Example => "pmedian matrix wards.shp --roads region.osm.pbf -o times";

    public override IReadOnlyList<CommandOutput> Outputs { get; } =
    [
        CommandOutput.Record("matrix.json", "The matrix's size, warnings and options"),
        new("matrix", "Minutes, with areas down and sites across", "text/csv", "matrix.csv"),
        CommandOutput.Archive,
    ];

    public override void Check(Request request) => Open(request.Scenario);

    public override Outcome Run(Request request, string folder, Run run)
    {
        var job = Open(request.Scenario);
        var study = Study.Read(job, run);
        Strictness.Check(job.Output, run);

        var record = MatrixFiles.Write(study, ResolvedScenario.OfStudy(job, study), folder, run);
        return new(record, () => Describe(study, folder));
    }

    protected override bool Takes(Option option) =>
        option.Group is "Areas" or "Demand" or "Travel"
        || option.Family is "existing" or "candidates" or "threads" or "out" or "strict";

    // Travel times don't depend on demand, so none need be given.
    private static Job Open(Scenario scenario)
    {
        var saysNothingOfDemand =
            scenario is { Demand: null, DemandTable: null, DemandPoints: null, MissingDemand: null };
        return Job.Open(saysNothingOfDemand ? scenario with { EqualDemand = true } : scenario);
    }

    private static string Describe(Study study, string folder)
    {
        var sites = Words.Count(study.Travel.Sites.Count, "site");
        var areas = Words.Count(study.Region.Areas.Count, "area");
        return $"The minutes from {sites} to {areas}, turnout included, are in {Path.Combine(folder, "matrix.csv")}.";
    }
}
