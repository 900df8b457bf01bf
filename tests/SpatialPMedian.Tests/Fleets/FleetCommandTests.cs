namespace SpatialPMedian.Tests.Fleets;

/// <summary>Three kilometre squares in a row, with a station in the middle of each end one: 3 minutes apart.</summary>
public class FleetCommandTests : Desk
{
    private const string Short = "--simulated-calls 20000";
    private const string Town = $"fleet ~areas.json --existing ~stations.csv {Short}";
    private const string Calls = "--calls-per-day 24 --job-minutes 60";

    public FleetCommandTests()
    {
        Write("areas.json", Made.Strip(100, 100, 100));
        WriteStations("2", "1");
        Write("sites.csv", Made.Sites(("Middle", 1500, 500)));
    }

    private JsonNode Record => Json("plan/fleet.json");

    [Fact]
    public void One_station_gives_Erlangs_figures_through_the_command()
    {
        // 36 calls a day of an hour each are a load of 1.5.
        Write("areas.json", Made.Strip(100));
        WriteStations("3", "0");
        const string Command =
            "fleet ~areas.json --existing ~stations.csv --vehicles-field crews --target 0.001 "
            + "--calls-per-day 36 --job-minutes 60 --simulated-calls 400000";

        var waiting = Fleet(Command)["today"];
        Assert.Equal(23.68, (double)waiting["all_busy_percent"], 0.6);
        Assert.Equal(0.1579 * 60, (double)waiting["mean_minutes"], 2 * (double)waiting["margin"]["mean_minutes"]);

        var losing = Fleet($"{Command} --when-busy lose")["today"];
        var margin = (double)losing["margin"]["within_target_percent"];
        Assert.Equal(100 - 13.43, (double)losing["within_target_percent"], 2 * margin);
        Assert.Equal(100 - 13.43, (double)losing["stations"][0]["calls_percent"], 2 * margin);
        Assert.Equal(50 * (1 - 0.1343), (double)losing["stations"][0]["busy_percent"], 0.3);
    }

    [Fact]
    public void Idle_crews_give_the_figures_of_evaluate()
    {
        var today = Fleet($"{Town} --calls-per-day 0.001 --job-minutes 1 --turnout 1 --target 2")["today"];

        Assert.Equal(2, (int)today["vehicle_count"]);
        Assert.Equal(1 + 1.5 / 3, (double)today["mean_minutes"], 0.02);
        Assert.Equal(2.5, (double)today["p90_minutes"], 0.001);
        Assert.Equal(200 / 3.0, (double)today["within_target_percent"], 1.0);
        Assert.Equal(0, (double)today["not_nearest_percent"], 0.01);
    }

    [Fact]
    public void Each_count_gets_a_plan_on_the_stations_and_candidates()
    {
        var record = Fleet($"{Town} --calls-per-day 1 --job-minutes 5 --candidates ~sites.csv --vehicles 1,3");

        Assert.Equal(["West 0 East 0 Middle 1", "West 1 East 1 Middle 1"], record["plans"].AsArray().Select(Placing));
        Assert.Equal("West 1 East 1", Placing(record["today"]));
        Assert.Equal([0, 0, 1], Layer("fleet_stations").Select(station => (int)station["vehicles_1"]));
        Assert.Equal([1, 1, 0], Layer("fleet_stations").Select(station => (int)station["vehicles_today"]));
        Assert.Contains("no proof", File.ReadAllText(At("plan/report.html")));
    }

    [Fact]
    public void The_aim_decides_the_placing()
    {
        Write("areas.json", Made.Strip(300, 100, 100));
        Write("sites.csv", Made.Sites(("West", 500, 500), ("Middle", 1500, 500)));
        var command =
            $"fleet ~areas.json --candidates ~sites.csv --vehicles 1 {Short} --calls-per-day 1 --job-minutes 1";

        Assert.Equal("West 1", Placing(Fleet(command)["plans"][0]));
        Assert.Equal("Middle 1", Placing(Fleet($"{command} --objective coverage --target 2")["plans"][0]));
        Assert.Null(Record["today"]);
    }

    [Fact]
    public void The_map_of_late_calls_adds_up_to_the_fleets_figure()
    {
        var today = Fleet($"{Town} {Calls} --vehicles-field crews --target 1")["today"];

        var areas = Layer("fleet_areas");
        var late = areas.Sum(area => (int)area["calls"] * (double)area["late_percent"]) / 20_000;
        Assert.Equal(100 - (double)today["within_target_percent"], late, 0.001);
        Assert.Equal(100, (double)areas[1]["late_percent_today"]);
    }

    [Fact]
    public void A_plans_stations_can_be_staffed_in_its_own_folder_and_a_fleet_can_be_passed_back()
    {
        Solve("solve ~areas.json -p 3");
        var placed = Fleet($"fleet ~areas.json --existing ~plan/stations.geojson {Calls} {Short} --vehicles 5");
        var mean = (double)placed["plans"][0]["mean_minutes"];

        Run(
                "fleet ~areas.json --existing ~plan/fleet_stations.geojson --vehicles-field vehicles_5 "
                    + $"{Calls} {Short} -o ~again"
            )
            .Succeeded();

        Assert.Equal(mean, (double)Json("again/fleet.json")["today"]["mean_minutes"], 1e-4);
    }

    [Fact]
    public void A_fleet_that_cant_keep_up_has_no_figures_and_the_least_that_could_is_named()
    {
        var record = Fleet($"{Town} --calls-per-day 84 --job-minutes 60 --vehicles 3..5");

        Assert.Equal([false, true, true], record["plans"].AsArray().Select(plan => (bool)plan["keeps_up"]));
        Assert.Null(record["today"]["mean_minutes"]);
        Assert.Equal(4, (int)record["least_vehicles"]);
        Assert.Contains("at least 4 vehicles", record["warnings"].ToJsonString());
    }

    [Fact]
    public void Where_no_fleet_keeps_up_there_is_no_plan_unless_calls_can_be_lost()
    {
        var command = $"{Town} --calls-per-day 84 --job-minutes 60";

        var ran = Run(command);

        Assert.Equal(3, ran.Exit);
        Assert.Contains("at least 4 vehicles", ran.Error);
        Assert.InRange((double)Fleet($"{command} --when-busy lose")["today"]["all_busy_percent"], 55, 62);
        Assert.Equal(4, (int)Record["least_vehicles"]);
    }

    [Fact]
    public void The_record_runs_again_to_the_same_bytes_on_any_number_of_threads()
    {
        var first = Fleet($"{Town} {Calls} --candidates ~sites.csv --vehicles 3..4 --seed 7 --threads 1");

        Run("fleet --scenario ~plan/fleet.json --threads 3 -o ~again").Succeeded();

        Assert.Equal(Hashes("plan", "fleet.json"), Hashes("again", "fleet.json"));
        Assert.True(JsonNode.DeepEquals(first["plans"], Json("again/fleet.json")["plans"]));
    }

    [Fact]
    public void The_library_gives_the_commands_figures_and_files()
    {
        var record = Fleet($"{Town} {Calls} --vehicles 4");
        var scenario = new Scenario
        {
            Areas = At("areas.json"),
            Existing = At("stations.csv"),
            CallsPerDay = 24,
            JobMinutes = 60,
            Vehicles = "4",
            SimulatedCalls = 20_000,
        };

        var results = Planner.SolveFleets(scenario);
        Planner.WriteFleets(results, At("library"));

        Assert.Equal((double)record["plans"][0]["mean_minutes"], results.Plans[0].MeanMinutes);
        Assert.Equal([2, 2], results.Plans[0].Stations.Select(station => station.Vehicles));
        Assert.Equal(Hashes("plan", "fleet.json"), Hashes("library", "fleet.json"));
        Assert.Contains("--vehicles", Assert.Throws<BadInputException>(() => Planner.Solve(scenario)).Message);
    }

    [Fact]
    public void The_buildings_of_one_station_add_up_their_vehicles()
    {
        Write(
            "stations.csv",
            $"crews,lon,lat\n2,{Made.Lon(500)},0.004\n1,{Made.Lon(530)},0.004\n4,{Made.Lon(2500)},0.004\n"
        );

        Assert.Equal("1 3 3 4", Placing(Fleet($"{Town} {Calls} --vehicles-field crews")["today"]));
    }

    [Theory]
    [InlineData("1.5", "whole number")]
    [InlineData("", "Fill it in")]
    [InlineData("-1", "-1")]
    [InlineData("25000", "5,000")]
    [InlineData("0", "No station has a vehicle")]
    public void A_count_of_vehicles_that_cant_be_one_is_refused(string vehicles, string message)
    {
        WriteStations(vehicles, "0");

        var ran = Run($"{Town} {Calls} --vehicles-field crews");

        Assert.Equal(2, ran.Exit);
        Assert.Contains(message, ran.Error);
    }

    [Theory]
    [InlineData($"{Town} --calls-per-day 24", "--job-minutes")]
    [InlineData($"{Town} {Calls} --vehicles 9..3", "rising range")]
    [InlineData($"{Town} {Calls} --vehicles 1..2000000000", "at most 100")]
    [InlineData($"{Town} {Calls} --vehicles 6000", "at most 5,000")]
    [InlineData($"{Town} {Calls} --vehicles-field pumps", "crews")]
    [InlineData($"{Town} {Calls} --objective center", "median or coverage")]
    [InlineData($"{Town} {Calls} --candidates ~sites.csv", "--vehicles N")]
    [InlineData($"fleet ~areas.json {Calls} --vehicles 3", "--candidates")]
    [InlineData($"fleet --existing ~stations.csv {Calls}", "file of areas")]
    [InlineData("solve ~areas.json -p 2 --vehicles 3", "--vehicles")]
    public void A_question_that_cant_be_answered_is_refused_with_its_mend(string command, string message)
    {
        var ran = Run(command);

        Assert.Equal(2, ran.Exit);
        Assert.Contains(message, ran.Error);
    }

    private static string Placing(JsonNode fleet) =>
        string.Join(
            ' ',
            fleet["stations"].AsArray().Select(station => $"{station["station_id"]} {station["vehicles"]}")
        );

    private void WriteStations(string west, string east) =>
        Write(
            "stations.csv",
            "id,lon,lat,crews\n"
                + $"West,{Made.Lon(500):R},{Made.Lat(500):R},{west}\n"
                + $"East,{Made.Lon(2500):R},{Made.Lat(500):R},{east}\n"
        );

    private JsonNode Fleet(string command)
    {
        Run(command).Succeeded();
        return Record;
    }
}
