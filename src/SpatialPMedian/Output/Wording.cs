using SpatialPMedian.Planning;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Output;

/// <summary>A plan in plain sentences, for the terminal and the report alike.</summary>
internal static class Wording
{
    public static string Answer(Plan plan)
    {
        var (times, added, moved) = (
            plan.Times,
            plan.Stations.Count(station => !station.IsExisting),
            plan.Closed.Count(closed => closed.MovedTo is not null)
        );
        string?[] changes =
        [
            Did("adding", added - moved),
            Did("moving", moved),
            Did("closing", plan.Closed.Count - moved),
        ];
        var subject =
            plan.Before is null ? $"With {Words.Count(times.StationCount, "station")}"
            : changes.OfType<string>().ToList() is [_, ..] made
                ? $"With {Words.Count(times.StationCount, "station")}, after {string.Join(" and ", made)}"
            : $"With today's {Words.Count(times.StationCount, "station")}";
        var before =
            plan is { Before: { } today } && (added > 0 || plan.Closed.Count > 0)
                ? $" Today's figures are {today.MeanMinutes:N2} minutes and {Percent(today.WithinTargetPercent)}."
                : "";
        return $"{subject}, the average response takes {times.MeanMinutes:N2} minutes, and {Percent(times.WithinTargetPercent)} of the demand is reached within {Words.Number(plan.TargetMinutes)} minutes.{before}";
    }

    public static string Assurance(Plan plan)
    {
        if (plan.IsEvaluation)
            return "The stations are measured as they stand; no other sites were tried.";
        var aim = plan.Scenario.Objective switch
        {
            Objective.Coverage => $"reaches more demand within {Words.Number(plan.TargetMinutes)} minutes",
            Objective.Center => $"has a shorter worst case than its {plan.Times.MaxMinutes:N2} minutes",
            Objective.Fewest =>
                $"reaches all demand within {Words.Number(plan.TargetMinutes)} minutes with fewer stations",
            _ => "has a lower average",
        };
        return plan.ProvedOptimal ? $"This is proved to be the best possible: no other allowed plan {aim}."
            : plan.Scenario.Objective == Objective.Fewest
                ? $"It is proved that at least {Words.Count((long)plan.Bound!, "station")} would be needed."
            : plan.GapPercent is { } gap ? $"This is proved to be within {Proof.Show(gap)} of the best possible."
            : $"How close this is to the best possible is not known{(plan.Bound is null ? ": this method gives no proof, and --method auto does" : "")}.";
    }

    public static string Travel(Plan plan)
    {
        var scenario = plan.Scenario;
        var speed = scenario.SpeedField is { } field
            ? $"each area's own speed ({field})"
            : $"{Words.Number(scenario.Speed ?? 0)} km/h";
        return plan.Study.Travel.Source switch
        {
            TravelSource.Adjacency =>
                $"Trips go in straight lines between the centres of neighbouring areas, at {speed}. Roads, rivers and traffic are not modelled.",
            TravelSource.Direct =>
                $"Trips go in a straight line from station to point, at {speed}. Roads, rivers and traffic are not modelled.",
            TravelSource.Roads =>
                $"Trips take the quickest route on the roads in {Path.GetFileName(scenario.Roads!.Path)}, with the way to and from the road at {speed}. Traffic and turns are not modelled.",
            _ =>
                $"Travel comes from {Path.GetFileName(scenario.Matrix!.Path)}{(scenario.MatrixUnit is MatrixUnit.Metres or MatrixUnit.Km ? $", at {speed}" : "")}.",
        };
    }

    /// <summary>A share that shows 100% only when it is all.</summary>
    public static string Percent(double percent) => $"{(percent is > 99.9 and < 100 ? 99.9 : percent):0.0}%";

    /// <summary>The figures side by side: a label, today's where there are stations today, and the plan's.</summary>
    public static IEnumerable<string[]> Figures(Plan plan)
    {
        ResponseTimes[] columns =
            plan.Before is { } before && !(plan.IsEvaluation && plan.Closed.Count == 0)
                ? [before, plan.Times]
                : [plan.Times];
        string[] Row(string label, Func<ResponseTimes, string> show) => [label, .. columns.Select(show)];
        var target = Words.Number(plan.TargetMinutes);
        return
        [
            columns.Length == 2 ? ["", "Before", "After"] : ["", plan.IsEvaluation ? "Today" : "Plan"],
            Row("Stations", times => $"{times.StationCount:N0}"),
            Row("Mean minutes", times => $"{times.MeanMinutes:N2}"),
            Row("90% reached within", times => $"{times.P90Minutes:N2}"),
            Row("Worst minutes", times => $"{times.MaxMinutes:N2}"),
            Row($"Within {target} minutes", times => Percent(times.WithinTargetPercent)),
            Row($"Backup within {target} minutes", times => Percent(times.BackupWithinTargetPercent)),
        ];
    }

    public static string? Changes(Plan plan) =>
        plan.Before is null || (plan.IsEvaluation && plan.Closed.Count == 0)
            ? null
            : $"A demand of {Words.Number(plan.DemandGaining)} is reached sooner than today, and {Words.Number(plan.DemandLosing)} later."
                + string.Concat(
                    plan.Closed.Select(closed =>
                            closed.MovedTo is { } to
                                ? $" {closed.Site.Name} moves to {to.Name}."
                                : $" {closed.Site.Name} closes."
                        )
                        .Take(12)
                )
                + (
                    plan.Closed.Count > 12 ? $" {plan.Closed.Count - 12:N0} more are in the layer closed_stations." : ""
                );

    public static IEnumerable<string[]> StationRows(Plan plan)
    {
        var hasNames = plan.Stations.Any(station => station.Name != station.Id);
        string[] Row(string id, string name, params string[] rest) => hasNames ? [id, name, .. rest] : [id, .. rest];
        return plan
            .Stations.Select(station =>
                Row(
                    station.Id,
                    station.Name,
                    station.Status,
                    $"{station.Areas.Count:N0}",
                    Words.Number(station.Demand),
                    $"{station.MeanMinutes:N2}",
                    $"{station.MaxMinutes:N2}"
                )
            )
            .Prepend(Row("Station", "Name", "Status", "Areas", "Demand", "Mean min", "Max min"));
    }

    private static string? Did(string verb, int count) => count > 0 ? $"{verb} {count:N0}" : null;
}
