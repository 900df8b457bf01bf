namespace SpatialPMedian.Tests.Response;

public class CalibrateCommandTests : Desk
{
    private const string Calibrate = $"calibrate {MadeRecords.Options}";

    public CalibrateCommandTests() => Write("stations.csv", MadeRecords.OneStation);

    private JsonNode Written => Json("plan/calibration.json");

    private string[] Doubts => [.. Written["warnings"].AsArray().Select(warning => (string)warning["code"])];

    [Fact]
    public void A_plan_gives_the_times_that_the_records_were_made_from()
    {
        WriteCalls(4000, (x, y, call) => call % 20 == 0 ? 38 : 3 + MadeRecords.Straight(x, y));
        Run($"{Calibrate} -o ~fit").Succeeded();
        Write("points.csv", Made.Sites(("near", 1500, 500), ("far", 4500, 500)));

        Solve("evaluate ~points.csv --equal-demand --existing ~stations.csv --calibration ~fit/calibration.json");

        Assert.Equal(4.5, AreaValues("minutes")["near"], 0.2);
        Assert.Equal(9, AreaValues("minutes")["far"], 0.2);
        Assert.Equal(100 * (8 / 9.0 - 0.5), AreaValues("within_target_percent")["far"], 3.0);
        Assert.InRange((int)Json("fit/calibration.json")["records"]["left_out"]["wild"], 170, 200);
    }

    [Fact]
    public void The_advice_carries_the_target_over_to_plans()
    {
        WriteCalls(200, (x, y, _) => 3 + MadeRecords.Straight(x, y));

        Assert.Contains(
            "calibration.json --target 6 to any plan",
            Run($"{Calibrate} --target 6").Succeeded().Out.Replace("\"", "")
        );
    }

    [Fact]
    public void With_no_areas_a_distant_station_is_said_to_be_far_from_the_calls()
    {
        WriteCalls(200, (x, y, _) => 3 + MadeRecords.Straight(x, y));
        Write("stations.csv", Made.Sites(("Near", 500, 500), ("Remote", 60_000, 500)));

        Assert.Contains("lies far from the calls, and still counts: Remote", Run(Calibrate).Succeeded().Error);
    }

    [Fact]
    public void The_check_is_on_the_later_calls_and_tells_of_a_service_that_changed()
    {
        WriteCalls(1000, (x, y, call) => (call < 500 ? 3 : 6) + MadeRecords.Straight(x, y));

        Run(Calibrate).Succeeded();

        var check = Written["check"];
        var missed =
            (double)check["all"]["recorded"]["mean_minutes"] - (double)check["all"]["calibrated"]["mean_minutes"];
        Assert.Equal("2024-01-21", (string)check["checked_from"]);
        Assert.Equal(3, missed, 0.5);
        Assert.Equal(["check-missed"], Doubts);
    }

    [Fact]
    public void Where_distance_explains_nothing_it_says_that_moving_stations_may_do_little()
    {
        WriteCalls(1000, (_, _, _) => 7);

        Assert.Contains("Moving stations may do little", Run(Calibrate).Succeeded().Error);
        Assert.Equal(["distance-explains-little"], Doubts);
    }

    [Fact]
    public void Too_few_calls_are_refused_with_the_number_needed_and_why_rows_were_lost()
    {
        WriteCalls(160, (_, _, call) => call < 20 ? 0 : 5);

        var ran = Run(Calibrate);

        Assert.Equal(2, ran.Exit);
        Assert.Contains("has 140 calls that can be used, and a calibration needs at least 150", ran.Error);
        Assert.Contains("20 with a time of zero or less", ran.Error);
    }

    // The squares make a U: up one arm, across the top and down the other, whose foot is near the station by air.
    [Theory]
    [InlineData(true, "", "adjacency")]
    [InlineData(false, "", "direct")]
    [InlineData(true, "--travel direct", "direct")]
    public void The_source_of_travel_that_does_better_is_kept(bool goesRound, string option, string source)
    {
        var squares = Enumerable.Range(0, 9).Where(square => square is not (1 or 4));
        Write("u.json", Made.Collection(squares.Select(k => Made.Area($"A{k}", Made.Box(k % 3 * 1000, k / 3 * 1000)))));
        double Round(double x, double y) => 1.5 * (x < 2000 ? x - 500 + y - 500 : 6500 - y) / 1000;
        var minutes = goesRound ? Round : (Func<double, double, double>)MadeRecords.Straight;
        Write("calls.csv", MadeRecords.Calls(1500, 3000, 3000, (x, y, _) => 3 + minutes(x, y)));

        Run($"calibrate ~u.json {MadeRecords.Options} {option}").Succeeded();

        Assert.Equal(source, (string)Written["travel"]["source"]);
        Assert.InRange((int)Written["records"]["left_out"]["outside_areas"], 280, 390);
    }

    [Fact]
    public void Without_areas_calls_are_timed_on_the_roads_and_a_plan_needs_those_roads_too()
    {
        Write("roads.json", Made.Collection(Made.Feature(Made.Line(0, 0, 9000, 0), new { kmh = 20 })));
        Write("stations.csv", Made.Sites(("S", 0, 0)));
        Write("calls.csv", MadeRecords.Calls(1000, 6000, 1, (x, _, _) => 2 + 3 * x / 1000));
        Write("points.csv", Made.Sites(("P", 2000, 0)));
        Run($"{Calibrate} --roads ~roads.json --roads-speed-field kmh -o ~fit").Succeeded();
        var evaluate =
            "evaluate ~points.csv --equal-demand --existing ~stations.csv --calibration ~fit/calibration.json";

        Assert.Contains("Give --roads roads.json here too", Run(evaluate).Error);
        Assert.Equal(8, (double)Solve($"{evaluate} --roads ~roads.json")["mean_minutes"], 0.4);
    }

    [Fact]
    public void The_files_repeat_on_any_number_of_threads_and_hold_no_incident()
    {
        WriteCalls(300, (x, y, _) => 3 + MadeRecords.Straight(x, y));

        Run($"{Calibrate} --threads 1 -o ~one").Succeeded();
        Run($"{Calibrate} --threads 3 -o ~three").Succeeded();

        Assert.Equal(Hashes("one"), Hashes("three"));
        var text = File.ReadAllText(At("one/calibration.json")) + File.ReadAllText(At("one/report.html"));
        Assert.All(File.ReadLines(At("calls.csv")).Skip(1), line =>
            Assert.DoesNotContain(line.Split(',')[2][..9], text)
        );
    }

    [Fact]
    public void Inspect_prints_a_command_that_calibrates_on_the_records()
    {
        var rows = MadeRecords.Calls(200, 5000, 2000, (x, y, _) => 60 * (3 + MadeRecords.Straight(x, y)));
        Write("calls.csv", rows.Replace("date,took", "Call Date,Response Time") + "2024-02-01T00:00:00,300,n/a,error");

        var command = (string)JsonNode.Parse(Run("inspect ~calls.csv --json").Succeeded().Out)["layers"][0]["command"];
        Run(command["pmedian ".Length..].Replace('"', '\'').Replace(" stations.csv", " ~stations.csv")).Succeeded();

        Assert.Contains("--incidents-seconds \"Response Time\" --incidents-start \"Call Date\"", command);
        Assert.Equal(200, (int)Written["records"]["used"]);
    }

    [Fact]
    public void The_library_calibrates_and_plans()
    {
        WriteCalls(1000, (x, y, _) => 3 + MadeRecords.Straight(x, y));
        var today = new Scenario { Existing = At("stations.csv") };

        var result = Planner.Calibrate(
            today with
            {
                Incidents = At("calls.csv"),
                IncidentsMinutes = "took",
            },
            At("fit")
        );
        var plan = Planner.Solve(
            today with
            {
                Areas = Write("points.csv", Made.Sites(("P", 2500, 500))),
                EqualDemand = true,
                Add = 0,
                Calibration = result.File,
            }
        );

        Assert.Empty(result.Warnings);
        Assert.Equal(6, plan.Times.MeanMinutes, 0.3);
    }

    [Theory]
    [InlineData("calibrate --incidents ~calls.csv", "--existing FILE")]
    [InlineData("calibrate --existing ~stations.csv", "--incidents FILE")]
    [InlineData($"{Calibrate} --incidents-seconds took", "each gives the recorded time")]
    [InlineData("calibrate --existing ~s --incidents ~c --incidents-arrived at", "needs --incidents-start")]
    [InlineData($"{Calibrate} --travel adjacency", "needs areas")]
    [InlineData($"{Calibrate} --matrix ~m.csv", "needs areas")]
    [InlineData($"{Calibrate} --turnout 1", "--turnout")]
    public void Options_that_cannot_serve_are_refused(string command, string expected)
    {
        var ran = Run(command);

        Assert.Equal(2, ran.Exit);
        Assert.Contains(expected, ran.Error);
    }

    private void WriteCalls(int count, Func<double, double, int, double> minutes) =>
        Write("calls.csv", MadeRecords.Calls(count, 5000, 2000, minutes));
}
