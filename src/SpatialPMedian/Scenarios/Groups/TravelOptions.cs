using static SpatialPMedian.Scenarios.InputOptions;
using static SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Scenarios.Groups;

/// <summary>The options that decide how long trips take.</summary>
internal static class TravelOptions
{
    public static IEnumerable<Option> All =>
        [
            Choice(
                    "travel",
                    "Between neighbouring polygons, or in straight lines (adjacency)",
                    s => s.Travel,
                    (s, v) => s with { Travel = v }
                )
                .Rare("Trips"),
            Number("speed", "KMH", "Travel speed (40)", new(0.1, 1000), s => s.Speed, (s, v) => s with { Speed = v })
                .Common("Speed in km/h"),
            Text(
                    "speed-field",
                    "FIELD",
                    "Each area's own speed in km/h",
                    s => s.SpeedField,
                    (s, v) => s with { SpeedField = v }
                )
                .Rare("Each area's own speed")
                .FieldOf("areas"),
            Number(
                    "turnout",
                    "MINUTES",
                    "Added once to every trip (0)",
                    new(0, 1440),
                    s => s.Turnout,
                    (s, v) => s with { Turnout = v }
                )
                .Common("Turnout in minutes"),
            Text(
                    "turnout-field",
                    "FIELD",
                    "Each site's own turnout in minutes",
                    s => s.TurnoutField,
                    (s, v) => s with { TurnoutField = v }
                )
                .Rare("Each site's own turnout")
                .FieldOf("existing", "candidates", "areas"),
            Flag(
                    "within-area",
                    "Count travel inside an area too",
                    s => s.WithinArea,
                    (s, v) => s with { WithinArea = v }
                )
                .Rare("Count travel within an area"),
            Number(
                    "snap",
                    "METRES",
                    "Boundaries this close count as shared (1)",
                    new(0, 5000),
                    s => s.Snap,
                    (s, v) => s with { Snap = v }
                )
                .Rare("Snap in metres"),
            Choice(
                    "contiguity",
                    "Queen also links areas that meet at a corner (rook)",
                    s => s.Contiguity,
                    (s, v) => s with { Contiguity = v }
                )
                .Rare("Contiguity"),
            Choice(
                    "islands",
                    "Join unlinked groups, give each a station, or refuse (bridge)",
                    s => s.Islands,
                    (s, v) => s with { Islands = v }
                )
                .Rare("Islands"),
            .. File(
                    "links",
                    "A table of from_id, to_id and minutes (or \"closed\") that adds, times or closes links",
                    OfTable,
                    s => s.Links,
                    (s, v) => s with { Links = v }
                )
                .Rare("Links", Contents.Table),
            .. File(
                    "roads",
                    "Travel on these roads: an OpenStreetMap extract or a line layer",
                    ["crs", .. OfTable],
                    s => s.Roads,
                    (s, v) => s with { Roads = v }
                )
                .Common("Roads", Contents.Lines),
            Text(
                    "roads-speed-field",
                    "FIELD",
                    "Each line's speed",
                    s => s.RoadsSpeedField,
                    (s, v) => s with { RoadsSpeedField = v }
                )
                .Rare("Roads: speed field")
                .FieldOf("roads") with
            {
                Parent = "roads",
            },
            Text(
                    "roads-oneway-field",
                    "FIELD",
                    "Marks one-way lines",
                    s => s.RoadsOnewayField,
                    (s, v) => s with { RoadsOnewayField = v }
                )
                .Rare("Roads: one-way field")
                .FieldOf("roads") with
            {
                Parent = "roads",
            },
            Choice(
                    "roads-speed-unit",
                    "The unit of the lines' speeds (kmh)",
                    s => s.RoadsSpeedUnit,
                    (s, v) => s with { RoadsSpeedUnit = v }
                )
                .Rare("Roads: unit of speed") with
            {
                Parent = "roads",
            },
            Text(
                    "roads-level-fields",
                    "FROM,TO",
                    "Lines at different levels don't meet: a field for each end, one for the line, or none",
                    s => s.RoadsLevelFields,
                    (s, v) => s with { RoadsLevelFields = v }
                )
                .Rare("Roads: level fields") with
            {
                Parent = "roads",
            },
            Number(
                    "roads-snap",
                    "METRES",
                    "A dead end this close to another line joins it (0.5)",
                    new(0, 100),
                    s => s.RoadsSnap,
                    (s, v) => s with { RoadsSnap = v }
                )
                .Rare("Roads: snap in metres") with
            {
                Parent = "roads",
            },
            .. File(
                    "roads-profile",
                    "A table of highway and kmh: speeds for OpenStreetMap's road classes",
                    ["layer", "encoding", "decimal"],
                    s => s.RoadsProfile,
                    (s, v) => s with { RoadsProfile = v }
                )
                .Rare("Road speeds", Contents.Table),
            .. File(
                    "matrix",
                    "Your own travel times: areas down and sites across, or a row for each pair",
                    OfTable,
                    s => s.Matrix,
                    (s, v) => s with { Matrix = v }
                )
                .Rare("Travel matrix", Contents.Table),
            Text(
                    "matrix-columns",
                    "SITE,AREA,COST",
                    "The columns of a matrix with a row for each pair",
                    s => s.MatrixColumns,
                    (s, v) => s with { MatrixColumns = v }
                )
                .Rare("Travel matrix: columns"),
            Choice(
                    "matrix-unit",
                    "Distances go at --speed (minutes)",
                    s => s.MatrixUnit,
                    (s, v) => s with { MatrixUnit = v }
                )
                .Rare("Travel matrix: unit"),
            Choice(
                    "matrix-rows",
                    "What runs down a wide matrix, where its ids don't settle that (areas)",
                    s => s.MatrixRows,
                    (s, v) => s with { MatrixRows = v }
                )
                .Rare("Travel matrix: rows"),
            .. File(
                    "calibration",
                    "A calibration.json from calibrate: minutes become expected recorded times",
                    [],
                    s => s.Calibration,
                    (s, v) => s with { Calibration = v }
                )
                .Common("Calibration", Contents.Document),
        ];
}
