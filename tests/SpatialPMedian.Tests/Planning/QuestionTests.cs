using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Planning;

/// <summary>Five kilometre squares in a row, 1.5 minutes apart, with stations today in the first two.</summary>
public class QuestionTests : Desk
{
    public QuestionTests() =>
        _ = (Write("a.json", Strip(10, 20, 10, 10, 50)), Write("now.csv", Sites(("S", 500, 500), ("T", 1500, 500))));

    [Theory]
    [InlineData("-p 1 --exclude E", "D", 195)]
    [InlineData("-p 1 --exclude D --exclude E", "C", 225)]
    [InlineData("-p 1 --max-minutes 3.1", "C", 225)]
    [InlineData("-p 1 --objective center", "C", 3)]
    [InlineData("-p 1 --objective coverage --target 1.6", "D", 70)]
    [InlineData("--objective fewest --target 1.6", "B E", 2)]
    [InlineData("--demand-per-station 99", "B E", 45)]
    [InlineData("-p 2 --capacity 50", "B E", 60)]
    [InlineData("--existing ~now.csv --add 1", "S T E", 30)]
    [InlineData("--existing ~now.csv --add 1 --method rrh", "S T E", 30)]
    [InlineData("--existing ~now.csv --move 1", "T E", 45)]
    [InlineData("--existing ~now.csv --move 1 --keep S", "S E", 75)]
    [InlineData("--existing ~now.csv -p 1", "T", 285)]
    [InlineData("--existing ~now.csv --objective fewest --target 1.6", "S T E", 3)]
    public void Each_question_gets_the_answer_worked_by_hand(string options, string stations, double value)
    {
        Assert.Equal(value, (double)Solve($"solve ~a.json {options}")["objective_value"], 1e-3);
        Assert.Equal(stations, string.Join(' ', StationIds));
    }

    [Fact]
    public void A_move_shows_before_and_after_and_who_gains_and_loses()
    {
        var ran = Run("solve ~a.json --existing ~now.csv --move 1 --target 2").Succeeded();
        var summary = Summary;
        Assert.Equal(
            (2.7, 0.45),
            (Math.Round((double)summary["before"]["mean_minutes"], 4), Math.Round((double)summary["mean_minutes"], 4))
        );
        Assert.Equal(
            (60, 10, 40),
            (
                (int)summary["demand_gaining"],
                (int)summary["demand_losing"],
                (int)summary["before"]["within_target_percent"]
            )
        );
        Assert.Equal(4.5, AreaValues("minutes_before")["E"], 1e-4);
        Assert.Equal(
            """{"station_id":"S","name":"S","area_id":"A","status":"moved","moved_to":"E"}""",
            Layer("closed_stations").Single().ToJsonString()
        );
        Assert.Matches("Before +After", ran.Out);
    }

    [Fact]
    public void The_figures_are_weighted_and_areas_with_no_demand_do_not_count()
    {
        Write("a.json", Strip(80, 10, 10, 0));
        var summary = Solve("evaluate ~a.json --existing ~now.csv --target 1.6");
        Assert.Equal(
            [0.15, 0, 1.5, 100, 90],
            "mean_minutes p90_minutes max_minutes within_target_percent backup_within_target_percent"
                .Split(' ')
                .Select(key => Math.Round((double)summary[key], 4))
        );
        Assert.False((bool)summary["proved_optimal"]);
    }

    [Fact]
    public void A_slow_crew_loses_to_a_farther_one_and_each_site_has_its_own_capacity()
    {
        Write("sites.csv", $"id,lon,lat,crew,beds\nnear,{Lon(4500)},0.004,9,70\nfar,{Lon(500)},0.004,1,30\n");
        Solve("solve ~a.json --candidates ~sites.csv -p 1 --turnout-field crew");
        Assert.Equal(["far"], StationIds);
        Solve("solve ~a.json --candidates ~sites.csv -p 2 --capacity-field beds");
        Assert.Equal([70, 30], Layer("stations").Select(station => (double)station["demand"]));
    }

    [Fact]
    public void Footprints_within_100_metres_are_one_station_and_clashing_ids_get_a_prefix()
    {
        Write(
            "now.json",
            Collection(
                Feature(Box(400, 400, 20, 20), new { id = "A" }),
                Feature(Box(480, 400, 20, 20), new { id = "x" }),
                Feature(Box(5400, 400, 20, 20), new { id = "y" })
            )
        );
        Solve("evaluate ~a.json --existing ~now.json");
        Assert.Equal(["existing:A", "existing:y"], StationIds);
        Assert.Equal(Lon(450), (double)Layer("stations")[0]["lon"], 1e-7);
        Assert.Equal(["merged-sites", "outside-region"], WarningCodes);
    }

    [Fact]
    public void Stations_that_all_have_one_name_are_told_apart_by_their_areas()
    {
        Write(
            "now.json",
            Collection(
                Feature(Point(500, 500), new { id = "x", area_name = "Town" }),
                Feature(Point(2500, 500), new { id = "y", area_name = "Town" })
            )
        );
        Solve("evaluate ~a.json --existing ~now.json");
        Assert.Equal(["Station in A", "Station in C"], Layer("stations").Select(station => (string)station["name"]));
    }

    [Theory]
    [InlineData("-p 1 --max-minutes 2", 3, "smallest limit that would work is --max-minutes 3.0")]
    [InlineData("--candidates ~now.csv --objective fewest --target 4", 3, "E needs 4.5")]
    [InlineData("-p 1 --capacity 60", 3, "40 is lacking")]
    [InlineData("-p 3 --capacity 40", 3, "E with 50")]
    [InlineData("-p 2 --capacity 50 --max-minutes 1.6", 3, "No plan is possible")]
    [InlineData("-p 1 --max-minutes 2 --method myopic", 3, "No plan is possible")]
    [InlineData(
        "-p 2 --max-minutes 1.6 --method rrh --start A,B --time-limit 0",
        3,
        "None was found, but one may exist"
    )]
    [InlineData("-p 0", 2, "at least 1")]
    [InlineData("-p 6", 2, "5 sites")]
    [InlineData("", 2, "-p N")]
    [InlineData("--existing ~now.csv", 2, "evaluate")]
    [InlineData("--add 1", 2, "--existing")]
    [InlineData("--existing ~now.csv -p 3 --add 1", 2, "can't go together")]
    [InlineData("--existing ~now.csv --move 1 --keep Z", 2, "S, T")]
    [InlineData("--existing ~now.csv --move 1 --method rrh", 2, "can't serve --move")]
    [InlineData("-p 2 --objective fewest", 2, "finds the number")]
    [InlineData("-p 2 --method swap --gap 1", 2, "plays no part")]
    [InlineData("-p 2 --start A", 2, "2 different sites")]
    [InlineData("-p 1 --candidates ~twice.csv --candidates-id id", 2, "rows 2, 3")]
    [InlineData("-p 1 --candidates ~far.csv", 2, "give --candidates-xy lat,lon")]
    public void What_cannot_be_done_is_refused_in_the_planners_terms(string options, int exit, string reason)
    {
        _ = (Write("twice.csv", Sites(("S", 0, 0), ("S", 900, 0))), Write("far.csv", "id,lon,lat\nS,0.004,30.01\n"));
        Run($"solve ~a.json {options}").Refused(exit, reason);
    }

    [Fact]
    public void A_sweep_gives_each_counts_own_plan_and_the_gain_of_each_station()
    {
        Run("sweep ~a.json -p 1..3 --max-minutes 2.9 -o ~sweep").Succeeded();
        var rows = File.ReadAllLines(At("sweep/sweep.csv")).Select(line => line.Split(',')).ToList();
        Assert.Equal(
            "stations mean_minutes p90_minutes max_minutes within_target_percent gain_minutes",
            string.Join(' ', rows[0][..6])
        );
        Assert.Equal(
            ("", 0.45, 0.15),
            (rows[1][1], Math.Round(double.Parse(rows[2][1]), 4), Math.Round(double.Parse(rows[3][5]), 4))
        );
        Solve("solve --scenario ~sweep/p3/summary.json");
        Assert.Equal(Hashes("sweep/p3", "summary.json"), Hashes("plan", "summary.json"));
    }

    [Fact]
    public void Compare_gives_each_method_its_gap_to_the_best_bound()
    {
        Write("a.json", Town(5, 4));
        var methods = JsonNode
            .Parse(Run("compare ~a.json -p 4 --json").Succeeded().Out)["methods"]
            .AsArray()
            .ToDictionary(row => (string)row["method"]);
        Assert.Equal(11, methods.Count);
        Assert.All(methods.Values, row =>
            Assert.Equal(
                100 * (1 - (double)methods["enumerate"]["objective_value"] / (double)row["objective_value"]),
                (double)row["gap_percent"],
                1e-4
            )
        );
        Assert.True((double)methods["rh1"]["gap_percent"] > 1);
    }
}
