using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Aims;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Travel.Adjacency;

namespace SpatialPMedian.Planning;

/// <summary>Says in a planner's terms why there is no plan, and what would make one possible.</summary>
internal sealed class Obstacles(Study study, Brief brief, Question question, Effort effort)
{
    private readonly Problem problem = question.Problem;

    private Solution BestWorstCase =>
        field ??= (question with { Aim = Aim.Center, Limit = double.MaxValue }).Answer(
            Algorithm.Auto,
            effort with
            {
                Gap = 0,
            }
        );

    private string LimitOption => brief.LimitMinutes == brief.Scenario.MaxMinutes ? "--max-minutes" : "--target";

    /// <summary>Throws for the obstacles that take no search to see.</summary>
    public void CheckPlainOnes()
    {
        var (areas, covers) = (
            study.Region.Areas,
            problem.Times.CoverBy([.. Enumerable.Range(0, problem.SiteCount)], effort.Workers)
        );
        var who = brief.IsEvaluation ? "station" : "site";
        if (Array.FindAll(problem.Inhabited(), area => covers[area].First < 0) is { Length: > 0 } cutOff)
        {
            throw Impossible(
                $"No {who} can reach {Words.Count(cutOff.Length, "area")}, with a demand of {Words.Number(cutOff.Sum(area => areas[area].Demand))}: {Words.List(cutOff.Select(area => areas[area].Label))}. "
                    + $"{(brief.Scenario.Islands == Islands.Separate ? "Use --islands bridge" : "Check the travel times")}, add a {who} that can, or leave them out with --where."
            );
        }
        if (
            problem
                .Inhabited()
                .Where(area => covers[area].FirstTime > brief.LimitMinutes)
                .OrderByDescending(area => covers[area].FirstTime)
                .ToList()
            is [var worst, ..] late
        )
        {
            throw Impossible(
                $"No {who} can reach {Words.Count(late.Count, "area")} within {Words.Number(brief.LimitMinutes)} minutes: {Words.List(late.Select(area => $"{areas[area].Label} needs {Up(covers[area].FirstTime)}"))}. "
                    + (
                        brief.IsFewest || brief.IsEvaluation
                            ? $"The smallest limit that would work is {LimitOption} {Up(covers[worst].FirstTime)}."
                            : $"With every site open, the limit could be {Up(covers[worst].FirstTime)}. {SmallestLimit()}"
                    )
            );
        }
        if (
            brief.Scenario.Islands == Islands.Separate
            && study.Travel.Graph!.Groups.Where(group => group.Any(area => areas[area].Demand > 0)).ToList()
                is var groups
            && groups.Count > brief.Count
        )
        {
            throw Impossible(
                $"With --islands separate, each of the {groups.Count:N0} inhabited groups of areas needs its own station, but the plan has {brief.Count:N0}: "
                    + $"{Words.List(groups.Select(group => IslandRule.Describe(study.Region, group)), 6)}. Give -p {groups.Count} or more, or use --islands bridge."
            );
        }
        if (problem.Capacity is { } capacity)
            CheckCapacity(capacity);
    }

    public NoFeasiblePlanException Explain(Solution failure)
    {
        var hasLimit = brief.LimitMinutes < double.MaxValue;
        var stations = brief.IsFewest ? "any number of stations" : Words.Count(brief.Count, "station");
        var demand =
            $"{(hasLimit ? $"reaches every area within {Words.Number(brief.LimitMinutes)} minutes" : "reaches every area")}{(brief.HasCapacity ? " and keeps every station within its capacity" : "")}";
        var mend =
            brief.HasCapacity
                ? $"Each area goes whole to one station, so some capacity is always left over. Raise the capacity{(hasLimit ? $", {LimitOption}" : "")} or the number of stations."
            : hasLimit ? SmallestLimit()
            : "Give more stations: --objective fewest with a large --target finds how many.";
        return
            failure.IsProvedImpossible || (hasLimit && !brief.HasCapacity && BestWorstCase.Bound > brief.LimitMinutes)
            ? Impossible($"No plan with {stations} {demand}. {mend}".Trim())
            : new(
                $"None was found, but one may exist: the search met no plan with {stations} that {demand}. Search on with --method exact{(brief.Scenario.TimeLimit is null ? "" : " and a longer --time-limit")}. {mend}".Trim(),
                isProved: false
            );
    }

    private static NoFeasiblePlanException Impossible(string reason) =>
        new($"No plan is possible. {reason}", isProved: true);

    private static string Up(double minutes) =>
        $"{(Math.Round(minutes, 2) >= minutes ? Math.Round(minutes, 2) : Math.Round(minutes, 2) + 0.01):0.00}";

    private string SmallestLimit()
    {
        var best = BestWorstCase;
        return !best.IsFeasible ? "No limit would do with so few stations."
            : Up(best.Value) == Up(best.Bound!.Value)
                ? $"With {Words.Count(brief.Count, "station")}, the smallest limit that would work is {LimitOption} {Up(best.Value)}."
            : $"With {Words.Count(brief.Count, "station")}, {LimitOption} {Up(best.Value)} would work, and no limit under {Math.Floor(best.Bound.Value * 100) / 100:0.00} can.";
    }

    private void CheckCapacity(Capacity capacity)
    {
        var areas = study.Region.Areas;
        var largest = capacity.Limits.Max();
        if (
            areas.Where(area => area.Demand > largest).OrderByDescending(area => area.Demand).ToList()
            is [var biggest, ..] oversized
        )
        {
            throw Impossible(
                $"Each area goes whole to one station, and {Words.Count(oversized.Count, "area")} {(oversized.Count == 1 ? "has" : "have")} more demand than the largest capacity of {Words.Number(largest)}: "
                    + $"{Words.List(oversized.Select(area => $"{area.Label} with {Words.Number(area.Demand)}"))}. Raise the capacity to at least {Words.Number(biggest.Demand)}."
            );
        }
        var others = Enumerable
            .Range(0, problem.SiteCount)
            .Except(problem.Required)
            .Select(site => capacity.Limits[site])
            .OrderDescending()
            .Take(brief.Count - problem.Required.Length);
        var (most, total) = (
            problem.Required.Sum(site => capacity.Limits[site]) + others.Sum(),
            study.Region.TotalDemand
        );
        if (total > most * (1 + 1e-12))
        {
            throw Impossible(
                $"{Words.Count(brief.Count, "station")} can serve at most {Words.Number(most)} of the total demand of {Words.Number(total)}: a capacity of {Words.Number(total - most)} is lacking. Raise the capacity, or give more stations."
            );
        }
    }
}
