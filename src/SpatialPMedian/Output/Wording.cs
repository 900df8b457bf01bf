using SpatialPMedian.Planning;

namespace SpatialPMedian.Output;

/// <summary>A plan in plain sentences and tables, for the terminal and the report alike.</summary>
internal static class Wording
{
    private const int MostClosuresNamed = 12;

    public static string Answer(Plan plan)
    {
        var times = plan.Times;
        var answer =
            $"With {Stations(plan)}, the average response takes {times.MeanMinutes:N2} minutes, and "
            + $"{Percent(times.WithinTargetPercent)} of the demand is reached within {Target(plan)}.";

        var hasNew = plan.Stations.Any(station => !station.IsExisting);
        if (plan.Before is not { } today || (!hasNew && plan.Closed.Count == 0))
            return answer;
        return $"{answer} Today's figures are {today.MeanMinutes:N2} minutes and {Percent(today.WithinTargetPercent)}.";
    }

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

        var why = plan.Bound is null ? ": this method gives no proof, and --method auto does" : "";
        return $"How close this is to the best possible is not known{why}.";
    }

    /// <summary>A share that shows 100% only when it is all.</summary>
    public static string Percent(double percent)
    {
        var shown = percent is > 99.9 and < 100 ? 99.9 : percent;
        return $"{shown:0.0}%";
    }

    /// <summary>Whether the plan is set beside today's stations, rather than being them or having none.</summary>
    public static bool HasBeforeAndAfter(Plan plan) =>
        plan.Before is not null && !(plan.IsEvaluation && plan.Closed.Count == 0);

    /// <summary>The figures side by side: a label, today's where there are stations today, and the plan's.</summary>
    public static IEnumerable<string[]> Figures(Plan plan)
    {
        var isCompared = HasBeforeAndAfter(plan);
        ResponseTimes[] columns = isCompared ? [plan.Before!, plan.Times] : [plan.Times];
        var onlyHeading = plan.IsEvaluation ? "Today" : "Plan";
        string[] Row(string label, Func<ResponseTimes, string> show) => [label, .. columns.Select(show)];

        return
        [
            isCompared ? ["", "Before", "After"] : ["", onlyHeading],
            Row("Stations", times => $"{times.StationCount:N0}"),
            Row("Mean minutes", times => $"{times.MeanMinutes:N2}"),
            Row("90% reached within", times => $"{times.P90Minutes:N2}"),
            Row("Worst minutes", times => $"{times.MaxMinutes:N2}"),
            Row($"Within {Target(plan)}", times => Percent(times.WithinTargetPercent)),
            Row($"Backup within {Target(plan)}", times => Percent(times.BackupWithinTargetPercent)),
        ];
    }

    /// <summary>Who gains and loses, and what becomes of the stations that go.</summary>
    public static string? Changes(Plan plan)
    {
        if (!HasBeforeAndAfter(plan))
            return null;

        var gaining = Words.Number(plan.DemandGaining);
        var losing = Words.Number(plan.DemandLosing);
        List<string> sentences = [$"A demand of {gaining} is reached sooner than today, and {losing} later."];
        foreach (var (site, movedTo) in plan.Closed.Take(MostClosuresNamed))
            sentences.Add(movedTo is null ? $"{site.Name} closes." : $"{site.Name} moves to {movedTo.Name}.");

        var unnamed = plan.Closed.Count - MostClosuresNamed;
        if (unnamed > 0)
            sentences.Add($"{unnamed:N0} more are in the layer closed_stations.");
        return string.Join(' ', sentences);
    }

    public static IEnumerable<string[]> StationRows(Plan plan)
    {
        var hasNames = plan.Stations.Any(station => station.Name != station.Id);
        string[] Row(string id, string name, params string[] rest) => hasNames ? [id, name, .. rest] : [id, .. rest];

        yield return Row("Station", "Name", "Status", "Areas", "Demand", "Mean min", "Max min");
        foreach (var station in plan.Stations)
        {
            yield return Row(
                station.Id,
                station.Name,
                station.Status,
                $"{station.Areas.Count:N0}",
                Words.Number(station.Demand),
                $"{station.MeanMinutes:N2}",
                $"{station.MaxMinutes:N2}"
            );
        }
    }

    private static string Target(Plan plan) => $"{Words.Number(plan.TargetMinutes)} minutes";

    // Such as "7 stations, after adding 2 and moving 1".
    private static string Stations(Plan plan)
    {
        var stations = Words.Count(plan.Times.StationCount, "station");
        if (plan.Before is null)
            return stations;

        var moved = plan.Closed.Count(closed => closed.MovedTo is not null);
        var added = plan.Stations.Count(station => !station.IsExisting) - moved;
        var closed = plan.Closed.Count - moved;
        string?[] steps = [Doing("adding", added), Doing("moving", moved), Doing("closing", closed)];
        var done = string.Join(" and ", steps.OfType<string>());
        return done == "" ? $"today's {stations}" : $"{stations}, after {done}";
    }

    private static string? Doing(string verb, int count) => count > 0 ? $"{verb} {count:N0}" : null;

    private static string DoesBetter(Plan plan) =>
        plan.Job.Aim.Objective switch
        {
            Objective.Coverage => $"reaches more demand within {Target(plan)}",
            Objective.Center => $"has a shorter worst case than its {plan.Times.MaxMinutes:N2} minutes",
            Objective.Fewest => $"reaches all demand within {Target(plan)} with fewer stations",
            _ => "has a lower average",
        };
}
