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
        var planned = Planned(study, brief, solution, run);
        var today = Today(study, job, planned, run);
        var stations = planned.Stations();

        var value = ValueOf(job.Aim, study.Targets, planned);
        var bound = job.Aim.FindsCount ? solution.Bound - brief.NeighbourCount : solution.Bound;
        var assignments = planned.Covers.Select(
            (cover, area) => AssignmentOf(area, study, cover, today?.Covers[area], stations)
        );
        var plan = new Plan(job, study, run)
        {
            Scenario = ResolvedScenario.OfPlan(job, study, brief.IsEvaluation),
            IsEvaluation = brief.IsEvaluation,
            Stations = [.. planned.Shown().Select(site => stations[site])],
            Assignments = [.. assignments],
            Closed = Closures(study, stations),
            ObjectiveValue = value,
            Bound = bound is { } proved ? Honest(proved, value, job.Aim, study.Region) : null,
            Times = planned.Times,
            Before = today?.Times,
        };

        PlanCheck.Hold(plan, brief, [.. stations.Values]);
        WarnOfUnreached(plan, run);
        if (study.Calibration is { } calibration)
            CalibrationLimits.Warn(calibration, plan, run);

        var layout = new Layout(study, job.Aim, brief.Sites, stations, planned.Covers)
        {
            Before = today?.Covers,
            Replaced = Replaced(plan, [.. study.Existing.Union(planned.Open)]),
        };
        CutOff.Warn(plan, layout, run);
        if (job.IsReviewed)
            plan.Review = run.Do(Step.Write, "Weighing each station", () => PlanReview.Of(layout, run.Workers));
        return plan;
    }

    private static Serving Planned(Study study, Brief brief, Solution solution, Run run)
    {
        var open = Array.ConvertAll(solution.Stations, site => brief.Sites[site]);
        var assigned = solution.Assignment?.Select(site => site < 0 ? -1 : brief.Sites[site]).ToArray();
        return new(study, open, assigned, run);
    }

    /// <summary>Null where there are no stations today.</summary>
    private static Serving? Today(Study study, Job job, Serving planned, Run run)
    {
        var existing = study.Existing;
        if (existing.Length == 0)
            return null;
        if (existing.SequenceEqual(planned.Open))
            return planned;
        return new(study, existing, Baseline.Assign(study, job, existing, run), run);
    }

    private static List<Closure> Closures(Study study, Dictionary<int, Station> stations)
    {
        var givenUp = study.Existing.Except(stations.Keys).Select(site => study.Travel.Sites[site]);
        var opened = stations.Values.Where(station => !station.IsExisting);
        return Closure.Pair([.. givenUp.Where(site => !site.IsNeighbour)], [.. opened]);
    }

    /// <summary>For each new station that one of today's moves to, that one.</summary>
    private static Dictionary<int, int> Replaced(Plan plan, int[] todayOrOpen)
    {
        var sites = plan.Study.Travel.Sites;
        int NumberOf(Site site) => todayOrOpen.First(number => ReferenceEquals(sites[number], site));
        var moves = plan.Closed.Where(closure => closure.MovedTo is not null);
        return moves.ToDictionary(move => NumberOf(move.MovedTo!.Site), move => NumberOf(move.Site));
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

    private static double ValueOf(AimSettings aim, Targets targets, Serving serving) =>
        aim.Objective switch
        {
            Objective.Coverage => serving.Trips.Sum(trip =>
                trip.Demand * targets.ChanceWithin(trip.Area, trip.Minutes)
            ),
            Objective.Center => serving.Times.MaxMinutes,
            Objective.Fewest => serving.Times.StationCount,
            _ => serving.Trips.Sum(trip => trip.Demand * trip.Minutes),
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
