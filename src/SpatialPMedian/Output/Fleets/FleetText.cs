using SpatialPMedian.Solvers.Queues.Placing;

namespace SpatialPMedian.Output.Fleets;

/// <summary>Some fleets in plain sentences and tables, for the terminal and the report alike.</summary>
internal static class FleetText
{
    private const int MostStationsPrinted = 40;
    private const int MostFleetsPrinted = 6;

    /// <summary>Records whose means differ by more than this share are of different kinds of call.</summary>
    private const double MostShareApart = 0.1;

    public static string ForTerminal(FleetResults results, string folder) =>
        TerminalText.Paragraphs(
            StationsForTerminal(results),
            TextTable.Of(FleetRows(results), textColumns: 1),
            Answer(results),
            Assurance(results),
            TerminalText.Written(folder)
        );

    public static string Answer(FleetResults results)
    {
        var plans = results.Plans.Where(plan => plan.KeepsUp).ToList();
        var today = results.Today;
        if (plans.Count == 0)
            return With(today!, results);

        var answer = plans.Count == 1 ? With(plans[0], results) : Going(plans[0], plans[^1], results);
        if (today is null)
            return answer;
        if (!today.KeepsUp)
            return $"{answer} Today's fleet of {today.VehicleCount:N0} can't keep up.";

        var todays = $"{answer} Today's figures, with {today.VehicleCount:N0}, are {ShareAndMean(today)}.";
        var anew = plans.Find(plan => plan.VehicleCount == today.VehicleCount);
        if (plans.Count == 1 || anew is null || ShareAndMean(anew) == ShareAndMean(today))
            return todays;
        return $"{todays} Moving those alone gives {ShareAndMean(anew)}.";
    }

    /// <summary>Where the figures come from, and how far they can be trusted.</summary>
    public static string Assurance(FleetResults results)
    {
        var calls = results.Workload.Calls.Count;
        var source = results.Workload.Replayed is { } replayed
            ? $"The figures come from replaying {Words.Count(calls, "call")} of {Words.Printable(replayed.FileName)}."
            : $"The figures come from simulating {calls:N0} random calls.";
        var placing = results.Plans.Count > 0 ? "Each placing is the best that a search found, with no proof." : null;
        string?[] sentences = [source, Recorded(results), WhatMinutesAre(results), OtherCalls(results), placing];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static IEnumerable<string[]> FleetRows(FleetResults results)
    {
        yield return ["Vehicles", $"Within {Target(results)}", "Mean min", "90% min", "All busy", "Not nearest"];
        foreach (var fleet in results.All)
        {
            yield return
            [
                fleet.IsToday ? $"{fleet.VehicleCount:N0} today" : $"{fleet.VehicleCount:N0}",
                fleet.KeepsUp
                    ? Share(fleet.WithinTargetPercent) + Margin(fleet.WithinTargetPercentMargin, "N1")
                    : "can't keep up",
                Minutes(fleet.MeanMinutes) + Margin(fleet.MeanMinutesMargin, "N2"),
                Minutes(fleet.P90Minutes),
                Share(fleet.AllBusyPercent),
                Share(fleet.NotNearestPercent),
            ];
        }
    }

    /// <summary>Each station's vehicles under each of some fleets, and how busy they are.</summary>
    public static IEnumerable<string[]> StationRows(FleetResults results, List<FleetPlan> fleets)
    {
        yield return ["Station", .. fleets.Select(Heading)];
        foreach (var site in results.UsedSites)
        {
            var place = results.Study.Travel.Sites[site];
            if (place.IsExisting || fleets.Exists(fleet => fleet.Vehicles[site] > 0))
            {
                yield return
                [
                    place.IsExisting ? place.Name : $"{place.Name} (new)",
                    .. fleets.Select(fleet => Cell(fleet, site)),
                ];
            }
        }
    }

    /// <summary>At most so many of the fleets that have figures: today's, the featured one, and some between.</summary>
    public static List<FleetPlan> Some(FleetResults results, int most)
    {
        var measured = results.Measured;
        return [.. Grouping.Evenly(measured.Count - 1, most - 1).Select(index => measured[index]), measured[^1]];
    }

    public static string Heading(FleetPlan fleet) =>
        fleet.IsToday ? "Today" : Words.Count(fleet.VehicleCount, "vehicle");

    public static string Name(FleetPlan fleet) =>
        (fleet.IsToday ? "today's " : "") + Words.Count(fleet.VehicleCount, "vehicle");

    public static string Target(FleetResults results) => $"{Words.Number(results.TargetMinutes)} minutes";

    public static string Share(double? percent) => percent is null ? "" : Wording.Percent(percent.Value);

    public static string Minutes(double? minutes) => minutes is null ? "-" : $"{minutes:N2}";

    private static string ShareAndMean(FleetPlan fleet) =>
        $"{Share(fleet.WithinTargetPercent)} and {Minutes(fleet.MeanMinutes)} minutes";

    private static string Margin(double? margin, string format) =>
        margin is null ? "" : $" ±{margin.Value.ToString(format)}";

    private static string Cell(FleetPlan fleet, int site) =>
        fleet.Vehicles[site] == 0 ? "-" : $"{fleet.Vehicles[site]:N0} ({fleet.BusyPercentAt(site):0}%)";

    private static string With(FleetPlan fleet, FleetResults results) =>
        $"With {Name(fleet)}, {Share(fleet.WithinTargetPercent)} of calls are reached within {Target(results)}, "
        + $"and the {MeanName(results)} is {Minutes(fleet.MeanMinutes)} minutes.";

    private static string Going(FleetPlan first, FleetPlan last, FleetResults results) =>
        $"Going from {first.VehicleCount:N0} to {last.VehicleCount:N0} vehicles takes the calls reached within "
        + $"{Target(results)} from {Share(first.WithinTargetPercent)} to {Share(last.WithinTargetPercent)}, and the "
        + $"{MeanName(results)} from {Minutes(first.MeanMinutes)} to {Minutes(last.MeanMinutes)} minutes.";

    private static string MeanName(FleetResults results) =>
        results.Study.Response.IsCalibrated ? "average response" : "average modelled time";

    private static string WhatMinutesAre(FleetResults results) =>
        results.Study.Response.IsCalibrated
            ? "The minutes are expected recorded times, by the calibration."
            : "The minutes are modelled driving and waiting times, not responses, as they are not calibrated.";

    private static string? Recorded(FleetResults results)
    {
        if (results.Workload.Replayed is not { MeanMinutes: not null } replayed)
            return null;
        return $"The records' own figures are {Share(replayed.PercentWithin(results.TargetMinutes))} and "
            + $"{Minutes(replayed.MeanMinutes)} minutes.";
    }

    // It is usual to calibrate on the urgent calls and replay them all, and the two figures then differ.
    private static string? OtherCalls(FleetResults results)
    {
        if (results.Study.Calibration is not { } calibration || results.Workload.Replayed?.MeanMinutes is not { } mean)
            return null;

        var fitted = calibration.Check.All.Recorded.MeanMinutes;
        if (Math.Abs(mean - fitted) <= MostShareApart * fitted)
            return null;
        var kind = fitted < mean ? "quicker" : "slower";
        return $"That was fitted to {kind} calls than these, so the figures are for calls of its kind.";
    }

    private static string StationsForTerminal(FleetResults results)
    {
        var rows = StationRows(results, Some(results, MostFleetsPrinted)).ToList();
        var table = TextTable.Of(rows.Take(MostStationsPrinted + 1), textColumns: 1);
        var hidden = rows.Count - 1 - MostStationsPrinted;
        var more = hidden > 0 ? $"\n... and {hidden:N0} more in {FleetLayers.StationsName}.csv" : "";
        return $"Vehicles, and the share of the time that each is busy:\n{table}{more}";
    }
}
