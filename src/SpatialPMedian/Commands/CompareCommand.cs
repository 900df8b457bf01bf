using SpatialPMedian.Output;
using SpatialPMedian.Planning;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Commands;

internal sealed class CompareCommand : Command
{
    /// <summary>The time limit of the methods that might otherwise never end.</summary>
    private const double ExhaustiveSeconds = 30;

    public override string Name => "compare";

    public override string Title => "Compare methods";

    public override string Description => "Runs every method on one problem: value, gap to the bound, time";

    public override string Example => "pmedian compare wards.shp --demand POP -p 10";

    public override IReadOnlyList<CommandOutput> Outputs { get; } =
    [CommandOutput.Record("compare.json", "The figures for each method"), CommandOutput.Report, CommandOutput.Archive];

    public override void Check(Request request) => Job.Open(request.Scenario);

    public override Outcome Run(Request request, string folder, Run run)
    {
        var job = Job.Open(request.Scenario);
        var study = Study.Read(job, run);
        if (Brief.Of(job.Stations, job.Aim, study).IsEvaluation)
            throw NothingToCompare();
        Strictness.Check(job.Output, run);

        var attempts = Enum.GetValues<Method>().Select(method => Try(method, request.Scenario, study, run)).ToList();
        var comparison = new Series(study, run, attempts);
        if (!comparison.Plans.Any())
            throw attempts[0].Cause!;

        var record = SeriesFiles.WriteComparison(comparison, folder, run);
        return new(record, () => TerminalText.OfComparison(comparison, folder)) { IsTextTheResult = true };
    }

    protected override bool Takes(Option option) => option.Name is not ("method" or "format" or "zone");

    private static Attempt Try(Method method, Scenario shared, Study study, Run run)
    {
        var scenario = shared.Without(MethodRules.UnusedBy(method)) with { Method = method };
        if (method is Method.Exact or Method.Enumerate)
            scenario = scenario with { TimeLimit = scenario.TimeLimit ?? ExhaustiveSeconds };

        if (MethodRules.BeyondMethod(scenario) is { } beyond)
            return new(scenario, null, $"It can't serve {beyond}.");
        return Attempt.At(Job.Open(scenario) with { IsReviewed = false }, study, run);
    }

    private static BadInputException NothingToCompare() =>
        new("There is nothing to compare, since no station is added, moved or closed. Give --add N or --move K.");
}
