using System.Numerics;
using SpatialPMedian.Planning;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Solvers.Scale;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Tests.Solvers;

/// <summary>
/// The search by radii, on problems small enough to know the answer, and the blocks of times under it.
/// </summary>
public class ScaleTests : Desk
{
    [Theory]
    [InlineData("network")]
    [InlineData("plane")]
    [InlineData("whole plane")]
    [InlineData("curved")]
    [InlineData("subset")]
    public void A_block_holds_every_time_within_its_limits_and_overstates_none(string kind)
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed);
            AssertBlocksMatchRows(TableOf(kind, random, side: random.Next(2, 22)), random);
        }
    }

    [Fact]
    public void Blocks_of_straight_lines_match_their_rows_with_speeds_and_floors()
    {
        var scenario = new Scenario
        {
            Areas = Write("town.geojson", Made.Town(14, 14)),
            Travel = TravelMode.Direct,
            SpeedField = "kmh",
            Turnout = 1.5,
            WithinArea = true,
        };
        var times = Study.Read(Job.Open(scenario), new(Workers.All)).Travel.Times;

        AssertBlocksMatchRows(times, new Random(1));
        AssertBlocksMatchRows(times.OnSites([.. Enumerable.Range(0, 60).Select(site => 3 * site)]), new Random(2));
    }

    [Theory]
    [InlineData("network")]
    [InlineData("whole plane")]
    [InlineData("curved")]
    [InlineData("subset")]
    public void No_bound_is_above_the_optimum_that_brute_force_finds(string kind)
    {
        var tight = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var problem = WithRules(ProblemOn(TableOf(kind, random, side: 4), random.Next(1, 5), random), random);
            var optimum = Problems.Optimum(problem);

            var solution = LargeProblems.Solve(problem, isQuick: false, Problems.OneThread);

            Assert.False(solution.Bound > optimum, $"Seed {seed}: {solution.Bound} is above {optimum}.");
            Assert.Equal(problem.StationCount, solution.Stations.Distinct().Count());
            Assert.True(Problems.Allows(problem, solution.Stations));
            var value = Problems.Value(Problems.Table(problem), problem.Weights, solution.Stations);
            Assert.True(value == solution.Value || Math.Abs(value / solution.Value - 1) < 1e-12);
            tight += solution.Bound > 0.95 * optimum ? 1 : 0;
        }
        Assert.InRange(tight, 25, 40);
    }

    [Theory]
    [InlineData("network", 1)]
    [InlineData("network", 4)]
    [InlineData("curved", 6)]
    [InlineData("plane", 3)]
    public void Groups_of_many_points_still_prove_a_plan_within_one_percent(string kind, int count)
    {
        var random = new Random(count);
        var problem = ProblemOn(TableOf(kind, random, side: 36), count, random);
        var optimum = Solver.Solve(problem, Algorithm.Exact, Problems.OneThread).Value;

        var solution = LargeProblems.Solve(problem, isQuick: false, Problems.OneThread);

        Assert.InRange(solution.Bound.Value, 0.99 * solution.Value, optimum);
        Assert.InRange(solution.Value, optimum * (1 - 1e-12), optimum * 1.003);
    }

    [Fact]
    public void An_island_that_needs_its_own_station_does_not_spoil_the_bound()
    {
        var random = new Random(5);
        var mainland = Streets(random, side: 30);
        var island = mainland.NodeCount;
        int[] every = Arrays.Counting(island + 2);
        var network = new Network(island + 2, [.. mainland.Arcs, new(island, island + 1, 1)], every, every);
        var times = new NetworkTimes(network, new(new double[island + 2], new double[island + 2]))
        {
            Positions = [.. GridOf(30), new(15, 15), new(15, 16)],
        };
        var problem = new Problem(times, Arrays.Filled(island + 2, 1.0), 4);

        var solution = LargeProblems.Solve(problem, isQuick: false, Problems.OneThread);

        Assert.Contains(island, solution.Stations);
        Assert.InRange(solution.Bound.Value, 0.98 * solution.Value, solution.Value);
    }

    [Fact]
    public void The_plan_and_the_bound_are_the_same_on_any_number_of_threads()
    {
        var random = new Random(7);
        var problem = ProblemOn(TableOf("network", random, side: 30), 7, random);

        var alone = LargeProblems.Solve(problem, isQuick: false, Problems.OneThread);
        var together = LargeProblems.Solve(problem, isQuick: false, new(new Workers(5, CancellationToken.None)));

        Assert.Equal(alone.Stations, together.Stations);
        Assert.Equal(alone.Bound, together.Bound);
    }

    private static void AssertBlocksMatchRows(TimeTable times, Random random)
    {
        var table = Problems.Table(new(times, [], 1));
        var block = new TimeBlock();
        for (var laneCount = 8; laneCount <= 40; laneCount += 8)
        {
            // Points far apart, and twice over, are the hardest for a sweep.
            var points = random.GetItems(Arrays.Counting(times.PointCount), laneCount);
            var limits = Array.ConvertAll(points, _ => 25 * random.NextSingle() * random.NextSingle());
            block.Ask(points, limits);
            times.Terrain.Fill(block);
            AssertSoonerMatchesRow(times, points[0], table[points[0]], random);

            var rows = Enumerable.Range(0, block.RowCount).ToDictionary(block.SiteOf, row => block.Row(row).ToArray());
            for (var lane = 0; lane < laneCount; lane++)
            {
                foreach (var (site, time) in table[points[lane]].Index())
                {
                    if (time < limits[lane])
                        Assert.InRange(rows[site][lane], time - 1e-3, time);
                    else if (rows.TryGetValue(site, out var row))
                        Assert.True(row[lane] >= limits[lane] - 1e-3, "A time past the limit is understated.");
                }
            }
        }
    }

    // The limit is one of the row's own times, which must itself be left out.
    private static void AssertSoonerMatchesRow(TimeTable times, int point, double[] row, Random random)
    {
        var limit = row[random.Next(row.Length)];
        var (sites, minutes) = times.Sooner(point, limit, guess: 3);

        Assert.Equal(row.Where(time => time < limit).Order(), minutes);
        Assert.Equal(minutes, row.At(sites));
    }

    private static TimeTable TableOf(string kind, Random random, int side)
    {
        double[] Draw(Func<double> next) => [.. Enumerable.Range(0, side * side).Select(_ => next())];
        double Coordinate() => side * random.NextDouble();
        double Rarely() => random.Next(5) == 0 ? TripRule.Exact(2 * random.NextDouble()) : 0;

        if (kind.EndsWith("plane", StringComparison.Ordinal))
            return new PlaneDistances(Draw(Coordinate), Draw(Coordinate), roundDown: kind == "whole plane");

        var rule = new TripRule(Turnouts: Draw(() => 0.5 + Rarely()), Floors: Draw(Rarely));
        var times = new NetworkTimes(Streets(random, side), rule) { Positions = GridOf(side) };
        return kind switch
        {
            "curved" => new CurvedTimes(times, time => 1 + 3 * Math.Sqrt(time), time => Squared((time - 1) / 3)),
            "subset" => new SiteSubset(times, [.. Enumerable.Range(0, side * side).Where(site => site % 3 != 1)]),
            _ => times,
        };
    }

    private static double Squared(double root) => root > 0 ? root * root : 0;

    private static Vector2[] GridOf(int side) =>
        [.. Enumerable.Range(0, side * side).Select(node => new Vector2(node % side, node / side))];

    // A grid whose streets take another time each way. Some of those running north are one-way.
    private static Network Streets(Random random, int side)
    {
        var every = Arrays.Counting(side * side);
        var arcs = new List<Arc>();
        void Add(int from, int to) => arcs.Add(new(from, to, 0.2 + 1.3 * random.NextDouble()));
        foreach (var node in every)
        {
            if (node % side > 0)
            {
                Add(node, node - 1);
                Add(node - 1, node);
            }
            if (node >= side)
                Add(node - side, node);
            if (node >= side && (node % side == 0 || random.Next(4) > 0))
                Add(node, node - side);
        }
        return new(every.Length, arcs, every, every);
    }

    private static Problem ProblemOn(TimeTable times, int count, Random random)
    {
        double Demand(int point) => point > 0 && random.Next(6) == 0 ? 0 : Math.Pow(10, 2 * random.NextDouble());
        return new(times, [.. Enumerable.Range(0, times.PointCount).Select(Demand)], count);
    }

    // A third of the problems must keep some sites, and a third may move only some.
    private static Problem WithRules(Problem problem, Random random)
    {
        var sites = Arrays.Counting(problem.SiteCount);
        random.Shuffle(sites);
        var old = sites[..problem.StationCount];
        var some = random.Next(problem.StationCount + 1);
        return random.Next(3) switch
        {
            0 => problem with { Required = [.. old[..some].Order()] },
            1 => problem with { Quota = new([.. sites.Order().Select(site => !old.Contains(site))], some) },
            _ => problem,
        };
    }
}
