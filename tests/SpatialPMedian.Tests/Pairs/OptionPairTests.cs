using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Tests.Pairs;

public abstract class PlanPairs : OptionPairs
{
    /// <summary>A share needs an aim to serve.</summary>
    protected override string[] RefusedAlone => ["--share 80"];

    protected override Ask Complete(Ask ask)
    {
        var hasCount = ask.HasAny("add", "move", "demand-per-station") || ask["objective"] == "fewest";
        return hasCount ? ask : ask.With("--stations 3");
    }

    protected void CheckPlan(Ask ask, string folder)
    {
        var plan = new PlanCheck(ask, At(folder));
        plan.AssertAll();
        AssertOnRecord(ask.Names, plan.Summary);
    }
}

public class SolvePairTests : PlanPairs
{
    protected override string Verb => "solve";

    [Fact]
    public void Every_pair_works_or_is_refused_with_a_reason() => TryPairs(oneIn: 1);

    protected override void Check(Ask ask) => CheckPlan(ask, "plan");
}

public class BatchPairTests : PlanPairs
{
    protected override string Verb => "batch";

    protected override string Command => "solve";

    [Fact]
    public void Every_pair_works_or_is_refused_with_a_reason() => TryPairs(oneIn: 20);

    protected override void Check(Ask ask) => CheckPlan(ask, "plan/a");
}

public class EvaluatePairTests : PlanPairs
{
    protected override string Verb => "evaluate";

    /// <summary>Only today's stations can be excluded, and none is chosen.</summary>
    protected override string[] RefusedAlone => ["--exclude T05", "--objective fewest"];

    [Fact]
    public void Every_pair_works_or_is_refused_with_a_reason() => TryPairs(oneIn: 8);

    protected override Ask Complete(Ask ask) => ask.With("--existing ~now.csv");

    protected override void Check(Ask ask) => CheckPlan(ask, "plan");
}

public class SweepPairTests : PlanPairs
{
    protected override string Verb => "sweep";

    protected override string[] RefusedAlone => ["--objective fewest", "--objective fewest --share 70"];

    [Fact]
    public void Every_pair_works_or_is_refused_with_a_reason() => TryPairs(oneIn: 16);

    protected override Ask Complete(Ask ask) => ask.With("--stations 3");

    // The share only marks the curve, and is no part of a plan.
    protected override void Check(Ask ask) => CheckPlan(ask.Only(name => name != "share"), $"plan/p{ask["stations"]}");
}

public class FleetPairTests : OptionPairs
{
    protected override string Verb => "fleet";

    protected override string[] RefusedAlone => ["--objective center", "--objective fewest"];

    [Fact]
    public void Every_pair_works_or_is_refused_with_a_reason() => TryPairs(oneIn: 6);

    protected override Ask Complete(Ask ask)
    {
        ask = ask.With("--existing ~now.csv");
        if (ask.HasAny("candidates"))
            ask = ask.With("--vehicles 3");
        if (!ask.HasAny("incidents"))
            ask = ask.With("--calls-per-day 20 --simulated-calls 10000");
        return ask.HasAny("incidents-cleared") ? ask : ask.With("--job-minutes 20");
    }

    protected override void Check(Ask ask)
    {
        var record = Json("plan/fleet.json");
        var isReplay = ask.HasAny("incidents");
        Assert.Equal(isReplay, (bool)record["calls"]["replayed"]);
        Assert.Equal(ask.HasAny("calibration"), record["held_delay_minutes"] is not null);
        Assert.Equal(ask["format"] == "gpkg", File.Exists(At("plan/fleet.gpkg")));

        // In a replay the calls are the demand.
        AssertOnRecord(ask.Names.Where(name => !isReplay || Options.Named(name).Group != "Demand"), record);

        var plans = record["plans"].AsArray();
        var counts = ask["vehicles"]?.Split("..").Select(int.Parse) ?? [];
        Assert.Equal(counts, plans.Select(plan => (int)plan["vehicle_count"]));
        Assert.Equal(ask.HasAny("vehicles-field") ? 4 : 2, (int)record["today"]["vehicle_count"]);
        Assert.All([record["today"], .. plans], fleet => CheckFleet(ask, fleet));
    }

    private static void CheckFleet(Ask ask, JsonNode fleet)
    {
        var stations = fleet["stations"].AsArray();
        PairTown.Site[] allowed = [.. PairTown.Today, .. ask.HasAny("candidates") ? PairTown.Candidates : []];
        Assert.Subset(allowed.Select(site => site.Id).ToHashSet(), stations.Select(IdOf).ToHashSet());
        Assert.Equal((int)fleet["vehicle_count"], stations.Sum(station => (int)station["vehicles"]));
        Assert.DoesNotContain(stations, one => (int)one["vehicles"] == 0 && (double)one["calls_percent"] > 0);

        var loses = ask["when-busy"] == "lose";
        var answered = loses ? 100 - (double)fleet["all_busy_percent"] : 100;
        Assert.Equal(answered, stations.Sum(station => (double)station["calls_percent"]), 0.01);
        Assert.InRange((double)fleet["within_target_percent"], 0, answered + 0.01);

        var waiting = (double)fleet["mean_wait_minutes"];
        Assert.InRange(waiting, 0, loses ? 0 : 60);
        Assert.InRange((double)fleet["mean_minutes"], waiting + (ask.Number("turnout") ?? 0), 60);
    }

    private static string IdOf(JsonNode station) => (string)station["station_id"];
}

public class CalibratePairTests : OptionPairs
{
    protected override string Verb => "calibrate";

    [Fact]
    public void Every_pair_works_or_is_refused_with_a_reason() => TryPairs(oneIn: 3);

    protected override Ask Complete(Ask ask) =>
        ask.With(ask.HasAny("incidents") ? "" : "--incidents ~calls.csv --incidents-minutes took")
            .With("--existing ~now.csv");

    protected override void Check(Ask ask)
    {
        var record = Json("plan/calibration.json");
        AssertOnRecord(ask.Names, record);

        var used = (int)record["records"]["used"];
        var leftOut = record["records"]["left_out"].AsObject().Sum(reason => (int)reason.Value);
        Assert.Equal(PairTown.CallCount, used + leftOut);
        Assert.Equal(ask.HasAny("where") ? 0.5 : 1, (double)used / PairTown.CallCount, 0.1);

        if ((ask["travel"] ?? ask.Names.FirstOrDefault(name => name is "roads" or "matrix")) is { } source)
            Assert.Equal(source, (string)record["travel"]["source"]);

        var curve = record["curve"]["expected_minutes"].AsArray().Select(minutes => (double)minutes).ToList();
        Assert.Equal(curve.Order(), curve);

        var check = record["check"];
        Assert.Equal(ask.Number("target") ?? 8, (double)check["target_minutes"]);
        double MeanOf(string kind) => (double)check["all"][kind]["mean_minutes"];
        Assert.Equal(1, MeanOf("calibrated") / MeanOf("recorded"), 0.1);
    }
}

public class PairCoverTests
{
    [Theory]
    [InlineData("solve")]
    [InlineData("evaluate")]
    [InlineData("sweep")]
    [InlineData("fleet")]
    [InlineData("calibrate")]
    public void Every_option_is_tried_in_pairs_or_has_a_reason_not_to_be(string command)
    {
        var readings = Choices.Readings.Values.Select(reading => new Ask(reading));
        var tried = OptionPairs.ChoicesOf(command).Concat(readings).SelectMany(ask => ask.Names);

        var untried = OptionPairs.OptionsOf(command).Except(tried);

        Assert.DoesNotContain(untried, name => WhyNotPaired(Options.Named(name)) is null);
    }

    private static string WhyNotPaired(Option option)
    {
        if (option.Name is "areas" or "id" or "out" or "existing")
            return "Every run has it, or every run of a command that needs it.";
        if (option.Name is "xy" or "encoding" or "roads-crs" or "roads-encoding" or "roads-decimal")
            return "The town's areas and roads are in formats that say this for themselves.";

        string[] choosingRows = ["layer", "where"];
        if (option.Parent is { } file && choosingRows.Any(aspect => option.Name == Options.NameFor(file, aspect)))
            return "It chooses rows as the file is read, before any other option sees them.";
        return null;
    }
}
