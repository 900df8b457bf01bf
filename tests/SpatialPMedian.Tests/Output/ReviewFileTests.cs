using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Output;

/// <summary>
/// Five squares in a row, 1.5 minutes apart, with today's station in A. A second is best in D, where demand x minutes
/// is 1.5 x (100 + 100 + 980) = 1,770. In E it is 1.5 x (100 + 200 + 1,000) = 1,950, and in C 4,590.
/// </summary>
public class ReviewFileTests : Desk
{
    private const double Demand = 2280;
    private const string AddOne = "solve ~a.json --demand pop --existing ~now.csv --add 1 --target 2";

    public ReviewFileTests()
    {
        WriteAreas(demandOfE: 980);
        Write("now.csv", Sites(("Old", 500, 500)));
    }

    [Fact]
    public void Zones_are_in_the_summary_a_table_and_a_dissolved_layer_with_the_worst_served_first()
    {
        var said = Run($"{AddOne} --zone side").Succeeded().Out;

        var east = Summary["zones"][0];
        Assert.Equal("East", (string)east["zone"]);
        Assert.Equal(1.5 * (100 + 980) / 2080, (double)east["mean_minutes"], 1e-4);
        Assert.Equal(1.5 * (200 + 3000 + 3920) / 2080, (double)east["before"]["mean_minutes"], 1e-4);

        var table = File.ReadAllLines(At("plan/zones.csv"));
        Assert.StartsWith("zone,demand,mean_minutes,p90_minutes,within_target_percent,mean_minutes_before", table[0]);
        Assert.StartsWith("East,2080,0.77", table[1]);
        Assert.Matches(@"East +2,080 +5.13 +0.78 +−4.36", said);

        var outline = new GeoJsonReader().Read<Geometry>(
            Json("plan/zones.geojson")["features"][0]["geometry"].ToString()
        );
        Assert.Equal(1, outline.NumGeometries);
        Assert.Equal(Lon(5000) - Lon(2000), outline.EnvelopeInternal.Width, 1e-7);
    }

    [Fact]
    public void Stations_have_their_cost_of_closing_and_their_order_after_the_released_columns()
    {
        Solve(AddOne);

        var header = File.ReadLines(At("plan/stations.csv")).First();
        Assert.EndsWith(",lon,lat,mean_minutes_without,within_target_percent_without,build_order", header);
        var stations = Layer("stations");
        Assert.Equal([null, 1], stations.Select(station => (int?)station["build_order"]));
        Assert.Equal(1.5 * (100 + 200 + 3000 + 3920) / Demand, (double)stations[1]["mean_minutes_without"], 1e-4);
        Assert.Equal(100 * 200 / Demand, (double)stations[1]["within_target_percent_without"], 1e-4);
    }

    [Fact]
    public void Alternatives_are_ranked_and_only_ground_under_five_percent_worse_is_shaded()
    {
        Solve(AddOne);
        var next = Layer("alternatives")[0];
        Assert.Equal("D E 1", $"{next["station_id"]} {next["site_id"]} {next["rank"]}");
        Assert.Equal(100 * (1950.0 / 1770 - 1), (double)next["worse_percent"], 1e-2);
        Assert.Equal(["D"], Layer("alternative_ground").Select(plot => (string)plot["site_id"]));

        // E is now 1,300 / 1,280, or 1.6%, worse.
        WriteAreas(demandOfE: 1080);
        Solve(AddOne);
        Assert.Equal(["E", "D"], Layer("alternative_ground").Select(plot => (string)plot["site_id"]));
        Assert.Contains("under 1% worse: 0. Under 2%: 1. Under 5%: 1.", File.ReadAllText(At("plan/report.html")));
    }

    [Fact]
    public void What_is_left_out_under_capacities_is_said_everywhere()
    {
        var said = Run($"{AddOne} --capacity 2000").Succeeded().Out;

        var reason = (string)Summary["left_out"][0];
        Assert.Contains("capacities", reason);
        Assert.Contains(reason, said);
        Assert.Contains(reason, File.ReadAllText(At("plan/report.html")));
        Assert.False(File.Exists(At("plan/alternatives.geojson")));
    }

    [Fact]
    public void A_sweep_marks_the_first_count_that_meets_the_share()
    {
        // One station, in D, reaches C, D and E, which is 91.2%. The second goes to E, and a third reaches all.
        Assert.Contains("has 1 station.", Run("sweep ~a.json --demand pop -p 1..3 --target 2 --share 90").Out);
        Assert.Contains("has 3 stations.", Run("sweep ~a.json --demand pop -p 1..3 --target 2 --share 95").Out);
        Assert.Contains(">3 (95% first met)<", File.ReadAllText(At("plan/report.html")));
    }

    [Fact]
    public void The_map_names_the_zones_and_draws_the_main_roads()
    {
        var road = new { highway = "primary", name = "High <Street>" };
        Write("roads.json", Collection(Feature(Line(0, 500, 5000, 500), road)));
        Solve($"{AddOne} --zone side --roads ~roads.json");

        var report = File.ReadAllText(At("plan/report.html"));
        Assert.Contains("zone-name\">East<", report);
        Assert.Contains("road-name\">High &lt;Street&gt;<", report);
        Assert.Matches("class=\"road rank-1\" d=\"M0 \\d+l12000 0\"", report);
    }

    private void WriteAreas(int demandOfE)
    {
        int[] demands = [100, 100, 100, 1000, demandOfE];
        string Square(int pop, int k) =>
            Feature(
                Box(1000 * k, 0),
                new
                {
                    id = $"{"ABCDE"[k]}",
                    pop,
                    side = k < 2 ? "West" : "East",
                }
            );
        Write("a.json", Collection(demands.Select(Square)));
    }
}
