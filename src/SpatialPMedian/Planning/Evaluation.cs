using SpatialPMedian.Planning.Review;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>Makes a plan of a solver's stations, trusting none of its figures.</summary>
internal static class Evaluation
{
    public static Plan Of(Study study, Job job, Brief brief, Solution solution, Run run)
    {
        var region = study.Region;
        var sites = study.Travel.Sites;
        var open = Array.ConvertAll(solution.Stations, site => brief.Sites[site]);
        var assigned = solution.Assignment?.Select(site => site < 0 ? -1 : brief.Sites[site]).ToArray();
        var covers = Covers(study, open, assigned, run);

        var existing = Enumerable.Range(0, sites.Count).Where(site => sites[site].IsExisting).ToArray();
        var before = existing.SequenceEqual(open) ? covers : CoversToday(study, job, existing, run);

        var served = Enumerable.Range(0, covers.Length).ToLookup(area => covers[area].First);
        var stations = open.ToDictionary(
            site => site,
            site => StationAt(sites[site], [.. served[site]], region, covers)
        );
        var closed = existing.Except(open).Select(site => sites[site]).Where(site => !site.IsNeighbour).ToList();

        var trips = Trip.ToAll(study, covers);
        var times = ResponseTimes.Of(trips, study.Targets, open.Length - brief.NeighbourCount);
        var value = ValueOf(job.Aim, study.Targets, trips, times);
        var bound = job.Aim.FindsCount ? solution.Bound - brief.NeighbourCount : solution.Bound;
        var ownToday = existing.Count(site => !sites[site].IsNeighbour);

        // Of the neighbours' stations, the plan shows those that answer a call or back one up.
        var called = covers.SelectMany(cover => new[] { cover.First, cover.Second }).ToHashSet();
        var shown = open.Where(site => !sites[site].IsNeighbour || called.Contains(site));
        var plan = new Plan(job, study, run)
        {
            Scenario = ResolvedScenario.OfPlan(job, study, brief.IsEvaluation),
            IsEvaluation = brief.IsEvaluation,
            Stations = [.. shown.Select(site => stations[site])],
            Assignments =
            [
                .. covers.Select((cover, area) => AssignmentOf(area, study, cover, before?[area], stations)),
            ],
            Closed = Closure.Pair(closed, [.. stations.Values.Where(station => !station.IsExisting)]),
            ObjectiveValue = value,
            Bound = bound is { } proved ? Honest(proved, value, job.Aim, region) : null,
            Times = times,
            Before = before is null ? null : ResponseTimes.Of(Trip.ToAll(study, before), study.Targets, ownToday),
        };

        PlanCheck.Hold(plan, brief, [.. stations.Values]);
        WarnOfUnreached(plan, run);
        if (study.Calibration is { } calibration)
            CalibrationLimits.Warn(calibration, plan, run);

        var layout = new Layout(study, job.Aim, brief.Sites, stations, covers)
        {
            Before = before,
            Replaced = Replaced(plan, [.. existing.Union(open)]),
        };
        CutOff.Warn(plan, layout, run);
        if (job.IsReviewed)
            plan.Review = run.Do(Step.Write, "Weighing each station", () => PlanReview.Of(layout, run.Workers));
        return plan;
    }

    /// <summary>For each new station that one of today's moves to, that one.</summary>
    private static Dictionary<int, int> Replaced(Plan plan, int[] todayOrOpen)
    {
        var sites = plan.Study.Travel.Sites;
        int NumberOf(Site site) => todayOrOpen.First(number => ReferenceEquals(sites[number], site));
        var moves = plan.Closed.Where(closure => closure.MovedTo is not null);
        return moves.ToDictionary(move => NumberOf(move.MovedTo!.Site), move => NumberOf(move.Site));
    }

    /// <summary>
    /// Each area's station and backup: the one assigned to it under capacities, and else the nearest.
    /// </summary>
    private static Cover[] Covers(Study study, int[] open, int[]? assigned, Run run)
    {
        var problem = new Problem(study.Travel.Times, [], open.Length);
        var covers = problem.CoverBy(new Solution(open, 0) { Assignment = assigned }, run.Workers);
        if (assigned is null)
            PreferOwnStation(covers, study.Travel.Sites);
        return covers;
    }

    private static Cover[]? CoversToday(Study study, Job job, int[] existing, Run run) =>
        existing.Length == 0 ? null : Covers(study, existing, Baseline.Assign(study, job, existing, run), run);

    // Where two stations are equally quick, the one inside the area serves it.
    private static void PreferOwnStation(Cover[] covers, IReadOnlyList<Site> sites)
    {
        for (var area = 0; area < covers.Length; area++)
        {
            var cover = covers[area];
            var isTie = cover.Second >= 0 && cover.FirstTime == cover.SecondTime;
            if (isTie && sites[cover.Second].Area == area && sites[cover.First].Area != area)
                covers[area] = cover with { First = cover.Second, Second = cover.First };
        }
    }

    private static Station StationAt(Site site, int[] areas, Region region, Cover[] covers)
    {
        double DemandOf(int area) => region.Areas[area].Demand;
        var demand = areas.Sum(DemandOf);

        // Under capacities, an area past a matrix's cut-off has a station but no time.
        var timed = Array.FindAll(areas, area => DemandOf(area) > 0 && double.IsFinite(covers[area].FirstTime));
        if (timed.Length == 0)
            return new(site, areas) { Demand = demand };

        return new(site, areas)
        {
            Demand = demand,
            MeanMinutes = timed.Sum(area => DemandOf(area) * covers[area].FirstTime) / timed.Sum(DemandOf),
            MaxMinutes = timed.Max(area => covers[area].FirstTime),
        };
    }

    private static Assignment AssignmentOf(
        int area,
        Study study,
        Cover cover,
        Cover? before,
        Dictionary<int, Station> stations
    ) =>
        new(study.Region.Areas[area])
        {
            Station = stations.GetValueOrDefault(cover.First),
            Minutes = Finite(cover.FirstTime),
            TargetMinutes = study.Targets.Minutes[area],
            WithinTargetPercent = 100 * study.Targets.ChanceWithin(area, cover.FirstTime),
            Backup = stations.GetValueOrDefault(cover.Second),
            BackupMinutes = Finite(cover.SecondTime),
            MinutesBefore = before is { } today ? Finite(today.FirstTime) : null,
        };

    private static double? Finite(double minutes) => double.IsFinite(minutes) ? minutes : null;

    private static double ValueOf(AimSettings aim, Targets targets, List<Trip> trips, ResponseTimes times) =>
        aim.Objective switch
        {
            Objective.Coverage => trips.Sum(trip => trip.Demand * targets.ChanceWithin(trip.Area, trip.Minutes)),
            Objective.Center => times.MaxMinutes,
            Objective.Fewest => times.StationCount,
            _ => trips.Sum(trip => trip.Demand * trip.Minutes),
        };

    // Sums in another order differ in their last digits. Any more than that, and the bound is wrong.
    private static double Honest(double bound, double value, AimSettings aim, Region region)
    {
        var isUpper = aim.Objective == Objective.Coverage;
        var overshoot = isUpper ? value - bound : bound - value;
        var scale = isUpper ? region.TotalDemand : value;
        if (overshoot > 1e-9 * scale)
            throw new InvalidOperationException($"The bound {bound} is on the wrong side of the plan's value {value}.");
        return isUpper ? Math.Max(bound, value) : Math.Min(bound, value);
    }

    private static void WarnOfUnreached(Plan plan, Run run)
    {
        var unserved = plan
            .Assignments.Where(area => area is { Station: null, Demand: 0 })
            .Select(area => area.Area.Label)
            .ToList();
        if (unserved.Count > 0)
        {
            var areas = Words.Count(unserved.Count, "area");
            run.Warn("unreachable", $"No station reaches {areas} with no demand: {Words.List(unserved)}.");
        }

        if (plan.Before is { UnreachedDemand: > 0 } before)
        {
            var demand = Words.Number(before.UnreachedDemand);
            run.Warn(
                "unreachable",
                $"Today's stations can't reach a demand of {demand} at all, which the minutes for \"before\" leave out."
            );
        }
    }
}
