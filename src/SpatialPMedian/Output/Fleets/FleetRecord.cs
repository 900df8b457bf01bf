using System.Text.Json.Nodes;

namespace SpatialPMedian.Output.Fleets;

/// <summary>fleet.json. Its keys are a contract: add to them, never change them.</summary>
internal static class FleetRecord
{
    public const string FileName = "fleet.json";
    public const int FormatVersion = 1;

    /// <summary><paramref name="spell"/> turns an input's path into the one to record.</summary>
    public static JsonObject Of(FleetResults results, Run run, Func<string, string> spell)
    {
        var record = new JsonObject
        {
            ["format_version"] = FormatVersion,
            ["today"] = results.Today is null ? null : Fleet(results.Today),
            ["plans"] = Json.Array(results.Plans.Select(Fleet)),
            ["proved_optimal"] = false,
            ["least_vehicles"] = results.LeastVehicles,
            ["calls"] = Calls(results),
            ["held_delay_minutes"] = results.HeldDelayMinutes,
        };
        return record.And(Summary.Record(results.Scenario, run, spell));
    }

    private static JsonObject Fleet(FleetPlan fleet) =>
        new()
        {
            ["vehicle_count"] = fleet.VehicleCount,
            ["keeps_up"] = fleet.KeepsUp,
            ["mean_minutes"] = fleet.MeanMinutes,
            ["p90_minutes"] = fleet.P90Minutes,
            ["mean_wait_minutes"] = fleet.MeanWaitMinutes,
            ["within_target_percent"] = fleet.WithinTargetPercent,
            ["all_busy_percent"] = fleet.AllBusyPercent,
            ["not_nearest_percent"] = fleet.NotNearestPercent,
            ["margin"] = new JsonObject
            {
                ["mean_minutes"] = fleet.MeanMinutesMargin,
                ["within_target_percent"] = fleet.WithinTargetPercentMargin,
            },
            ["stations"] = Json.Array(fleet.Stations.Select(Station)),
        };

    private static JsonObject Station(FleetStation station) =>
        new()
        {
            ["station_id"] = station.Id,
            ["name"] = station.Name,
            ["vehicles"] = station.Vehicles,
            ["busy_percent"] = station.BusyPercent,
            ["calls_percent"] = station.CallsPercent,
        };

    private static JsonObject Calls(FleetResults results)
    {
        var workload = results.Workload;
        var calls = new JsonObject
        {
            ["replayed"] = workload.Replayed is not null,
            ["count"] = workload.Calls.Count,
            ["per_day"] = workload.CallsPerDay,
            ["job_minutes"] = workload.Calls.MeanJobMinutes,
        };
        if (workload.Replayed is { } replayed)
        {
            calls["days"] = replayed.Days;
            calls["vehicles_sent"] = replayed.VehicleCount;
            calls["vehicles_never_arrived"] = replayed.NeverArrivedCount;
            calls["recorded_mean_minutes"] = replayed.MeanMinutes;
            calls["recorded_within_target_percent"] = replayed.PercentWithin(results.TargetMinutes);
        }
        return calls;
    }
}
