using System.Globalization;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Tests.Planning;

public class LibraryTests : Desk
{
    [Fact]
    public void A_program_gets_the_command_lines_plan_in_any_culture()
    {
        Write("a.json", Made.Town(4, 4));
        Solve("solve ~a.json -p 3 --turnout 1.5");
        CultureInfo.CurrentCulture = new("tr-TR");
        var plan = Planner.Solve(
            new()
            {
                Areas = At("a.json"),
                Stations = 3,
                Turnout = 1.5,
            }
        );
        Planner.Write(plan, At("library"));
        Assert.Equal("tr-TR", CultureInfo.CurrentCulture.Name);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Assert.Equal(Hashes("plan", "summary.json"), Hashes("library", "summary.json"));
        Assert.Equal(StationIds, plan.Stations.Select(station => station.Id));
    }

    [Fact]
    public void Failures_are_told_apart_by_type()
    {
        var scenario = new Scenario { Areas = Write("a.json", Made.Strip(1, 1, 1)), Stations = 1 };
        Assert.Throws<BadInputException>(() => Planner.Solve(scenario with { Speed = double.NaN }));
        Assert.True(
            Assert.Throws<NoFeasiblePlanException>(() => Planner.Solve(scenario with { MaxMinutes = 1 })).IsProved
        );
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Planner.Solve(scenario, null, new CancellationToken(canceled: true))
        );
    }

    [Fact]
    public void A_scenarios_paths_are_relative_to_its_file_and_the_command_line_wins()
    {
        _ = (
            Write("in/a.json", Made.Town(4, 4)),
            Write(
                "in/s.json",
                """{ "format_version": 1, "areas": "a.json", "where": ["district=West"], "stations": 3, "gap": 1 }"""
            )
        );
        Assert.Equal((8, 3), ((int)Solve("solve --scenario ~in/s.json")["area_count"], StationIds.Length));
        var record = Solve("solve --scenario ~in/s.json --demand-per-station 1e9 --method rrh --where district=East")[
            "scenario"
        ];
        Assert.Single(StationIds);
        Assert.Equal(
            ("../in/a.json", "district=East", null, null),
            ((string)record["areas"], (string)record["where"][0], record["gap"], record["seed"])
        );
    }

    [Theory]
    [InlineData("{ \"areas\": \"a\", \"max-minutes\": 3 }", "\"max_minutes\"")]
    [InlineData("{ \"areas\": \"a\", \"stations\": \"three\" }", "needs a number")]
    [InlineData("{ \"areas\": \"a\", \"stations\": 1, \"stations\": 2 }", "stations")]
    [InlineData("{ \"format_version\": 2, \"later\": 1 }", "newer")]
    [InlineData("{\n\"areas\": }", "line 2")]
    public void A_faulty_scenario_file_is_refused(string text, string cause)
    {
        Write("s.json", text);
        Run("solve --scenario ~s.json").Refused(2, "s.json", cause);
    }

    [Fact]
    public void Every_member_of_a_scenario_is_an_option_that_survives_a_file()
    {
        var full = Options.All.Aggregate(new Scenario(), (scenario, option) =>
            option.Set(
                scenario,
                [
                    option.Kind == OptionKind.Flag
                        ? "true"
                        : option.Choices.LastOrDefault() ?? (option.Kind == OptionKind.Path ? At(option.Name) : "7"),
                ]
            )
        );
        Assert.DoesNotContain(typeof(Scenario).GetProperties(), member =>
            member.GetValue(full) is null or false or IReadOnlyList<string> { Count: 0 }
        );
        var json = ScenarioFile.ToJson(full, path => path).ToJsonString();
        Assert.Equal(json, ScenarioFile.ToJson(Scenario.Load(Write("s.json", json)), path => path).ToJsonString());
    }
}
