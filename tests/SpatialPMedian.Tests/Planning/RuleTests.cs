using System.Text.RegularExpressions;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Planning;

/// <summary>
/// Rules that meet one another. Five kilometre squares in a row, 1.5 minutes apart, have stations today in the first
/// two.
/// </summary>
public partial class RuleTests : Desk
{
    public RuleTests()
    {
        Write("a.json", Strip(10, 20, 10, 10, 50));
        Write("now.csv", Sites(("S", 500, 500), ("T", 1500, 500)));
    }

    [Fact]
    public void An_excluded_id_that_is_both_an_areas_and_a_stations_says_which_was_taken()
    {
        Write("now.csv", Sites(("E", 500, 500)));
        var ran = Run("solve ~a.json --existing ~now.csv --add 1 --exclude E").Succeeded();
        Assert.Equal(["existing:E", "D"], StationIds);
        Assert.Contains("give --exclude existing:E.", ran.Error);
    }

    [Theory]
    [InlineData("--move 1 --exclude T", "S E")]
    [InlineData("--move 1 --exclude T -p 2", "S E")]
    [InlineData("--move 2 --exclude T", "B E")]
    [InlineData("--move 0 --exclude T", "S")]
    [InlineData("--move 1 --exclude S --exclude T", "D")]
    [InlineData("--move 1 --exclude T --add 1 --exclude D", "S B E")]
    public void An_excluded_station_is_the_first_to_move_and_closes_if_none_may(string options, string stations)
    {
        Write("a.json", Strip(10, 21, 10, 12, 50));
        Solve($"solve ~a.json --existing ~now.csv {options}");
        Assert.Equal(stations, string.Join(' ', StationIds));
    }

    [Fact]
    public void Where_nothing_can_be_built_the_areas_need_no_capacity()
    {
        Write("now.csv", $"id,lon,lat,beds\nS,{Lon(500)},0.004,100\nT,{Lon(1500)},0.004,100\n");
        Solve("solve ~a.json --existing ~now.csv -p 1 --exclude T --capacity-field beds");
        Assert.Equal(["S"], StationIds);
    }

    [Fact]
    public void Before_is_measured_under_the_same_capacities()
    {
        // T can take only E. S takes the rest, at 0, 1.5, 3 and 4.5 minutes.
        var summary = Solve("solve ~a.json --existing ~now.csv --add 1 --capacity 50");
        Assert.Equal((20 * 1.5 + 10 * 3 + 10 * 4.5 + 50 * 4.5) / 100, (double)summary["before"]["mean_minutes"], 1e-4);
    }

    [Fact]
    public void Stations_too_small_for_todays_demand_are_measured_without_capacities_and_the_run_says_so()
    {
        Write("a.json", Strip(30, 30, 30, 30, 30));
        var ran = Run("solve ~a.json --existing ~now.csv --add 1 --capacity 60").Succeeded();
        Assert.Equal((1.5 + 3 + 4.5) / 5, (double)Summary["before"]["mean_minutes"], 1e-4);
        Assert.Contains("nearest station, however full", ran.Error);
    }

    [Fact]
    public void The_fewest_stations_meet_the_only_time_that_was_given()
    {
        var summary = Solve("solve ~a.json --objective fewest --max-minutes 30 --speed 5");
        Assert.Equal(["C"], StationIds);
        Assert.Equal(30, (double)summary["scenario"]["target"]);
    }

    [Theory]
    [InlineData("-p 1", "--max-minutes 2")]
    [InlineData("--candidates ~now.csv --objective fewest", "--target 4")]
    [InlineData("--candidates ~now.csv --objective fewest", "--max-minutes 4")]
    [InlineData("--candidates ~now.csv --objective fewest", "--target 4 --max-minutes 4.2")]
    [InlineData("--candidates ~ends.csv --objective fewest --capacity 50", "--target 2")]
    [InlineData("--existing ~now.csv --move 1 --keep S --keep T", "--max-minutes 2")]
    [InlineData("--existing ~now.csv", "--add 9")]
    public void Advice_works_when_it_is_followed(string question, string limits)
    {
        Write("ends.csv", Sites(("W", 500, 500), ("X", 4500, 500)));
        var refusal = Run($"solve ~a.json {question} {limits}");
        Assert.NotEqual(0, refusal.Exit);

        var advice = Advice().Match(refusal.Error);
        Assert.True(advice.Success, refusal.Error);
        var followed = advice.Groups["limits"].Success
            ? advice.Groups["limits"].Value
            : $"--add {advice.Groups["add"]}";
        Run($"solve ~a.json {question} {followed}").Succeeded();
    }

    [Fact]
    public void Advice_on_separate_islands_counts_the_stations_that_must_stay()
    {
        Write(
            "a.json",
            Collection(Area("A", Box(0, 0)), Area("B", Box(1000, 0)), Area("C", Box(5000, 0)), Area("D", Box(9000, 0)))
        );
        Run("solve ~a.json --existing ~now.csv --islands separate --add 1").Refused(3, "Give --add 2 or more");
        Run("solve ~a.json --existing ~now.csv --islands separate --add 2").Succeeded();
    }

    [Theory]
    [InlineData("--method rh1")]
    [InlineData("--method rh2")]
    [InlineData("--method swap --objective coverage --target 1.7")]
    [InlineData("--objective center --gap 40")]
    [InlineData("--capacity 22000 --gap 30")]
    [InlineData("--method rh2 --existing ~now.csv")]
    public void A_sweep_never_gets_worse_with_one_more_station(string options)
    {
        var sign = options.Contains("coverage") ? -1 : 1;
        foreach (var seed in new[] { 1, 2 })
        {
            Write("a.json", Town(6, 6, seed));
            var sweep = JsonNode.Parse(Run($"sweep ~a.json -p 3..14 --json {options}").Succeeded().Out);
            var costs = sweep["plans"]
                .AsArray()
                .Select(plan => sign * (double?)plan["objective_value"] ?? double.MaxValue)
                .ToList();
            Assert.All(costs.Zip(costs.Skip(1)), pair => Assert.True(pair.Second <= pair.First + 1e-6, $"{pair}"));
        }
    }

    [GeneratedRegex(@"would work is (?<limits>--.*\d)\.|at most (?<add>\d+) with --add")]
    private static partial Regex Advice();
}
