using static SpatialPMedian.Scenarios.InputOptions;
using static SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Scenarios.Groups;

/// <summary>The options that say how many stations there are to be, and where they may go.</summary>
internal static class StationOptions
{
    public static IEnumerable<Option> All =>
        [
            Whole(
                    "stations",
                    "N",
                    "The number of stations, existing ones included; fewer than today's closes some",
                    new(1, 10_000_000),
                    s => s.Stations,
                    (s, v) => s with { Stations = v }
                )
                .Common("Number of stations"),
            .. File(
                    "existing",
                    "Today's stations: points, footprints or a table",
                    OfPlaces,
                    s => s.Existing,
                    (s, v) => s with { Existing = v }
                )
                .Common("Today's stations", Contents.Places),
            Whole(
                    "add",
                    "N",
                    "Add this many to the existing stations",
                    new(0, 10_000_000),
                    s => s.Add,
                    (s, v) => s with { Add = v }
                )
                .Common("Stations to add"),
            Whole(
                    "move",
                    "K",
                    "Move at most this many existing stations",
                    new(0, 10_000_000),
                    s => s.Move,
                    (s, v) => s with { Move = v }
                )
                .Common("Most stations to move"),
            List(
                    "keep",
                    "STATION_ID",
                    "Neither move nor close this station (repeatable)",
                    s => s.Keep,
                    (s, v) => s with { Keep = v }
                )
                .Rare("Stations to keep"),
            .. File(
                    "candidates",
                    "Where one may build (every area's point)",
                    OfPlaces,
                    s => s.Candidates,
                    (s, v) => s with { Candidates = v }
                )
                .Common("Candidate sites", Contents.Places),
            List(
                    "exclude",
                    "STATION_ID",
                    "Put no station at this site (repeatable)",
                    s => s.Exclude,
                    (s, v) => s with { Exclude = v }
                )
                .Rare("Sites to exclude"),
            Number(
                    "capacity",
                    "N",
                    "The most demand that one station may serve",
                    new(1e-9, 1e15),
                    s => s.Capacity,
                    (s, v) => s with { Capacity = v }
                )
                .Rare("Capacity"),
            Text(
                    "capacity-field",
                    "FIELD",
                    "Each site's own capacity",
                    s => s.CapacityField,
                    (s, v) => s with { CapacityField = v }
                )
                .Rare("Each site's own capacity")
                .FieldOf("existing", "candidates", "areas"),
            Number(
                    "demand-per-station",
                    "N",
                    "Set the number of stations from the demand, rounded up",
                    new(1e-9, 1e15),
                    s => s.DemandPerStation,
                    (s, v) => s with { DemandPerStation = v }
                )
                .Rare("Demand per station"),
            Text(
                    "district-field",
                    "FIELD",
                    "Count only the stations of the district that --where chooses by this field; others stay fixed",
                    s => s.DistrictField,
                    (s, v) => s with { DistrictField = v }
                )
                .Rare("District field")
                .FieldOf("areas"),
        ];
}
