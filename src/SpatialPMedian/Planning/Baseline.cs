using SpatialPMedian.Settings;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>
/// How today's stations serve the areas: the "before" of a plan. It is measured under the plan's own capacities, or
/// the plan would be blamed for them.
/// </summary>
internal static class Baseline
{
    /// <summary>
    /// Today's stations are given, so their areas need no proof of being shared out in the very best way.
    /// </summary>
    private const double Gap = 0.001;

    /// <summary>What this may add to a run that has a time limit.</summary>
    private const double HurriedSeconds = 0.3;

    /// <param name="study">The sites and times.</param>
    /// <param name="job">The aim and the search.</param>
    /// <param name="existing">Today's stations, as the study numbers them.</param>
    /// <param name="run">For the warning.</param>
    /// <returns>Each area's station, or null where each goes to its nearest.</returns>
    public static int[]? Assign(Study study, Job job, int[] existing, Run run)
    {
        if (!study.HasCapacity)
            return null;

        var solution = ShareOut(study, job, existing, run);
        if (solution is { IsFeasible: true, Assignment: { } assignment })
            return Array.ConvertAll(assignment, station => station < 0 ? -1 : existing[station]);

        run.Notes.Add(
            "No way was found for today's stations to serve all demand within their capacities, "
                + "so the figures for \"before\" send each area to its nearest station, however full."
        );
        return null;
    }

    private static Solution? ShareOut(Study study, Job job, int[] existing, Run run)
    {
        var capacities = Array.ConvertAll(existing, site => study.Travel.Sites[site].Capacity!.Value);
        if (capacities.Sum() * (1 + 1e-12) < study.Region.TotalDemand || capacities.Max() < study.Demands.Max())
            return null;

        var objective = job.Aim.FindsCount ? Objective.Median : job.Aim.Objective;
        var aim = job.Aim with { Objective = objective, MaxMinutes = null };
        var question = Questions.Of(Brief.AsTheyStand(existing), aim, study);

        var effort = new Effort(run.Workers)
        {
            Gap = Gap,
            IsBrief = true,
            Seed = job.Search.Seed,
            TimeLimitSeconds = job.Search.TimeLimitSeconds is null ? double.PositiveInfinity : HurriedSeconds,
        };
        return Answers.To(question, aim, study.Targets, Algorithm.Auto, effort);
    }
}
