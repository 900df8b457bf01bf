using SpatialPMedian.Output.Styles;
using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Output.Reports;

/// <summary>The share of the demand that is reached by each minute, today and under the plan.</summary>
internal static class ReachChart
{
    private const int Steps = 240;

    public static Markup Of(Plan plan)
    {
        var slowest = Math.Max(plan.Times.MaxMinutes, plan.Before?.MaxMinutes ?? 0);
        var longest = Math.Max(1, plan.Study.Response.Scatter?.Minutes(slowest, share: 0.95) ?? slowest);

        var curves = new List<Curve>();
        if (Wording.HasChanges(plan))
        {
            var before = Shares(plan, area => area.MinutesBefore, longest);
            curves.Add(new("Today", Colours.Closed, before) { IsDashed = true });
        }
        var after = Shares(plan, area => area.Minutes, longest);
        curves.Add(new(plan.IsEvaluation ? "Today" : "This plan", Colours.Blue, after));

        // A target far past every trip would squash the curves.
        var showsTarget = plan.Job.Aim.TargetField is null && plan.TargetMinutes <= 2 * longest;
        double? target = showsTarget ? plan.TargetMinutes : null;
        return Chart.Lines("Minutes", "Demand reached (%)", curves, target);
    }

    private static List<(double X, double Y)> Shares(Plan plan, Func<Assignment, double?> minutesOf, double longest)
    {
        if (plan.Study.Response.IsCalibrated)
            return ExpectedShares(plan, minutesOf, longest);

        var reachedInStep = new double[Steps + 1];
        foreach (var area in plan.Assignments)
        {
            if (area.Demand > 0 && minutesOf(area) is { } minutes)
                reachedInStep[(int)Math.Min(Steps, Math.Ceiling(minutes / longest * Steps))] += area.Demand;
        }

        var points = new List<(double X, double Y)>();
        var total = plan.Study.Region.TotalDemand;
        var reached = 0.0;
        foreach (var (step, demand) in reachedInStep.Index())
        {
            reached += demand;
            points.Add((longest * step / Steps, Math.Min(100, 100 * reached / total)));
        }
        return points;
    }

    // Trips within a second of each other are taken as one, so that a great many areas cost no more than a few.
    private static List<(double X, double Y)> ExpectedShares(
        Plan plan,
        Func<Assignment, double?> minutesOf,
        double longest
    )
    {
        var trips = plan
            .Assignments.Where(area => minutesOf(area) is not null)
            .GroupBy(area => Math.Round(minutesOf(area)!.Value * 60) / 60, area => area.Demand)
            .Select(alike => new Response.WeightedTrip(alike.Sum(), alike.Key))
            .ToList();
        var total = plan.Study.Region.TotalDemand;
        var minutes = Enumerable.Range(0, Steps + 1).Select(step => longest * step / Steps);
        return
        [
            .. minutes.Select(by => (by, Math.Min(100, 100 * plan.Study.Response.DemandWithin(trips, by) / total))),
        ];
    }
}
