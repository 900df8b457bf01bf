namespace SpatialPMedian.Tests.Response;

public class CalibratedPlanTests : Desk
{
    private const string Today = "--existing ~stations.csv --calibration ~calibration.json";

    public CalibratedPlanTests()
    {
        Write("calibration.json", MadeRecords.Calibration().ToJsonString());
        Write("stations.csv", MadeRecords.OneStation);
        Write("strip.json", Made.Strip(100, 0, 300));
    }

    [Fact]
    public void Minutes_are_expected_ones_and_shares_come_from_the_scatter()
    {
        var summary = Solve($"evaluate ~strip.json --demand pop {Today} --target 5");

        // The station's own square is no nearer than two thirds of the radius of a circle of its size.
        var own = 3 + 1.5 * 2 / 3 / Math.Sqrt(Math.PI);
        var within = 25 * (5 / own - 0.5) + 75 * (5 / 5.5 - 0.5);
        Assert.Equal(own, AreaValues("minutes")["A"], 0.01);
        Assert.Equal(100 * (5 / 5.5 - 0.5), AreaValues("within_target_percent")["C"], 0.1);
        Assert.Equal(0.25 * own + 0.75 * 5.5, (double)summary["mean_minutes"], 0.001);
        Assert.Equal(within, (double)summary["within_target_percent"], 0.01);
        Assert.Equal(5.5 * (0.5 + 0.65 / 0.75), (double)summary["p90_minutes"], 0.001);
        Assert.Empty(WarningCodes);
    }

    [Theory]
    [InlineData("median", "auto exact enumerate", "swap rrh rh1 rh2 myopic neighborhood exchange lagrangian")]
    [InlineData("coverage", "auto exact", "")]
    [InlineData("center", "auto exact", "")]
    public void The_search_finds_and_proves_what_enumeration_finds(string aim, string proving, string others)
    {
        foreach (var seed in Enumerable.Range(1, 4))
        {
            var town = new Town(seed);
            Write("town.csv", town.Table);
            var target = 4.0 + seed;
            var values = town.Plans(3).Select(plan => town.Value(plan, aim, target)).ToList();
            var best = aim == "coverage" ? values.Max() : values.Min();

            string[] methods =
            [
                .. proving.Split(' '),
                .. seed == 1 ? others.Split(' ', StringSplitOptions.RemoveEmptyEntries) : [],
            ];
            foreach (var method in methods)
            {
                var plan = Planner.Solve(
                    ScenarioFor(aim, target) with
                    {
                        Stations = 3,
                        Method = Enum.Parse<Method>(method, true),
                    }
                );

                var own = town.Value([.. plan.Stations.Select(station => int.Parse(station.Id))], aim, target);
                Assert.Equal(own, plan.ObjectiveValue, 1e-5 * best);
                if (proving.Contains(method))
                    Assert.True(plan.ProvedOptimal && Math.Abs(own - best) <= 1e-5 * best, $"{method}, seed {seed}");
            }
        }
    }

    [Fact]
    public void Fewest_and_a_limit_on_minutes_go_by_the_expected_minutes()
    {
        var town = new Town(5);
        Write("town.csv", town.Table);
        bool Reaches(int[] plan) => town.Value(plan, "center", 0) <= 5.8;
        var fewest = Enumerable.Range(1, 14).First(count => town.Plans(count).Any(Reaches));

        var limited = Planner.Solve(ScenarioFor("coverage", 4) with { Stations = fewest, MaxMinutes = 5.8 });

        Assert.Equal(fewest, Planner.Solve(ScenarioFor("fewest", 5.8)).Stations.Count);
        var best = town.Plans(fewest).Where(Reaches).Max(plan => town.Value(plan, "coverage", 4));
        Assert.Equal(best, limited.ObjectiveValue, 1e-5 * best);
    }

    [Fact]
    public void Where_every_plan_is_sure_to_be_in_time_coverage_takes_the_quickest()
    {
        var town = new Town(6);
        Write("town.csv", town.Table);

        var plan = Planner.Solve(ScenarioFor("coverage", 60) with { Stations = 3 });

        var own = town.Value([.. plan.Stations.Select(station => int.Parse(station.Id))], "median", 0);
        Assert.Equal(town.Plans(3).Min(other => town.Value(other, "median", 0)), own, 0.01);
    }

    [Fact]
    public void A_plan_that_leans_on_trips_longer_than_any_record_says_for_how_much_demand()
    {
        Write("strip.json", Made.Strip(300, 0, 0, 0, 0, 0, 100));

        Solve($"evaluate ~strip.json --demand pop {Today}");

        Assert.StartsWith("25% of the demand", Warning("beyond-records"));
        Assert.Equal(10, AreaValues("minutes")["G"], 0.01);
    }

    [Theory]
    [InlineData("--speed 30", "fitted with --speed 40, so its curve would not hold for --speed 30")]
    [InlineData("--travel adjacency", "fitted with --travel direct")]
    [InlineData("--contiguity queen", "fitted without --contiguity")]
    [InlineData("--roads ~strip.json", "with no --roads")]
    [InlineData("--turnout 1", "already hold the turnout")]
    [InlineData("--turnout-field crew", "already hold the turnout")]
    public void Other_travel_settings_are_refused(string option, string expected)
    {
        var ran = Run($"evaluate ~strip.json --demand pop {Today} {option}");

        Assert.Equal(2, ran.Exit);
        Assert.Contains(expected, ran.Error);
    }

    [Theory]
    [InlineData("format_version", "2", "Use a newer pmedian")]
    [InlineData("curve", """{"modelled_minutes":[0,2],"expected_minutes":[5,3]}""", "does not always rise")]
    [InlineData("curve", """{"modelled_minutes":[],"expected_minutes":[]}""", "start at 0")]
    [InlineData("scatter", """{"power":2,"shares":[0,1],"deviations":[-1,1]}""", "power")]
    [InlineData("scatter", """{"power":1,"shares":[0,1],"deviations":[1,-1]}""", "rising order")]
    [InlineData("travel", """{"source":"direct","speed":0}""", "--speed must be")]
    [InlineData("check", "null", "$.check")]
    public void A_damaged_calibration_is_refused(string key, string value, string expected)
    {
        var calibration = MadeRecords.Calibration();
        calibration[key] = JsonNode.Parse(value);
        Write("calibration.json", calibration.ToJsonString());

        var ran = Run($"evaluate ~strip.json --demand pop {Today}");

        Assert.Equal(2, ran.Exit);
        Assert.Contains(expected, ran.Error);
    }

    [Fact]
    public void A_summary_and_a_batch_run_the_calibrated_plan_again()
    {
        var mean = (double)Solve("solve ~strip.json --demand pop -p 1 --calibration ~calibration.json")["mean_minutes"];

        Run("solve --scenario ~plan/summary.json -o ~again").Succeeded();
        Run("batch ~strip.json --demand pop -p 1 --calibration ~calibration.json -o ~batch").Succeeded();

        Assert.InRange(mean, 4, 4.1);
        Assert.Equal(mean, (double)Json("again/summary.json")["mean_minutes"]);
        Assert.Equal(mean, (double)Json("batch/strip/summary.json")["mean_minutes"]);
    }

    [Fact]
    public void The_terminal_and_the_report_say_what_the_minutes_are()
    {
        var plain = Run("evaluate ~strip.json --demand pop --existing ~stations.csv -o ~plain").Succeeded().Out;
        var calibrated = Run($"evaluate ~strip.json --demand pop {Today}").Succeeded().Out;

        Assert.All([plain, File.ReadAllText(At("plain/report.html"))], text =>
            Assert.Contains("modelled driving times, not responses", text)
        );
        var report = File.ReadAllText(At("plan/report.html"));
        Assert.All([calibrated, report], text => Assert.Contains("expected recorded times", text));
        Assert.Contains("On 586 calls that it was not fitted to", report);
        Assert.DoesNotContain("No time is counted", report);
    }

    [Fact]
    public void A_stored_calibration_of_version_1_opens()
    {
        var stored = Here.Beside("Project/Stored/calibration-1/calibration.json");
        var atStation = (double)JsonNode.Parse(File.ReadAllText(stored))["curve"]["expected_minutes"][0];

        var summary = Solve($"evaluate ~stations.csv --equal-demand --existing ~stations.csv --calibration '{stored}'");

        Assert.Equal(atStation, (double)summary["mean_minutes"]);
    }

    [Fact]
    public void Straight_lines_serve_polygons_without_a_calibration_too()
    {
        Write("apart.json", Made.Collection(Made.Area("A", Made.Box(0, 0)), Made.Area("B", Made.Box(3000, 4000))));

        Solve("evaluate ~apart.json --demand pop --existing ~stations.csv --travel direct");

        Assert.Equal(7.5, AreaValues("minutes")["B"], 0.01);
        Assert.Equal("direct", (string)Summary["scenario"]["travel"]);
        Assert.Null(Summary["link_count"]);
    }

    private Scenario ScenarioFor(string aim, double target) =>
        new()
        {
            Areas = At("town.csv"),
            Demand = "pop",
            Calibration = At("calibration.json"),
            Objective = Enum.Parse<Objective>(aim, ignoreCase: true),
            Target = target,
        };

    /// <summary>Fourteen points at random, whose plans are measured here by plain geometry.</summary>
    private sealed class Town
    {
        private readonly (double X, double Y, int Pop)[] points;

        public Town(int seed)
        {
            var random = new Random(seed);
            points =
            [
                .. Enumerable
                    .Range(0, 14)
                    .Select(_ => (7000 * random.NextDouble(), 7000 * random.NextDouble(), random.Next(1, 900))),
            ];
        }

        public string Table =>
            "id,pop,lon,lat\n"
            + string.Concat(
                points.Select((point, id) => $"{id},{point.Pop},{Made.Lon(point.X):R},{Made.Lat(point.Y):R}\n")
            );

        public IEnumerable<int[]> Plans(int count) =>
            Enumerable
                .Range(0, 1 << points.Length)
                .Where(bits => int.PopCount(bits) == count)
                .Select(bits => Enumerable.Range(0, points.Length).Where(site => (bits >> site & 1) == 1).ToArray());

        public double Value(int[] plan, string aim, double target)
        {
            double Minutes((double X, double Y, int Pop) to) =>
                MadeRecords.Expected(
                    plan.Min(site => 0.0015 * double.Hypot(points[site].X - to.X, points[site].Y - to.Y))
                );

            return aim switch
            {
                "median" => points.Sum(point => point.Pop * Minutes(point)),
                "coverage" => points.Sum(point => point.Pop * MadeRecords.ChanceWithin(Minutes(point), target)),
                _ => points.Max(Minutes),
            };
        }
    }
}
