namespace SpatialPMedian.Tests.Response;

/// <summary>
/// Made-up records, and calibrations written out by rule, by the equator where a kilometre is 1.5 minutes.
/// </summary>
internal static class MadeRecords
{
    public const string Options = "--existing ~stations.csv --incidents ~calls.csv --incidents-minutes took";

    public static string OneStation { get; } = Made.Sites(("S", 500, 500));

    /// <summary>
    /// Calls all over a box from the origin. Each takes its expected minutes times anything from 0.5 to 1.5.
    /// </summary>
    public static string Calls(
        int count,
        double width,
        double height,
        Func<double, double, int, double> expectedMinutes
    )
    {
        var random = new Random(11);
        var lines = Enumerable
            .Range(0, count)
            .Select(call =>
            {
                var x = width * random.NextDouble();
                var y = height * random.NextDouble();
                var minutes = expectedMinutes(x, y, call) * (0.5 + random.NextDouble());
                var date = new DateTime(2024, 1, 1).AddHours(call);
                return $"{date:s},{minutes:0.0000},{Made.Lon(x):R},{Made.Lat(y):R}\n";
            });
        return "date,took,lon,lat\n" + string.Concat(lines);
    }

    /// <summary>The minutes in a straight line from <see cref="OneStation"/>.</summary>
    public static double Straight(double x, double y) => 1.5 * double.Hypot(x - 500, y - 500) / 1000;

    /// <summary>The curve of <see cref="Calibration"/>, worked out apart from the product.</summary>
    public static double Expected(double modelled) =>
        modelled switch
        {
            < 2 => 3 + modelled,
            < 6 => 5 + (modelled - 2) / 2,
            _ => 7 + (modelled - 6),
        };

    /// <summary>Its scatter: times are even from half to one and a half of the expected.</summary>
    public static double ChanceWithin(double expected, double target) => Math.Clamp(target / expected - 0.5, 0, 1);

    /// <summary>
    /// A stored calibration with that curve and scatter put in its place, for straight lines at 40 km/h.
    /// </summary>
    public static JsonNode Calibration()
    {
        var calibration = JsonNode.Parse(
            File.ReadAllText(Here.Beside("Project/Stored/calibration-1/calibration.json"))
        );
        calibration["curve"] = JsonNode.Parse("""{ "modelled_minutes": [0, 2, 6], "expected_minutes": [3, 5, 7] }""");
        calibration["scatter"] = JsonNode.Parse("""{ "power": 1, "shares": [0, 1], "deviations": [-0.5, 0.5] }""");
        return calibration;
    }
}
