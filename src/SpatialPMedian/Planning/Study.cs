using SpatialPMedian.Doubts;
using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Response;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Aims;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Planning;

/// <summary>A job's region, sites and travel times, read once and ready for any number of plans.</summary>
internal sealed class Study
{
    private Study(Region region, AreaLocator locator, TravelModel travel, Targets targets)
    {
        Region = region;
        Locator = locator;
        Targets = targets;
        ModelledTimes = travel.Times;
        Travel = travel with { Times = Response.Expected(travel.Times) };
        Times = RememberedTimes.Of(Travel.Times);
        Demands = [.. region.Areas.Select(area => area.Demand)];
        Existing = [.. travel.Sites.Numbers().Where(site => travel.Sites[site].IsExisting)];
    }

    public Region Region { get; }

    public AreaLocator Locator { get; }

    /// <summary>Its times are expected recorded ones where there is a calibration.</summary>
    public TravelModel Travel { get; }

    /// <summary>The job's, or the calibration's where there is one.</summary>
    public required TravelSettings TravelSettings { get; init; }

    /// <summary>The times before any calibration.</summary>
    public TimeTable ModelledTimes { get; }

    public Calibration? Calibration { get; private init; }

    public ResponseModel Response => Targets.Response;

    /// <summary>The travel model's times, with as much of them stored as the searches so far have needed.</summary>
    public TimeTable Times { get; private set; }

    /// <summary>The demand of each area.</summary>
    public double[] Demands { get; }

    public Targets Targets { get; }

    /// <summary>The name of each area's zone, where the areas are grouped.</summary>
    public string[]? Zones { get; private init; }

    /// <summary>The sites of today's stations, any neighbours' included.</summary>
    public int[] Existing { get; }

    public bool HasExisting { get; private init; }

    public bool HasCapacity { get; private init; }

    /// <param name="job">What to read.</param>
    /// <param name="run">For progress and warnings.</param>
    /// <param name="areaRows">The areas' rows, where they have been read already.</param>
    public static Study Read(Job job, Run run, Layer? areaRows = null)
    {
        var basis = TravelBasis.Read(job, run);
        var region = run.Do(Step.Read, $"Reading {Path.GetFileName(job.Areas.File.Path)}", () =>
            RegionReader.Read(job.Areas, job.Demand, areaRows ?? RegionReader.ReadRows(job.Areas, run), run)
        );
        var locator = new AreaLocator(region);
        Checks.OfAreas(region, locator, job.Demand, run);
        return Over(job, basis, region, locator, run);
    }

    /// <summary>For a region that is not read from the job's areas.</summary>
    public static Study Over(Job job, Region region, Run run) =>
        Over(job, TravelBasis.Read(job, run), region, new(region), run);

    private static Study Over(Job job, TravelBasis basis, Region region, AreaLocator locator, Run run)
    {
        var settings = basis.SettingsFor(region, run);
        var targets = Targets.Read(job.Aim, region, basis.Calibration?.Response ?? ResponseModel.Modelled, run);
        var zones = job.Output.ZoneField is { } field ? AreaFields.Zones(region, field, run) : null;

        bool MayBuild(IReadOnlyList<Site> existing) => Brief.NeedsOtherSites(job, existing, region);
        var sites = run.Do(Step.Read, "Placing the sites", () =>
            SiteList.Read(job.Sites, region, locator, MayBuild, run)
        );

        var travel = TravelModel.For(settings, region, locator, sites, run);
        basis.Calibration?.Travel.CheckFilesRead(run);
        Checks.OfTravel(region, locator, settings, travel, run);
        return new(region, locator, travel, targets)
        {
            TravelSettings = settings,
            Calibration = basis.Calibration,
            Zones = zones,
            HasExisting = job.Sites.Existing is not null,
            HasCapacity = job.Sites.Capacity.IsGiven,
        };
    }

    /// <summary>Solves the job that was read, or one that differs only in its stations, aim and search.</summary>
    /// <param name="job">What to solve.</param>
    /// <param name="run">For progress and warnings.</param>
    /// <param name="smaller">A plan with fewer stations, which this one starts from and is then no worse than.</param>
    public Plan Solve(Job job, Run run, Plan? smaller = null)
    {
        var brief = Brief.Of(job.Stations, job.Aim, this);
        NoteSharedIds(job.Stations, run);
        Strictness.Check(job.Output, run);
        try
        {
            PrepareTimes(brief, job.Search, run);
            var solution = run.Do(Step.Solve, Doing(brief, job), () => Choose(brief, job, smaller, run));
            solution = IdleMoves.Undone(solution, brief, job.Aim, this, run);
            var plan = Evaluation.Of(this, job, brief, solution, run);
            var open = plan.Stations.Select(station => station.Site);
            Checks.OfStations(Region, open, plan.Closed.Select(closure => closure.Site), run);
            Strictness.Check(job.Output, run);
            return plan;
        }
        catch (TooLargeException refusal)
        {
            throw new BadInputException(refusal.Message, refusal);
        }
    }

    /// <summary>The rules without the ids of other districts' sites, since districts share their options.</summary>
    public StationRules Own(StationRules rules)
    {
        if (Region.District is not { } district)
            return rules;

        bool IsHere(string id) => Travel.Sites.Any(site => site.Id == id.Trim() || site.OwnIds.Contains(id.Trim()));
        bool Applies(string id) => IsHere(id) || !district.IsElsewhere(id, Region);
        return rules with { Keep = [.. rules.Keep.Where(Applies)], Exclude = [.. rules.Exclude.Where(Applies)] };
    }

    // Where a station and an area are both called 3, "--exclude 3" is the area's point, which may not be meant.
    private void NoteSharedIds(StationRules rules, Run run)
    {
        foreach (var id in rules.Exclude.Select(id => id.Trim()).Distinct())
        {
            var namesakes = Existing.Select(site => Travel.Sites[site]).Where(site => site.OwnIds.Contains(id));
            var station = namesakes.FirstOrDefault(site => site.Id != id && !rules.Exclude.Contains(site.Id));
            if (station is null || !Travel.Sites.Any(site => site.Id == id))
                continue;

            run.Notes.Add(
                $"--exclude {Words.Quote(id)} rules out the point of that area, and not today's station of that id. "
                    + $"To close the station, give --exclude {Shells.Argument(Words.Printable(station.Id))}."
            );
        }
    }

    private static string Doing(Brief brief, Job job)
    {
        if (brief.IsEvaluation)
            return "Measuring the stations";
        var stations = job.Aim.FindsCount ? "the fewest stations" : Words.Count(brief.OwnCount, "station");
        return $"Choosing {stations} by {Words.Lower(job.Search.Method)}";
    }

    // Times from every site are worth storing only for a search among most of them.
    private void PrepareTimes(Brief brief, SearchSettings search, Run run)
    {
        if (brief.IsEvaluation || brief.Sites.Length < Travel.Sites.Count / 2)
            return;
        var problem = new Problem(Times, Demands, brief.Count);
        Times = run.Do(Step.Travel, "Working out travel times", () =>
            Solver.Prepare(problem, Searches.AlgorithmOf(search), run.Workers)
        );
    }

    /// <summary>A feasible solution, in the numbering of <see cref="Brief.Sites"/>.</summary>
    private Solution Choose(Brief brief, Job job, Plan? smaller, Run run)
    {
        var question = Questions.Of(brief, job.Aim, this);
        var effort = Searches.EffortOf(job.Search, run);

        // A gap on a count would be taken as a share of the neighbours' stations too.
        if (job.Aim.FindsCount && brief.NeighbourCount > 0)
            effort = effort with { Gap = 0 };

        var obstacles = new Obstacles(this, job, brief, question, effort with { Report = null });
        obstacles.CheckPlainOnes();
        if (brief.IsEvaluation)
            return new([.. Enumerable.Range(0, brief.Count)], 0);

        if (smaller is not null)
            return Improve(Growth.Of(smaller, brief, this), question, job, effort);

        var start = Questions.Start(job.Search.Start, brief, this, question.Problem);
        var solution = Answer(question, job, effort with { Start = start });
        return solution.IsFeasible ? solution : throw obstacles.Explain(solution);
    }

    private Solution Answer(Question question, Job job, Effort effort) =>
        Answers.To(question, job.Aim, Targets, Searches.AlgorithmOf(job.Search), effort);

    private Solution Improve(Solution grown, Question question, Job job, Effort effort)
    {
        var found = Answer(question, job, effort.From(grown));
        var isWorse = !found.IsFeasible || job.Aim.IsWorse(found.Value, grown.Value);
        return isWorse ? grown with { Bound = found.Bound } : found;
    }
}
