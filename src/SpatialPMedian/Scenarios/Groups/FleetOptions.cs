using static SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Scenarios.Groups;

/// <summary>The options that describe vehicles and the calls that keep them busy.</summary>
internal static class FleetOptions
{
    public const string Group = "Fleet";

    public static IEnumerable<Option> All =>
        [
            Text(
                    "vehicles",
                    "N|FROM..TO",
                    "Also place this many vehicles, at the stations and any candidates",
                    s => s.Vehicles,
                    (s, v) => s with { Vehicles = v }
                )
                .Common("Vehicles to place") with
            {
                MayBeNumber = true,
            },
            Text(
                    "vehicles-field",
                    "FIELD",
                    "Today's vehicles at each station (1)",
                    s => s.VehiclesField,
                    (s, v) => s with { VehiclesField = v }
                )
                .Common("Today's vehicles at each station")
                .FieldOf("existing"),
            Number(
                    "calls-per-day",
                    "N",
                    "Calls come at random at this rate, shared among the areas by demand",
                    new(1e-12, 1e9),
                    s => s.CallsPerDay,
                    (s, v) => s with { CallsPerDay = v }
                )
                .Common("Calls per day"),
            Number(
                    "job-minutes",
                    "M",
                    "The mean time that a vehicle stays busy after arriving, its return included",
                    new(1e-9, 1e12),
                    s => s.JobMinutes,
                    (s, v) => s with { JobMinutes = v }
                )
                .Common("Job minutes"),
            Choice(
                    "when-busy",
                    "A call that finds no free vehicle waits its turn, or goes to another service (wait)",
                    s => s.WhenBusy,
                    (s, v) => s with { WhenBusy = v }
                )
                .Rare("When all are busy"),
            Whole(
                    "simulated-calls",
                    "N",
                    "How many random calls the figures come from (2,000,000)",
                    new(10_000, 50_000_000),
                    s => s.SimulatedCalls,
                    (s, v) => s with { SimulatedCalls = v }
                )
                .Rare("Calls to simulate"),
        ];
}
