using SpatialPMedian.Output.Reports;

namespace SpatialPMedian.Output.Fleets;

/// <summary>What the figures of some fleets take for granted, a sentence or two for each thing.</summary>
internal static class FleetAssumptions
{
    private const string NotModelled =
        "Shifts, breaks, priorities, dispatch from the road and moving vehicles up to cover are not modelled. Every "
        + "vehicle is on duty all day, and starts each trip from its own station.";

    public static IEnumerable<string> Of(FleetResults results)
    {
        var calibration = results.Study.Calibration;
        string?[] facts =
        [
            Calls(results),
            Dispatch(results),
            NotModelled,
            calibration is null ? Assumptions.Travel(results.Study) : Assumptions.CalibratedTrips(calibration.Travel),
            calibration is null ? null : CalibrationWording.OwnCheck(calibration.Check),
            Timing(results),
            Placing(results),
            Files(results),
        ];
        return facts.OfType<string>();
    }

    private static string Calls(FleetResults results)
    {
        var workload = results.Workload;
        var perDay = Words.Number(workload.CallsPerDay);
        var job = Words.Number(workload.Calls.MeanJobMinutes);
        if (workload.Replayed is not { } replayed)
        {
            return $"{perDay} calls a day come at random, evenly round the clock, shared among "
                + $"{Words.Count(results.Tiles.Count, "area")} by demand. Each takes one vehicle, for its trip and "
                + $"then for a random time with a mean of {job} minutes. Real calls bunch by day, which is harder.";
        }

        return $"The records cover {replayed.Days:N1} days, at {perDay} calls a day. They sent "
            + $"{Words.Count(replayed.VehicleCount, "vehicle")}, each busy for its trip and then for {job} minutes on "
            + $"average. {replayed.NeverArrivedCount:N0} of those never arrived: they count as busy, and give no time.";
    }

    private static string Dispatch(FleetResults results)
    {
        var fate =
            results.Job.Fleet.WhenBusy == WhenBusy.Wait
                ? "waits its turn, and takes the next vehicle to come free, wherever that is"
                : "goes to another service. It counts as late, and the minutes leave it out";
        return $"The free vehicle with the least time goes. A call that finds none {fate}.";
    }

    private static string Timing(FleetResults results)
    {
        if (results.Study.Calibration is not { } calibration)
            return Assumptions.Turnout(results.Job.Shared.Sites.TurnoutMinutes);

        var basis = CalibrationWording.Basis(calibration);
        if (results.HeldDelayMinutes is not { } delay)
            return basis;
        return $"{basis} Its times already hold the {delay:N2} minutes a call that today's vehicles lose by being busy "
            + "with these calls. That is taken out, so today's fleet gives the calibration's own figures, and only "
            + "changes to the fleet move them.";
    }

    private static string? Placing(FleetResults results)
    {
        if (results.Plans.Count == 0)
            return null;

        var aim =
            results.Job.Shared.Aim.Objective == Objective.Coverage
                ? $"the most calls within {FleetText.Target(results)}"
                : "the least average time";
        return $"Vehicles are placed for {aim}, and a site may have none or several. A search on an approximation "
            + "chose a few placings, and simulation chose among them. A better one may exist.";
    }

    private static string Files(FleetResults results)
    {
        var names = string.Join(", ", results.Run.Inputs.Select(input => Path.GetFileName(input.Path)));
        return $"Files read: {names}. Every option is recorded in {FleetRecord.FileName}.";
    }
}
