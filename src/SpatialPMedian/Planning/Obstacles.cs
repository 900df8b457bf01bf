using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Aims;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Travel.Adjacency;

namespace SpatialPMedian.Planning;

/// <summary>Says in a planner's terms why there is no plan, and what would make one possible.</summary>
internal sealed class Obstacles(Study study, Job job, Brief brief, Question question, Effort effort)
{
    private readonly Problem problem = question.Problem;
    private readonly AimSettings aim = job.Aim;
    private readonly IReadOnlyList<Area> areas = study.Region.Areas;

    /// <summary>The plan with the shortest worst trip, which shows how low a limit could be.</summary>
    private Solution BestWorstCase => field ??= FindBestWorstCase();

    /// <summary>
    /// True where each area must be reached within a target of its own, so that no one limit can be advised.
    /// </summary>
    private bool HasOwnLimits => aim.TargetBindsAll && aim.TargetField is not null;

    private string Limit =>
        HasOwnLimits
            ? $"the target in {aim.TargetField}"
            : $"{Words.Number(aim.LimitMinutes(aim.TargetMinutes))} minutes";

    private string LimitOption =>
        aim.TargetBindsAll && aim.TargetMinutes < (aim.MaxMinutes ?? double.MaxValue) ? "--target" : "--max-minutes";

    private string SiteNoun => brief.IsEvaluation ? "station" : "site";

    private bool AreIslandsSeparate => job.Travel.Routes is AdjacencySettings { Islands: Islands.Separate };

    public static NoFeasiblePlanException Impossible(string reason) =>
        new($"No plan is possible. {reason}", isProved: true);

    /// <summary>Throws for the obstacles that take no search to see.</summary>
    public void CheckPlainOnes()
    {
        var withAllOpen = problem.Times.CoverBy([.. Enumerable.Range(0, problem.SiteCount)], effort.Workers);
        CheckEveryAreaIsReached(withAllOpen);
        CheckEveryAreaIsInTime(withAllOpen);
        if (aim.NeedsShare)
            CheckShareCanBeReached(withAllOpen);
        if (AreIslandsSeparate)
            CheckEveryGroupCanHaveAStation();
        if (problem.Capacity is not null)
            CapacityObstacles.Check(problem, study.Region);
    }

    public NoFeasiblePlanException Explain(Solution failure)
    {
        var stations = aim.FindsCount ? "any number of stations" : Words.Count(brief.OwnCount, "station");
        var mend = Mend();
        var hasOnePlainLimit = aim.HasLimit && !HasOwnLimits && !study.HasCapacity;
        var isLimitProvedTooLow = hasOnePlainLimit && BestWorstCase.Bound > aim.LimitMinutes(aim.TargetMinutes);
        if (failure.IsProvedImpossible || isLimitProvedTooLow)
            return Impossible($"No plan with {stations} {Requirement()}. {mend}");

        var longer = job.Search.TimeLimitSeconds is null ? "" : " and a longer --time-limit";
        return new(
            $"None was found, but one may exist: the search met no plan with {stations} that {Requirement()}. "
                + $"Search on with --method exact{longer}. {mend}",
            isProved: false
        );
    }

    // A limit that is advised must work, so it is never rounded down.
    private static string RoundedUp(double minutes)
    {
        var rounded = Math.Round(minutes, 2);
        if (rounded < minutes)
            rounded += 0.01;
        return $"{rounded:0.00}";
    }

    /// <summary>The options that would allow trips this long. For the fewest stations, both of them bind.</summary>
    private string LimitOf(double minutes)
    {
        List<string> options = [];
        if (aim.TargetBindsAll && aim.TargetMinutes < minutes)
            options.Add("--target");
        if (aim.MaxMinutes < minutes)
            options.Add("--max-minutes");
        return string.Join(' ', options.DefaultIfEmpty("--target").Select(option => $"{option} {RoundedUp(minutes)}"));
    }

    private Solution FindBestWorstCase()
    {
        var unlimited = question with { Aim = Aim.Center, Limit = double.MaxValue };
        return unlimited.Answer(Algorithm.Auto, effort with { Gap = 0 });
    }

    private void CheckEveryAreaIsReached(Cover[] withAllOpen)
    {
        var cutOff = problem
            .Inhabited()
            .Where(area => withAllOpen[area].First < 0)
            .Select(area => areas[area])
            .ToList();
        if (cutOff.Count == 0)
            return;

        var demand = Words.Number(cutOff.Sum(area => area.Demand));
        var labels = Words.List(cutOff.Select(area => area.Label));
        var mend = AreIslandsSeparate ? "Use --islands bridge" : "Check the travel times";
        throw Impossible(
            $"No {SiteNoun} can reach {Words.Count(cutOff.Count, "area")}, with a demand of {demand}: {labels}. "
                + $"{mend}, add a {SiteNoun} that can, or leave them out with --where.{CutOff.Advice(study)}"
        );
    }

    private void CheckEveryAreaIsInTime(Cover[] withAllOpen)
    {
        double Minutes(int area) => withAllOpen[area].FirstTime;
        var late = problem
            .Inhabited()
            .Where(area => Minutes(area) > aim.LimitMinutes(study.Targets.Minutes[area]))
            .OrderByDescending(Minutes)
            .ToList();
        if (late.Count == 0)
            return;

        var needs = Words.List(late.Select(area => $"{areas[area].Label} needs {RoundedUp(Minutes(area))}"));
        var mend = MendFor(Minutes(late[0]));
        throw Impossible($"No {SiteNoun} can reach {Words.Count(late.Count, "area")} within {Limit}: {needs}. {mend}");
    }

    private string MendFor(double worstWithAllOpen)
    {
        if (HasOwnLimits)
            return "Give those areas longer, or ask for a share of the demand with --share.";
        if (brief.IsEvaluation || (aim.FindsCount && !study.HasCapacity))
            return $"The smallest limit that would work is {LimitOf(worstWithAllOpen)}.";
        return $"With every site open, the limit could be {RoundedUp(worstWithAllOpen)}. {SmallestLimit()}";
    }

    private void CheckShareCanBeReached(Cover[] withAllOpen)
    {
        var total = study.Region.TotalDemand;
        var reached = Trip.ToAll(study, withAllOpen)
            .Sum(trip => trip.Demand * study.Targets.ChanceWithin(trip.Area, trip.Minutes));
        if (total - reached <= aim.MostMissed(total))
            return;

        var most = Math.Floor(10_000 * reached / total) / 100;
        throw Impossible(
            $"With every site open, {most:0.00}% of the demand is reached within the target, not {aim.SharePercent}%. "
                + $"Give a longer target, more sites, or at most --share {most:0.00}."
        );
    }

    private void CheckEveryGroupCanHaveAStation()
    {
        var groups = study.Travel.Graph!.Groups.Where(group => group.Any(area => areas[area].Demand > 0)).ToList();
        // Stations that must stay count in full, even where several share a group.
        var keptAreas = brief.Kept.Select(site => study.Travel.Sites[site].Area).ToHashSet();
        var needed = brief.Kept.Length + groups.Count(group => !group.Any(keptAreas.Contains));
        if (needed <= brief.Count)
            return;

        var described = Words.List(groups.Select(group => IslandRule.Describe(study.Region, group)), 6);
        var more = job.Stations.Add is { } added
            ? $"--add {added + needed - brief.Count}"
            : $"-p {needed - brief.NeighbourCount}";
        var beside = needed > groups.Count ? ", of which some must stay in the same group" : "";
        throw Impossible(
            $"With --islands separate, each of the {groups.Count:N0} inhabited groups of areas needs its own station, "
                + $"but the plan has {brief.OwnCount:N0}{beside}: {described}. "
                + $"Give {more} or more, or use --islands bridge."
        );
    }

    private string Requirement()
    {
        var inTime = aim.HasLimit ? $" within {Limit}" : "";
        var inCapacity = study.HasCapacity ? " and keeps every station within its capacity" : "";
        var share = aim.NeedsShare ? $" and {aim.SharePercent}% of the demand within the target" : "";
        return $"reaches every area{inTime}{share}{inCapacity}";
    }

    private string Mend()
    {
        if (study.HasCapacity)
        {
            var limit = aim.HasLimit ? $", {LimitOption}" : "";
            return "Each area goes whole to one station, so some capacity is always left over. "
                + $"Raise the capacity{limit} or the number of stations.";
        }
        if (aim.NeedsShare || HasOwnLimits)
            return "Allow more moves or sites, or ask for less.";
        if (aim.HasLimit)
            return SmallestLimit();
        return "Give more stations: --objective fewest with a large --target finds how many." + CutOff.Advice(study);
    }

    private string SmallestLimit()
    {
        if (!BestWorstCase.IsFeasible)
        {
            return study.HasCapacity
                ? "No limit would do with these capacities."
                : "No limit would do with so few stations.";
        }

        var stations = aim.FindsCount ? "any number of stations" : Words.Count(brief.OwnCount, "station");
        var works = RoundedUp(BestWorstCase.Value);
        var bound = BestWorstCase.Bound!.Value;
        if (works == RoundedUp(bound))
            return $"With {stations}, the smallest limit that would work is {LimitOf(BestWorstCase.Value)}.";

        var fails = Math.Floor(bound * 100) / 100;
        return $"With {stations}, {LimitOf(BestWorstCase.Value)} would work, and no limit under {fails:0.00} can.";
    }
}
