namespace SpatialPMedian.Output;

/// <summary>
/// What a plan says to do, and what that gains on its aim. The report and the terminal open with these.
/// </summary>
internal static class Headline
{
    /// <summary>Such as "Move 3 of today's 103 stations."</summary>
    public static string Action(Plan plan)
    {
        var stations = Words.Count(plan.Before?.StationCount ?? plan.Stations.Count, "station");
        if (plan.Before is null)
            return $"Build {stations}.";

        var changes = StationChange.Of(plan);
        if (changes.Count == 0)
            return plan.IsEvaluation ? $"Today's {stations}." : $"Keep today's {stations} in place.";

        var moved = changes.Count(change => change.IsMove);
        var closed = changes.Count(change => change.Opens is null);
        var added = changes.Count - moved - closed;
        if (added == changes.Count)
            return $"Add {Words.Count(added, "station")} to today's {plan.Before.StationCount:N0}.";

        var ofToday = $"{Losing(moved, closed)} of today's {stations}";
        return added == 0 ? $"{ofToday}." : $"{ofToday}, and add {added:N0}.";
    }

    /// <summary>Such as "The average response time falls by 11 seconds, from 2.53 to 2.35 minutes."</summary>
    public static string Gain(Plan plan)
    {
        var before = Wording.HasChanges(plan) ? plan.Before : null;
        var name = Wording.MinutesName(plan);
        var objective = plan.Job.Aim.Objective;

        // Today's minutes leave out the demand that no station reaches, so they can't be set beside the plan's.
        if (objective is Objective.Coverage or Objective.Fewest || before?.UnreachedDemand > 0)
            return Share(Wording.Target(plan), before?.WithinTargetPercent, plan.Times.WithinTargetPercent);
        if (objective == Objective.Center)
            return Minutes($"The longest {name}", before?.MaxMinutes, plan.Times.MaxMinutes);
        return Minutes($"The average {name}", before?.MeanMinutes, plan.Times.MeanMinutes);
    }

    private static string Losing(int moved, int closed)
    {
        if (closed == 0)
            return $"Move {moved:N0}";
        return moved == 0 ? $"Close {closed:N0}" : $"Move {moved:N0} and close {closed:N0}";
    }

    private static string Minutes(string subject, double? before, double after)
    {
        if (before is null)
            return $"{subject} is {after:N2} minutes.";
        if ($"{before:N2}" == $"{after:N2}")
            return $"{subject} stays at {after:N2} minutes.";

        var verb = after < before ? "falls" : "rises";
        var amount = Wording.Duration(Math.Abs(after - before.Value));
        return $"{subject} {verb} by {amount}, from {before:N2} to {after:N2} minutes.";
    }

    private static string Share(string target, double? before, double after)
    {
        var share = Wording.Percent(after);
        if (before is null)
            return $"{share} of the demand is reached within {target}.";

        var today = Wording.Percent(before.Value);
        if (today == share)
            return $"The demand reached within {target} stays at {share}.";

        var verb = after > before ? "rises" : "falls";
        return $"The demand reached within {target} {verb} from {today} to {share}.";
    }
}
