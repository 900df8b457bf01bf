using SpatialPMedian.Planning;

namespace SpatialPMedian.Output;

/// <summary>A plan in plain sentences and tables, for the terminal and the report alike.</summary>
internal static class Wording
{
    /// <summary>What the plan's minutes are, as in "the average response time".</summary>
    public static string MinutesName(Plan plan)
    {
        if (plan.Study.Response.IsCalibrated)
            return plan.Job.Aim.Objective == Objective.Center ? "expected response time" : "response time";

        var turnout = plan.Job.Sites.TurnoutMinutes;
        return turnout.Field is not null || turnout.Otherwise > 0
            ? "modelled time with turnout"
            : "modelled driving time";
    }

    /// <summary>What to do and what it gains.</summary>
    public static string Answer(Plan plan) => $"{Headline.Action(plan)} {Headline.Gain(plan)}";

    /// <summary>How good the plan is known to be.</summary>
    public static string Assurance(Plan plan)
    {
        if (plan.IsEvaluation)
            return "The stations are measured as they stand; no other sites were tried.";
        if (plan.ProvedOptimal)
            return $"This is proved to be the best possible: no other allowed plan {DoesBetter(plan)}.";
        if (plan.Job.Aim.Objective == Objective.Fewest)
            return $"It is proved that at least {Words.Count((long)plan.Bound!, "station")} would be needed.";
        if (plan.GapPercent is { } gap)
            return $"This is proved to be within {Proof.Show(gap)} of the best possible.";

        var why = plan.Bound is null ? ": this method gives no proof, and the method \"auto\" does" : "";
        return $"How close this is to the best possible is not known{why}.";
    }

    /// <summary>A share that shows 100% only when it is all.</summary>
    public static string Percent(double percent)
    {
        var shown = percent is > 99.9 and < 100 ? 99.9 : percent;
        return $"{shown:0.0}%";
    }

    /// <summary>A difference in minutes. Small ones mean more in seconds.</summary>
    public static string Duration(double minutes, bool isBrief = false)
    {
        var seconds = (long)Math.Max(1, Math.Round(minutes * 60));
        if (seconds < 100)
            return isBrief ? $"{seconds} sec" : Words.Count(seconds, "second");
        return isBrief ? $"{minutes:N1} min" : $"{minutes:N1} minutes";
    }

    /// <summary>As in "within 8 minutes".</summary>
    public static string Target(Plan plan) =>
        plan.Job.Aim.TargetField is null ? $"{Words.Number(plan.TargetMinutes)} minutes" : "its area's target";

    /// <summary>Whether there are stations today, and the plan's differ from them.</summary>
    public static bool HasChanges(Plan plan) =>
        plan.Before is not null && (plan.Closed.Count > 0 || plan.Stations.Any(station => !station.IsExisting));

    /// <summary>The figures side by side: a label, today's where there are stations today, and the plan's.</summary>
    public static IEnumerable<string[]> Figures(Plan plan)
    {
        var isCompared = HasChanges(plan);
        ResponseTimes[] columns = isCompared ? [plan.Before!, plan.Times] : [plan.Times];
        var onlyHeading = plan.IsEvaluation ? "Today" : "Plan";
        string[] Row(string label, Func<ResponseTimes, string> show) => [label, .. columns.Select(show)];

        return
        [
            isCompared ? ["", "Before", "After"] : ["", onlyHeading],
            Row("Stations", times => $"{times.StationCount:N0}"),
            Row("Mean minutes", times => $"{times.MeanMinutes:N2}"),
            Row("90% reached within", times => $"{times.P90Minutes:N2}"),
            Row(plan.Study.Response.IsCalibrated ? "Worst area's mean" : "Worst minutes", times =>
                $"{times.MaxMinutes:N2}"
            ),
            Row($"Within {Target(plan)}", times => Percent(times.WithinTargetPercent)),
            Row($"Backup within {Target(plan)}", times => Percent(times.BackupWithinTargetPercent)),
        ];
    }

    public static string? GainsAndLosses(Plan plan)
    {
        if (!HasChanges(plan))
            return null;

        string Amount(double demand) =>
            demand == 0 ? "none" : $"{Words.Number(demand)} ({Percent(100 * demand / plan.Study.Region.TotalDemand)})";
        return $"Of the demand, {Amount(plan.DemandGaining)} is reached sooner than today, "
            + $"and {Amount(plan.DemandLosing)} later.";
    }

    private static string DoesBetter(Plan plan) =>
        plan.Job.Aim.Objective switch
        {
            Objective.Coverage => $"reaches more demand within {Target(plan)}",
            Objective.Center => $"has a shorter worst case than its {plan.Times.MaxMinutes:N2} minutes",
            Objective.Fewest when plan.Job.Aim.SharePercent is { } share =>
                $"reaches {Words.Number(share)}% of the demand within {Target(plan)} with fewer stations",
            Objective.Fewest => $"reaches all demand within {Target(plan)} with fewer stations",
            _ => "has a lower average",
        };
}
