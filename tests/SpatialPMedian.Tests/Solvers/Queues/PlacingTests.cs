using SpatialPMedian.Solvers.Queues.Placing;

namespace SpatialPMedian.Tests.Solvers.Queues;

public class PlacingTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_approximation_is_within_two_points_of_the_exact_solution(int seed)
    {
        var city = City.Random(seed, pointCount: 15, siteCount: 4, load: 1 + 0.3 * seed, callsWait: seed % 2 == 0);
        var districts = new Districts(city.Simulation(20), isCoverage: true, []);
        var approximation = new Approximation(districts, 5);
        var layout = new Layout(districts);

        foreach (var fleet in city.Fleets(5))
        {
            layout.Set(fleet);
            Assert.Equal(1 - new ExactQueue(city, fleet).OnTime, approximation.CostOf(layout), 0.02);
        }
    }

    [Fact]
    public void The_approximation_is_exact_for_one_station()
    {
        var districts = new Districts(City.InOrders([1.5], ["1"], callsWait: true).Simulation(20), false, []);
        var layout = new Layout(districts);
        layout.Set([3]);

        Assert.Equal(0.1579, new Approximation(districts, 3).CostOf(layout) / City.JobMinutes, 0.0001);
    }

    [Fact]
    public void Moves_leave_a_layout_as_it_would_be_built_afresh()
    {
        var districts = new Districts(City.Random(1, 20, 40, 5, callsWait: true).Simulation(20), false, []);
        var moved = new Layout(districts);
        var fresh = new Layout(districts);
        var random = new Random(1);
        moved.Set(Starts.ByCalls(districts, 24));

        for (var step = 0; step < 200; step++)
        {
            var from = moved.Stations[random.Next(moved.Stations.Length)];
            moved.Make(new(from, (from + random.Next(1, 40)) % 40));
            fresh.Set(moved.Vehicles);
            for (var district = 0; district < districts.Count; district++)
                Assert.True(fresh.ChoicesOf(district).SequenceEqual(moved.ChoicesOf(district)));
        }
    }

    [Fact]
    public void The_screen_lists_a_move_near_the_best_among_its_first()
    {
        var city = City.Random(2, pointCount: 80, siteCount: 40, load: 7, callsWait: false);
        var districts = new Districts(city.Simulation(20), isCoverage: false, []);
        var approximation = new Approximation(districts, 16);
        var start = new Layout(districts);
        var trial = new Layout(districts);
        start.Set(Starts.ByCalls(districts, 16));
        var cost = approximation.CostOf(start);
        double GainOf(Move move)
        {
            trial.CopyFrom(start);
            trial.Make(move);
            return cost - approximation.CostOf(trial);
        }

        var everyMove = start.Stations.SelectMany(from => Enumerable.Range(0, 40).Select(to => new Move(from, to)));
        var bestGain = everyMove.Where(move => move.From != move.To).Max(GainOf);

        Assert.InRange(new MoveScreen(districts, 16).MovesFrom(start).Take(5).Max(GainOf) / bestGain, 0.9, 1.001);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Placing_is_within_half_a_point_of_the_best_by_enumeration(int seed)
    {
        var count = 3 + seed % 3;
        var city = City.Random(seed, 14, siteCount: 6, load: count * (0.2 + 0.07 * seed), callsWait: seed % 2 == 0);

        var placed = new Placer(city.Simulation(20_000), isCoverage: true, new int[6], seed).Place(count);

        var best = city.Fleets(count).Max(fleet => new ExactQueue(city, fleet).OnTime);
        Assert.InRange(new ExactQueue(city, placed.Fleet).OnTime, best - 0.005, best);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Placing_for_the_mean_is_within_half_a_percent_of_the_best_by_enumeration(int seed)
    {
        var city = City.Random(seed, pointCount: 14, siteCount: 6, load: seed, callsWait: false);

        var placed = new Placer(city.Simulation(20_000), isCoverage: false, new int[6], seed).Place(4);

        var best = city.Fleets(4).Min(fleet => new ExactQueue(city, fleet).MeanMinutes);
        Assert.InRange(new ExactQueue(city, placed.Fleet).MeanMinutes, best, 1.005 * best);
    }

    [FactNeeding("shared")]
    public void Five_vehicles_on_Swains_network_reach_78_percent()
    {
        var lines = File.ReadLines(Here.Shared("benchmarks/swain55.csv")).Skip(1);
        var rows = lines.Select(line => Array.ConvertAll(line.Split(','), double.Parse)).ToArray();
        var nodes = Array.ConvertAll(rows, row => row[1..3]);
        var city = City.Of(nodes, nodes, Array.ConvertAll(rows, row => row[3]), 1.5, 10, callsWait: false);

        var placed = new Placer(city.Simulation(640_000), isCoverage: true, new int[55], seed: 1).Place(5);

        Assert.InRange(new ExactQueue(city, placed.Fleet).OnTime, 0.780, 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_small_island_gets_a_vehicle_of_its_own(bool callsWait)
    {
        const double None = double.PositiveInfinity;
        var city = new City(
            [
                [1, 3, None],
                [3, 1, None],
                [None, None, 9],
            ],
            [0.5, 0.5, 0.02],
            8,
            callsWait
        );

        var placed = new Placer(city.Simulation(10_000, jobMinutes: 30), false, new int[3], seed: 1).Place(5);

        Assert.Equal([2, 2, 1], placed.Fleet);
    }

    [Fact]
    public void The_fewest_that_keep_up_have_a_plan_and_one_fewer_have_none()
    {
        // From the middle site a call takes 20 + 40 minutes, so 9 calls an hour need more than 9 vehicles.
        var city = new City(
            [
                [15, 20, 45],
                [45, 20, 15],
            ],
            [3, 3],
            TargetMinutes: 8,
            CallsWait: true
        );
        var placer = new Placer(city.Simulation(10_000, jobMinutes: 40), false, new int[3], seed: 1);

        Assert.Equal(10, placer.FewestToKeepUp());
        Assert.NotNull(placer.Place(10).Figures);
        Assert.Null(placer.Place(9).Figures);
    }

    [Fact]
    public void Threads_dont_change_a_placing()
    {
        var city = City.Random(3, pointCount: 30, siteCount: 12, load: 3, callsWait: true);
        Placed Place(int threads) => new Placer(city.Simulation(4000, 1, threads, 60), false, new int[12], 1).Place(8);

        Assert.Equivalent(Place(1), Place(3), strict: true);
        Assert.Equal(Place(1).Fleet, Place(3).Fleet);
    }

    [Fact]
    public void Districts_keep_each_sites_mean_time_when_they_merge_points()
    {
        var city = City.Random(4, pointCount: 3000, siteCount: 7, load: 3, callsWait: true);

        var districts = new Districts(city.Simulation(20), isCoverage: false, []);

        Assert.InRange(districts.Count, 7, 200);
        for (var site = 0; site < 7; site++)
        {
            var mean = city.Minutes.Zip(city.Loads, (row, load) => row[site] * load / 3).Sum();
            Assert.Equal(mean, districts.Shares.Zip(districts.Sites[site].Minutes, (x, y) => x * y).Sum(), 1e-4);
        }
    }
}
