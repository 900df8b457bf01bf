namespace SpatialPMedian.Fleets;

/// <summary>What the reader should know about the simulated fleets.</summary>
internal static class FleetWarnings
{
    public const string NoFleetToday =
        "The calibration already holds what today's crews lose by being busy, and with no vehicles today that can't be "
        + "taken out. These times count it twice, and so run long. Give today's stations with --existing FILE.";

    public const string NotTheRecordedFleet =
        "A calibration needs today's vehicles as they were in the records, so check --vehicles-field first.";

    /// <summary>Says which fleets can't keep up, and how many vehicles could.</summary>
    public static string Overload(List<FleetPlan> overloaded, Workload workload, int? leastVehicles)
    {
        var load = Words.Number(Math.Round(workload.Calls.JobLoad, 1));
        var mend = leastVehicles is { } least
            ? $"By the placings tried, it takes at least {Words.Count(least, "vehicle")}: try --vehicles {least}."
            : "No number that can be placed was found to be enough. Check the calls and the job times.";
        return $"{Names(overloaded)} can't keep up with the calls. The jobs alone would keep {load} vehicles busy, and "
            + $"the trips add to that. {mend}";
    }

    public static string BeyondRecords(double share, double longestMinutes) =>
        $"Up to {Words.Number(100 * share)}% of the calls are farther from a station with a vehicle than any in the "
        + $"calibration's records. Past {longestMinutes:N1} minutes the curve goes on at the modelled speed, which no "
        + "record bears out.";

    public static void CheckFigures(List<FleetPlan> measured, Workload workload, Run run)
    {
        var unreaching = measured.FindAll(fleet => fleet.Figures!.UnreachedShare > 0);
        if (unreaching.Count > 0)
            run.Warn("unreached", Unreached(unreaching));

        var unsure = measured.FindAll(IsUnsure);
        if (unsure.Count > 0)
            run.Warn("wide-margin", WideMargin(unsure, workload));
    }

    /// <summary>
    /// Real crews lose a small part of their time to being busy. More points to a fleet that isn't today's.
    /// </summary>
    public static void CheckHeldDelay(double delayMinutes, double recordedMinutes, Run run)
    {
        const double MostLikelyShare = 0.4;
        if (delayMinutes <= MostLikelyShare * recordedMinutes)
            return;

        var delay = delayMinutes < recordedMinutes ? $"{delayMinutes:N1} minutes" : "all";
        run.Warn(
            "fleet-unlike-records",
            $"By the simulation, today's busy crews account for {delay} of the {recordedMinutes:N1} minutes that the "
                + "calibration gives a call, which is hard to believe. Every fleet's times are shortened by that much, "
                + "so check --vehicles-field, the calls and the job times."
        );
    }

    private static bool IsUnsure(FleetPlan fleet) =>
        fleet.MeanMinutesMargin > 0.1 * fleet.MeanMinutes || fleet.WithinTargetPercentMargin > 5;

    private static string Unreached(List<FleetPlan> fleets)
    {
        var share = Words.Number(100 * fleets.Max(fleet => fleet.Figures!.UnreachedShare));
        return $"{Names(fleets)} can't reach up to {share}% of the calls, for no station with a vehicle has a route to "
            + "them. Those calls count as late, and the minutes leave them out.";
    }

    private static string WideMargin(List<FleetPlan> fleets, Workload workload)
    {
        var mend = workload.Replayed is null ? "A larger --simulated-calls narrows it." : "Longer records narrow it.";
        return $"{Names(fleets)}: the margin is more than a tenth of the mean, or 5 points of the share. There are few "
            + $"calls, or the fleet only just keeps up. {mend}";
    }

    // Such as "Today's 3 vehicles and fleets of 4, 5".
    private static string Names(List<FleetPlan> fleets)
    {
        var today = fleets.Find(fleet => fleet.IsToday);
        var counts = fleets.Where(fleet => !fleet.IsToday).Select(fleet => $"{fleet.VehicleCount}").ToList();
        var plans = $"{(counts.Count == 1 ? "fleet" : "fleets")} of {Words.List(counts)}";
        if (today is null)
            return $"The {plans}";

        var todays = $"Today's {Words.Count(today.VehicleCount, "vehicle")}";
        return counts.Count == 0 ? todays : $"{todays} and the {plans}";
    }
}
