namespace SpatialPMedian.Tests.Fleets;

/// <summary>
/// Two stations 6 minutes apart, and calls 1.5 minutes from the western one and 4.5 from the eastern.
/// </summary>
public class ReplayCommandTests : Desk
{
    private const string Clocks = "--incidents-start sent --incidents-arrived arrived --incidents-call call";
    private const string Records = $"--existing ~stations.csv --incidents ~calls.csv {Clocks}";
    private const string Replay = $"fleet {Records} --incidents-cleared cleared";

    private static readonly DateTime Start = new(2024, 5, 1, 0, 10, 0);

    private readonly List<string> rows = ["call,sent,arrived,cleared,lon,lat"];

    public ReplayCommandTests() => Write("stations.csv", Made.Sites(("West", 0, 0), ("East", 4000, 0)));

    [Fact]
    public void A_vehicle_that_never_arrived_keeps_its_station_busy()
    {
        for (var hour = 0; hour < 30; hour++)
        {
            Add($"cancelled {hour}", 60 * hour, arrives: null, clears: 12);
            Add($"real {hour}", 60 * hour + 10, arrives: 3, clears: 28.5);
        }

        var record = Fleet(Replay);

        var today = record["today"];
        Assert.Equal(4.5, (double)today["mean_minutes"], 0.001);
        Assert.Equal(100, (double)today["not_nearest_percent"]);
        Assert.Equal(20, (double)today["stations"][0]["busy_percent"], 0.3);
        Assert.Equal(50, (double)today["stations"][1]["busy_percent"], 0.7);
        Assert.Equal(3, (double)record["calls"]["recorded_mean_minutes"], 0.001);
    }

    [Fact]
    public void A_call_takes_as_many_vehicles_as_it_did_and_the_next_waits_for_one()
    {
        for (var hour = 0; hour < 30; hour++)
        {
            Add($"fire {hour}", 60 * hour, arrives: 9, clears: 49);
            Add($"fire {hour}", 60 * hour, arrives: 4, clears: 24);
            Add($"alarm {hour}", 60 * hour + 10, arrives: 4, clears: 9);
        }

        // The first to arrive was busy for 20 minutes, so the western vehicle is free again at 21.5.
        var today = Fleet(Replay)["today"];
        Assert.Equal((1.5 + 11.5 + 1.5) / 2, (double)today["mean_minutes"], 0.001);
        Assert.Equal(50, (double)today["all_busy_percent"]);
        Assert.Equal(50, (double)Fleet($"{Replay} --when-busy lose")["today"]["within_target_percent"]);
    }

    [Fact]
    public void Missing_weeks_dont_count_as_idle_time()
    {
        for (var hour = 0; hour < 100; hour++)
            Add($"{hour}", 60 * hour + (hour < 50 ? 0 : 70 * 1440), arrives: 3, clears: 31.5);

        var record = Fleet(Replay);

        Assert.Equal(50, (double)record["today"]["stations"][0]["busy_percent"], 0.01);
        Assert.Equal(24, (double)record["calls"]["per_day"], 0.01);
        Assert.Contains("gaps-in-records", record["warnings"].ToJsonString());
    }

    [Fact]
    public void A_call_that_was_never_closed_or_is_far_astray_bends_nothing()
    {
        for (var hour = 0; hour < 40; hour++)
            Add($"{hour}", 60 * hour, arrives: 3, clears: hour == 5 ? 9000 : 31.5);
        Add("geocoded to the next county", 130, arrives: 3, clears: 31.5, x: 90_000);
        Add("geocoded to another country", 250, arrives: 3, clears: 31.5, x: 2_000_000);

        var record = Fleet(Replay);

        Assert.Equal(1.5, (double)record["today"]["mean_minutes"], 0.001);
        Assert.Equal(50, (double)record["today"]["stations"][0]["busy_percent"], 0.01);
        Assert.Contains("calls-not-replayed", record["warnings"].ToJsonString());
        Assert.Contains("job-minutes-assumed", record["warnings"].ToJsonString());
    }

    [Fact]
    public void With_areas_each_call_is_timed_to_its_areas_point_and_needs_no_demand()
    {
        Write("areas.json", Made.Collection(Made.Feature(Made.Box(0, -500, 1600), new { id = "A" })));
        for (var hour = 0; hour < 30; hour++)
            Add($"{hour}", 60 * hour, arrives: 3, clears: 20);

        var today = Fleet($"fleet ~areas.json {Records} --job-minutes 1")["today"];

        Assert.Equal(0.8 * 1.5, (double)today["mean_minutes"], 0.001);
        Assert.Equal(30, (int)Assert.Single(Layer("fleet_areas"))["calls"]);
        Assert.Contains(
            "plays no part",
            Run($"fleet ~areas.json --demand pop {Records} --job-minutes 1").Succeeded().Error
        );
    }

    [Fact]
    public void Vehicles_are_placed_for_the_recorded_calls_and_the_record_runs_again()
    {
        for (var hour = 0; hour < 30; hour++)
            Add($"{hour / 2}-{hour % 2}", 60 * (hour / 2) + hour % 2, arrives: 3, clears: 20);

        var plan = Fleet($"{Replay} --vehicles 2")["plans"][0];
        Run("fleet --scenario ~plan/fleet.json -o ~again").Succeeded();

        Assert.Equal([2, 0], plan["stations"].AsArray().Select(station => (int)station["vehicles"]));
        Assert.Equal(Hashes("plan", "fleet.json"), Hashes("again", "fleet.json"));
    }

    [Theory]
    [InlineData($"fleet {Records}", "--incidents-cleared")]
    [InlineData($"{Replay} --calls-per-day 5", "can't go together")]
    [InlineData($"{Replay} --within-area", "needs areas")]
    [InlineData(Replay, "same moment")]
    public void A_replay_that_cant_be_made_is_refused(string command, string message)
    {
        Add("1", 0, arrives: 3, clears: 20);
        Add("2", 0, arrives: 4, clears: 20);
        Write("calls.csv", string.Join('\n', rows));

        var ran = Run(command);

        Assert.Equal(2, ran.Exit);
        Assert.Contains(message, ran.Error);
    }

    [Fact]
    public void With_a_calibration_todays_fleet_gives_the_recorded_times_and_only_changes_move_them()
    {
        var random = new Random(1);
        for (var call = 0; call < 1500; call++)
        {
            var x = random.Next(4000);
            var minutes = (3 + Math.Min(x, 4000 - x) / 500.0) * (0.6 + 0.8 * random.NextDouble());
            Add($"{call}", 90 * call, minutes, clears: 30, x);
        }
        Write("calls.csv", string.Join('\n', rows));
        Write("points.csv", Made.Sites(("A", 500, 0), ("B", 1800, 0), ("C", 3000, 0)));
        Run($"calibrate {Records} -o ~fit").Succeeded();
        const string Calibrated =
            "~points.csv --equal-demand --existing ~stations.csv --calibration ~fit/calibration.json --target 6";
        var recorded = Solve($"evaluate {Calibrated}");

        var record = Fleet(
            $"fleet {Calibrated} --calls-per-day 12 --job-minutes 20 --vehicles 2,6 --simulated-calls 60000"
        );

        var today = record["today"];
        Assert.Equal((double)recorded["mean_minutes"], (double)today["mean_minutes"], 0.002);
        Assert.Equal((double)recorded["p90_minutes"], (double)today["p90_minutes"], 0.002);
        Assert.Equal((double)recorded["within_target_percent"], (double)today["within_target_percent"], 0.3);
        Assert.Equal((double)today["mean_minutes"], (double)record["plans"][0]["mean_minutes"]);

        // With crews to spare, all that today's lose by being busy is saved.
        var held = (double)record["held_delay_minutes"];
        Assert.InRange(held, 0.4, 1.5);
        Assert.Equal((double)today["mean_minutes"] - held, (double)record["plans"][1]["mean_minutes"], 0.03);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void A_replay_of_slower_calls_than_were_calibrated_says_so(double slowness, bool isSaid)
    {
        void Record(double factor)
        {
            rows.RemoveRange(1, rows.Count - 1);
            for (var call = 0; call < 200; call++)
                Add($"{call}", 90 * call, factor * (3 + call % 20 / 5.0), clears: 30, x: 100 * (call % 20));
            Write("calls.csv", string.Join('\n', rows));
        }

        Record(1);
        Run($"calibrate {Records} -o ~fit").Succeeded();
        Record(slowness);

        var said = Run($"{Replay} --calibration ~fit/calibration.json").Succeeded().Out;

        Assert.Equal(isSaid, said.Contains("fitted to quicker calls than these"));
    }

    [Fact]
    public void Inspect_prints_a_replay_that_runs_and_a_range_tells_what_moving_todays_vehicles_gains()
    {
        for (var hour = 0; hour < 30; hour++)
        {
            Add($"first {hour}", 60 * hour, arrives: 2, clears: 22);
            Add($"second {hour}", 60 * hour + 10, arrives: 5, clears: 25);
        }
        rows[0] = "call,dispatched,arrived,cleared,lon,lat";
        Write("calls.csv", string.Join('\n', rows));
        var advice = Run("inspect ~calls.csv")
            .Succeeded()
            .Out.Split('\n')
            .Single(line => line.Contains("pmedian fleet"));
        var command = advice.Trim()["pmedian ".Length..].Replace('"', '\'').Replace(" stations.csv", " ~stations.csv");

        var said = Run($"{command} --vehicles 2..3").Succeeded().Out;

        // Today every second call is answered from the east. With both vehicles in the west, none is.
        Assert.Contains("are 100.0% and 3.00 minutes. Moving those alone gives 100.0% and 1.50 minutes.", said);
    }

    [FactNeeding("shared")]
    public void San_Franciscos_engines_calibrated_on_the_earlier_half_give_the_later_halfs_mean()
    {
        const int Dispatched = 4;
        var lines = File.ReadAllLines(Here.Shared("incidents/san-francisco/responses.csv"));
        var engines = lines
            .Where(line => line.Contains(",3,ENGINE,"))
            .OrderBy(line => line.Split(',')[Dispatched])
            .ToList();
        Write("earlier.csv", string.Join('\n', [lines[0], .. engines[..(engines.Count / 2)]]));
        Write("later.csv", string.Join('\n', [lines[0], .. engines[(engines.Count / 2)..]]));
        var options =
            $"--existing '{Here.Shared("incidents/san-francisco/stations.csv")}' --incidents-call call_number "
            + "--incidents-start dispatch_timestamp --incidents-arrived on_scene_timestamp --target 5";
        Run($"calibrate --incidents ~earlier.csv {options} -o ~fit").Succeeded();

        Run(
                $"fleet --incidents ~later.csv {options} --incidents-cleared available_timestamp "
                    + "--calibration ~fit/calibration.json"
            )
            .Succeeded();

        var today = Json("plan/fleet.json")["today"];
        Assert.Equal(4.12, (double)today["mean_minutes"], 0.05 * 4.12);
        Assert.Equal(81.3, (double)today["within_target_percent"], 4.0);
    }

    private void Add(string call, double minute, double? arrives, double clears, double x = 1000)
    {
        string Stamp(double? later) => later is null ? "" : $"{Start.AddMinutes(minute + later.Value):s}";

        rows.Add($"{call},{Stamp(0)},{Stamp(arrives)},{Stamp(clears)},{Made.Lon(x):R},0");
    }

    private JsonNode Fleet(string command)
    {
        Write("calls.csv", string.Join('\n', rows));
        Run(command).Succeeded();
        return Json("plan/fleet.json");
    }
}
