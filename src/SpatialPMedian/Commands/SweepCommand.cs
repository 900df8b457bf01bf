using SpatialPMedian.Output;
using SpatialPMedian.Planning;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Commands;

internal sealed class SweepCommand : Command
{
    /// <summary>
    /// Larger regions are solved one count at a time: each plan keeps every thread busy, and takes much memory.
    /// </summary>
    private const int MostAreasSideBySide = 2000;

    private static readonly string[] OtherCounts = ["add", "demand-per-station", "start"];

    public override string Name => "sweep";

    public override string Title => "Sweep station counts";

    public override string Description => "Makes a plan for each number of stations, and the curve of gains";

    public override string Example => "pmedian sweep wards.shp --demand POP -p 1..12";

    public override IReadOnlyList<CommandOutput> Outputs { get; } =
    [CommandOutput.Record("sweep.json", "The figures for each count"), CommandOutput.Report, CommandOutput.Archive];

    public override IEnumerable<Option> Options =>
        base.Options.Select(option => option.Name == SweepCounts.Option.Name ? SweepCounts.Option : option);

    /// <summary>
    /// A plan for each number of stations. Counts with no feasible plan are recorded, unless that is all of them.
    /// </summary>
    public static Series Sweep(Scenario scenario, IReadOnlyList<int> counts, Run run)
    {
        CheckNoOtherCount(scenario);
        var widest = Job.Open(scenario with { Stations = counts.Max() });
        var study = Study.Read(widest, run);
        // Too many stations for the sites is refused now, and not after all the smaller plans are made.
        Brief.Of(widest.Stations, widest.Aim, study);
        Strictness.Check(widest.Output, run);

        // The first plan asks for the longest lists of sites, which then serve all the others.
        var jobs = counts.Select(count => JobFor(count, scenario, study)).ToList();
        List<Attempt> attempts = [Attempt.At(jobs[0], study, run)];
        if (study.Region.Areas.Count <= MostAreasSideBySide)
            attempts.AddRange(run.Workers.Map(jobs.Count - 1, k => Attempt.At(jobs[k + 1], study, run)));
        else
            attempts.AddRange(jobs.Skip(1).Select(job => Attempt.At(job, study, run)));

        var sweep = new Series(study, run, attempts);
        return sweep.Plans.Any() ? sweep : throw attempts[^1].Cause!;
    }

    public override bool Requires(Option option) => option.Name is "areas" or "stations";

    public override void Check(Request request) =>
        Job.Open(request.Scenario with { Stations = SweepCounts.Parse(request.Counts)[^1] });

    public override Outcome Run(Request request, string folder, Run run)
    {
        var sweep = Sweep(request.Scenario, SweepCounts.Parse(request.Counts), run);
        return new(SeriesFiles.WriteSweep(sweep, folder, run), () => TerminalText.OfSweep(sweep, folder));
    }

    protected override bool Takes(Option option) => !OtherCounts.Contains(option.Name);

    private static void CheckNoOtherCount(Scenario scenario)
    {
        var other =
            scenario.Objective == Objective.Fewest ? "objective fewest" : Array.Find(OtherCounts, scenario.IsSet);
        if (other is not null)
        {
            throw new BadInputException(
                $"A sweep tries each number of stations in -p, so it can't go with --{other}. Leave that out."
            );
        }
    }

    // A plan that builds nothing must not name candidates in its record, or it could not be run again.
    private static Job JobFor(int count, Scenario scenario, Study study)
    {
        var job = Job.Open(scenario with { Stations = count });
        var existingCount = study.Travel.Sites.Count(site => site.IsExisting);
        var mayBuild = Brief.MayNeedNewSites(job.Stations, job.Aim, existingCount, study.Region.TotalDemand);
        return mayBuild ? job : Job.Open(job.Scenario.Without("candidates"));
    }
}
