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
        var widest = Open(scenario with { Stations = counts.Max() });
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

        MendSetbacks(attempts, jobs, study, run);
        var sweep = new Series(study, run, attempts);
        return sweep.Plans.Any() ? sweep : throw attempts[^1].Cause!;
    }

    public override bool Requires(Option option) => option.Name is "areas" or "stations";

    public override void Check(Request request) =>
        Open(request.Scenario with { Stations = SweepCounts.Parse(request.Counts)[^1] });

    public override Outcome Run(Request request, string folder, Run run)
    {
        var sweep = Sweep(request.Scenario, SweepCounts.Parse(request.Counts), run);
        return new(SeriesFiles.WriteSweep(sweep, folder, run), () => TerminalText.OfSweep(sweep, folder));
    }

    protected override bool Takes(Option option) => !OtherCounts.Contains(option.Name);

    // The share only marks the sweep's curve. It stays out of each plan's record, which solve must be able to run.
    private static Job Open(Scenario scenario)
    {
        ScenarioRules.CheckValues(scenario);
        var job = Job.Open(scenario with { Share = null });
        return job with { Aim = job.Aim with { SharePercent = scenario.Share } };
    }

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

    // A search without a proof can end worse than the one with fewer stations did. It then starts again from that plan.
    private static void MendSetbacks(List<Attempt> attempts, List<Job> jobs, Study study, Run run)
    {
        for (var k = 1; k < attempts.Count; k++)
        {
            if (attempts[k - 1].Plan is not { } smaller || !IsSetback(attempts[k], smaller))
                continue;
            attempts[k] = Attempt.At(WithStart(jobs[k], smaller, study), study, run, smaller);
        }
    }

    private static bool IsSetback(Attempt attempt, Plan smaller)
    {
        if (attempt.Plan is { } plan)
            return plan.Job.Aim.IsWorse(plan.ObjectiveValue, smaller.ObjectiveValue);
        return attempt.Cause is NoFeasiblePlanException { IsProved: false };
    }

    // The start goes in the plan's record, so that running that again takes the same way.
    private static Job WithStart(Job job, Plan smaller, Study study)
    {
        if (MethodRules.UnusedBy(job.Search.Method).Contains("start"))
            return job;

        var brief = Brief.Of(job.Stations, job.Aim, study);
        var ids = Growth.Of(smaller, brief, study).Stations.Select(site => study.Travel.Sites[brief.Sites[site]].Id);
        return Open(job.Scenario with { Start = [.. ids], Share = job.Aim.SharePercent });
    }

    // A plan that builds nothing must not name candidates in its record, or it could not be run again.
    private static Job JobFor(int count, Scenario scenario, Study study)
    {
        var job = Open(scenario with { Stations = count });
        var existing = study.Travel.Sites.Where(site => site.IsExisting).ToList();
        return Brief.NeedsOtherSites(job, existing, study.Region)
            ? job
            : Open(scenario.Without("candidates") with { Stations = count });
    }
}
