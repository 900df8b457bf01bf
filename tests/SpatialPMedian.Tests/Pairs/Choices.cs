namespace SpatialPMedian.Tests.Pairs;

/// <summary>What is tried in pairs: an option, with those that it can't do without. Files are <see cref="PairTown"/>'s.</summary>
public static class Choices
{
    private const string Stamps = "--incidents ~calls.csv --incidents-start sent --incidents-arrived came";

    /// <summary>A command is tried with each of these that it takes the options of.</summary>
    public static readonly string[] All =
    [
        "--where district=West",
        "--where district=West --district-field district --existing ~now.csv",
        "--demand beds",
        "--equal-demand",
        "--demand-table ~people.csv",
        "--demand-table ~most-people.csv --missing-demand zero",
        "--demand-points ~visits.csv",
        "--travel direct",
        "--travel adjacency",
        "--speed 25",
        "--speed-field kmh",
        "--turnout 2",
        "--turnout-field crew",
        "--within-area",
        "--snap 9",
        "--contiguity queen",
        "--islands separate",
        "--links ~links.csv",
        "--roads ~roads.json",
        "--roads ~roads.json --roads-speed-field limit_mph --roads-speed-unit mph",
        "--roads ~roads.json --roads-oneway-field oneway --roads-level-fields level --roads-snap 3",
        "--roads ~map.osm --roads-profile ~profile.csv",
        "--matrix ~times/matrix.csv",
        "--matrix ~trips.csv --matrix-columns from,to,cost --matrix-unit seconds",
        "--matrix ~grid.csv --matrix-rows sites --matrix-unit km",
        "--calibration ~fit/calibration.json",
        $"{Stamps} --incidents-dates dmy",
        $"{Stamps} --incidents-cleared free",
        $"{Stamps} --incidents-call call",
        "--incidents ~calls.csv --incidents-start sent --incidents-minutes took",
        "--incidents ~calls.csv --incidents-start sent --incidents-seconds secs",
        "--existing ~now.csv --add 1",
        "--existing ~now.csv --move 1 --keep S",
        "--existing ~now.csv --stations 1",
        "--candidates ~sites.csv",
        "--exclude T05",
        "--existing ~now.csv --exclude U",
        "--capacity 9000",
        "--capacity-field beds",
        "--demand-per-station 9000",
        "--vehicles 3",
        "--vehicles 2..3",
        "--vehicles-field engines",
        "--calls-per-day 30 --simulated-calls 10000",
        "--job-minutes 15",
        "--when-busy lose",
        "--objective coverage",
        "--objective center",
        "--objective fewest",
        "--objective fewest --share 70",
        "--share 80",
        "--target 4",
        "--target-field goal",
        "--max-minutes 6",
        "--method exact",
        "--method swap",
        "--method rrh",
        "--method lagrangian",
        "--start T00,T01,T04",
        "--gap 5",
        "--time-limit 100",
        "--seed 7",
        "--threads 2",
        "--zone district",
        "--format gpkg",
        "--strict",
    ];

    /// <summary>How each file is read, spelt out. A seeded half of the pairs say all this too, to no effect.</summary>
    public static readonly Dictionary<string, string> Readings = new()
    {
        ["areas"] = "--name name --crs EPSG:4326 --decimal point",
        ["demand-table"] = $"--demand-key id {AsTable("demand-table")}",
        ["demand-points"] = AsPoints("demand-points"),
        ["links"] = AsTable("links"),
        ["roads-profile"] = AsTable("roads-profile"),
        ["matrix"] = AsTable("matrix"),
        ["incidents"] = AsPoints("incidents"),
        ["existing"] = AsPlaces("existing"),
        ["candidates"] = AsPlaces("candidates"),
    };

    private static string AsTable(string file) => $"--{file}-encoding utf-8 --{file}-decimal point";

    private static string AsPoints(string file) => $"--{file}-crs EPSG:4326 --{file}-xy lon,lat {AsTable(file)}";

    private static string AsPlaces(string file) => $"--{file}-id id --{file}-name id {AsPoints(file)}";
}
