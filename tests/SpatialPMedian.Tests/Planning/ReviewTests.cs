using SpatialPMedian.Planning.Review;

namespace SpatialPMedian.Tests.Planning;

/// <summary>The questions round a plan, each against brute force on seeded counties.</summary>
public class ReviewTests : Desk
{
    /// <summary>Calibrated times are measured on the ellipsoid by the product, and on a plane here.</summary>
    private const double Tolerance = 1e-3;

    private static readonly Dictionary<string, Func<Scenario, Scenario>> Questions = new()
    {
        ["empty map"] = county => county with { Stations = 4 },
        ["one station"] = county => county with { Stations = 1 },
        ["limit"] = county => county with { Stations = 4, MaxMinutes = 10.5, Exclude = ["S5"] },
        ["coverage"] = county => county with { Stations = 3, Objective = Objective.Coverage },
        ["center"] = county => county with { Stations = 3, Objective = Objective.Center },
        ["share"] = county => county with { Objective = Objective.Fewest, Share = 70 },
        ["today, add"] = county => county with { Add = 3, Method = Method.Swap },
        ["today, move"] = county => county with { Add = 1, Move = 2, Objective = Objective.Coverage },
        ["today, close and move"] = county => county with { Stations = 2, Move = 1, Objective = Objective.Center },
    };

    public static TheoryData<string> QuestionNames => [.. Questions.Keys];

    [Theory]
    [MemberData(nameof(QuestionNames))]
    public void Zones_closures_alternatives_and_the_order_agree_with_brute_force(string question)
    {
        foreach (var county in Counties())
        {
            var scenario = Questions[question]
                (
                    county.Write(
                        (name, text) => Write(name, text),
                        question.StartsWith("today", StringComparison.Ordinal)
                    )
                );
            var plan = Planner.Solve(scenario);
            CheckZones(county, plan);
            CheckClosures(county, plan);
            CheckBuildOrder(county, plan);
            Assert.Equal(
                plan.Stations.Where(station => !station.IsExisting),
                plan.Review.Alternatives.Select(one => one.Station)
            );
            Assert.All(plan.Review.Alternatives, alternatives => CheckAlternatives(county, plan, alternatives));
        }
    }

    [Theory]
    [InlineData(55.0, false)]
    [InlineData(80.0, false)]
    [InlineData(80.0, true)]
    [InlineData(97.0, false)]
    [InlineData(null, false)]
    [InlineData(null, true)]
    public void The_fewest_stations_for_a_share_or_for_each_areas_target_are_those_that_enumeration_finds(
        double? share,
        bool hasToday
    )
    {
        foreach (var county in Counties())
        {
            var scenario = county.Write((name, text) => Write(name, text), hasToday) with
            {
                Objective = Objective.Fewest,
                Share = share,
            };
            int[] kept = [.. SmallCounty.AllSites.Take(hasToday ? SmallCounty.TodayCount : 0)];
            if (!Meets(county, scenario, [.. SmallCounty.AllSites]))
            {
                Assert.True(Assert.Throws<NoFeasiblePlanException>(() => Planner.Solve(scenario)).IsProved);
                continue;
            }

            var plan = Planner.Solve(scenario);
            var fewer = plan.Stations.Count - 1 - kept.Length;
            Assert.True(Meets(county, scenario, Open(plan)));
            Assert.DoesNotContain(Choices([.. SmallCounty.AllSites.Except(kept)], fewer), added =>
                Meets(county, scenario, [.. kept, .. added])
            );
            Assert.Equal(plan.Stations.Count, plan.Bound);
        }
    }

    [Fact]
    public void Coverage_of_each_areas_own_target_is_the_most_that_enumeration_finds()
    {
        foreach (var county in Counties().Where(county => county.HasOwnTargets))
        {
            var plan = Planner.Solve(
                county.Write((name, text) => Write(name, text), false) with
                {
                    Objective = Objective.Coverage,
                    Stations = 2,
                    MaxMinutes = 13,
                }
            );
            var allowed = Choices([.. SmallCounty.AllSites], 2).Where(open => county.Worst(open) <= 13);
            Assert.Equal(allowed.Max(open => county.WithinPercent(open)), plan.Times.WithinTargetPercent, Tolerance);
            Assert.True(plan.ProvedOptimal);
        }
    }

    [Fact]
    public void Under_capacities_only_the_zones_are_given_and_the_plan_says_why()
    {
        var county = new SmallCounty(1, isCalibrated: false, hasOwnTargets: false);
        var review = Planner
            .Solve(
                county.Write((name, text) => Write(name, text), false) with
                {
                    Stations = 3,
                    Capacity = county.Demands.Sum() / 2,
                }
            )
            .Review;
        Assert.Equal(3, review.Zones.Count);
        Assert.Empty(review.Without);
        Assert.Empty(review.Alternatives);
        Assert.Contains("under capacities", Assert.Single(review.Remarks));
    }

    [Theory]
    [InlineData("-p 1 --share 90", 2, "--objective fewest")]
    [InlineData("--objective fewest --share 101", 2, "at most 100")]
    [InlineData("-p 1 --zone borough", 2, "--zone")]
    [InlineData("-p 1 --target-field none", 2, "target of 0 minutes")]
    [InlineData("--objective fewest --candidates ~site.csv --target 1 --share 50", 3, "at most --share 25.00")]
    [InlineData("--objective fewest --candidates ~site.csv --target-field limit", 3, "within the target in limit")]
    public void What_cannot_be_done_is_refused(string options, int exit, string reason)
    {
        Write("a.csv", $"id,lon,lat,pop,limit,none\nA,{Made.Lon(0)},0,10,2,3\nB,{Made.Lon(4000)},0,30,5,0\n");
        Write("site.csv", Made.Sites(("S", 0, 0)));
        Run($"solve ~a.csv {options}").Refused(exit, reason);
    }

    private static IEnumerable<SmallCounty> Counties() =>
        Enumerable
            .Range(1, 8)
            .Select(seed => new SmallCounty(seed, isCalibrated: seed % 4 >= 2, hasOwnTargets: seed % 2 == 0));

    private static int[] Open(Plan plan) => [.. plan.Stations.Select(station => SmallCounty.NumberOf(station.Id))];

    private static IEnumerable<int[]> Choices(int[] sites, int count)
    {
        if (count <= 0)
        {
            return count == 0
                ?
                [
                    [],
                ]
                : [];
        }
        return sites.SelectMany(
            (first, k) => Choices(sites[(k + 1)..], count - 1).Select(int[] (rest) => [first, .. rest])
        );
    }

    private static bool Meets(SmallCounty county, Scenario scenario, int[] open)
    {
        if (county.Worst(open) > (scenario.MaxMinutes ?? double.MaxValue))
            return false;
        if (scenario.Objective != Objective.Fewest)
            return true;
        if (scenario.Share is { } share)
            return county.WithinPercent(open) >= share;
        return county.Inhabited.All(area => county.Minutes(area, open) <= county.Target(area));
    }

    /// <summary>The lower, the better: the aim, and then the mean.</summary>
    private static (double OnAim, double Mean) Cost(SmallCounty county, Plan plan, int[] open)
    {
        var onAim = plan.Scenario.Objective switch
        {
            Objective.Median => county.Mean(open),
            Objective.Center => county.Worst(open),
            _ => -county.WithinPercent(open),
        };
        return (Math.Round(onAim, 9), Math.Round(county.Mean(open), 9));
    }

    private static void CheckFigures(SmallCounty county, int[] open, Figures figures)
    {
        Assert.Equal(county.Mean(open), figures.MeanMinutes ?? double.PositiveInfinity, Tolerance);
        Assert.Equal(county.WithinPercent(open), figures.WithinTargetPercent, Tolerance);
    }

    private static void CheckZones(SmallCounty county, Plan plan)
    {
        Assert.Equal(["Zone 0", "Zone 1", "Zone 2"], plan.Review.Zones.Select(zone => zone.Name).Order());
        foreach (var zone in plan.Review.Zones)
        {
            var areas = SmallCounty.AllAreas.Where(area => SmallCounty.ZoneOf(area) == zone.Name).ToList();
            Assert.Equal(areas.Sum(area => county.Demands[area]), zone.Demand);
            Assert.Equal(county.Mean(Open(plan), areas), zone.Times.MeanMinutes, Tolerance);
            Assert.Equal(county.WithinPercent(Open(plan), areas), zone.Times.WithinTargetPercent, Tolerance);
            if (plan.Before is not null)
                Assert.Equal(county.WithinPercent([0, 1, 2], areas), zone.Before.WithinTargetPercent, Tolerance);
        }

        if (plan.Scenario.Objective == Objective.Median)
            Assert.Equal(plan.Review.Zones.OrderByDescending(zone => zone.Times.MeanMinutes), plan.Review.Zones);
    }

    private static void CheckClosures(SmallCounty county, Plan plan)
    {
        foreach (var station in plan.Stations)
        {
            CheckFigures(
                county,
                [.. Open(plan).Except([SmallCounty.NumberOf(station.Id)])],
                plan.Review.Without[station]
            );
        }
    }

    private static void CheckBuildOrder(SmallCounty county, Plan plan)
    {
        var moves = plan
            .Closed.Where(closure => closure.MovedTo is not null)
            .ToDictionary(closure => closure.MovedTo, closure => SmallCounty.NumberOf(closure.Site.Id));
        var left = plan.Stations.Where(station => !station.IsExisting).ToList();
        int[] open =
        [
            .. plan.Stations.Except(left).Select(station => SmallCounty.NumberOf(station.Id)),
            .. moves.Values,
        ];
        int[] With(Station station) =>
            [.. open.Except([moves.GetValueOrDefault(station, -1)]), SmallCounty.NumberOf(station.Id)];

        foreach (var step in plan.Review.BuildOrder)
        {
            Assert.Equal(
                left.Min(station => Cost(county, plan, With(station))),
                Cost(county, plan, With(step.Station))
            );
            open = With(step.Station);
            Assert.True(left.Remove(step.Station));
            CheckFigures(county, open, step.After);
        }
        Assert.Equal(Open(plan).Order(), open.Order());
    }

    private static void CheckAlternatives(SmallCounty county, Plan plan, Alternatives alternatives)
    {
        int[] With(int site) => [.. Open(plan).Except([SmallCounty.NumberOf(alternatives.Station.Id)]), site];
        double WorsePercent(int site)
        {
            var planned = Cost(county, plan, Open(plan)).OnAim;
            return plan.Scenario.Objective == Objective.Fewest
                ? 0
                : 100 * (Cost(county, plan, With(site)).OnAim - planned) / Math.Abs(planned);
        }

        var others = SmallCounty.AllSites.Except(Open(plan)).Except(plan.Scenario.Exclude.Select(SmallCounty.NumberOf));
        var ranked = others
            .Where(site => Meets(county, plan.Scenario, With(site)))
            .OrderBy(site => Cost(county, plan, With(site)))
            .ToList();
        Assert.Equal(ranked.Take(10), alternatives.Best.Select(other => SmallCounty.NumberOf(other.Site.Id)));
        Assert.Equal(
            ranked.Where(site => WorsePercent(site) < 5).Order(),
            alternatives.NearlyAsGood.Select(other => SmallCounty.NumberOf(other.Site.Id))
        );
        foreach (var other in alternatives.Best)
        {
            var site = SmallCounty.NumberOf(other.Site.Id);
            CheckFigures(county, With(site), other.Figures);
            Assert.Equal(WorsePercent(site), other.WorsePercent.Value, Tolerance);
        }
    }
}
