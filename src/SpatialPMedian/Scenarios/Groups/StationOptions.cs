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
                "The number of stations, existing ones included",
                new(1, 10_000_000),
                s => s.Stations,
                (s, v) => s with { Stations = v }
            ),
            .. File(
                "existing",
                "Today's stations: points, footprints or a table",
                OfPlaces,
                s => s.Existing,
                (s, v) => s with { Existing = v }
            ),
            Whole(
                "add",
                "N",
                "Add this many to the existing stations",
                new(0, 10_000_000),
                s => s.Add,
                (s, v) => s with { Add = v }
            ),
            Whole(
                "move",
                "K",
                "Move at most this many existing stations",
                new(0, 10_000_000),
                s => s.Move,
                (s, v) => s with { Move = v }
            ),
            List(
                "keep",
                "STATION_ID",
                "Neither move nor close this station (repeatable)",
                s => s.Keep,
                (s, v) => s with { Keep = v }
            ),
            .. File(
                "candidates",
                "Where one may build (every area's point)",
                OfPlaces,
                s => s.Candidates,
                (s, v) => s with { Candidates = v }
            ),
            List(
                "exclude",
                "STATION_ID",
                "Put no station at this site (repeatable)",
                s => s.Exclude,
                (s, v) => s with { Exclude = v }
            ),
            Number(
                "capacity",
                "N",
                "The most demand that one station may serve",
                new(1e-9, 1e15),
                s => s.Capacity,
                (s, v) => s with { Capacity = v }
            ),
            Text(
                "capacity-field",
                "FIELD",
                "Each site's own capacity",
                s => s.CapacityField,
                (s, v) => s with { CapacityField = v }
            ),
            Number(
                "demand-per-station",
                "N",
                "Set the number of stations from the demand, rounded up",
                new(1e-9, 1e15),
                s => s.DemandPerStation,
                (s, v) => s with { DemandPerStation = v }
            ),
        ];
}
