using SpatialPMedian.Instances;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Paper;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Tests.Solvers;

public class PaperTests
{
    private static readonly double[][] Example =
    [
        [0, 82, 37, 51, 100],
        [67, 0, 78, 93, 97],
        [74, 18, 0, 20, 49],
        [20, 87, 27, 0, 66],
        [62, 37, 51, 87, 0],
    ];

    private static Solution Solve(Problem problem, string method, int[] start = null) =>
        Solver.Solve(problem, Enum.Parse<Algorithm>(method), Problems.OneThread with { Start = start });

    private static IEnumerable<Problem> Reachable(int seed, int count) =>
        Enumerable
            .Range(0, count)
            .Select(k => Problems.Awkward(new Random(seed + k), 48, 22, isExtreme: false))
            .Where(problem => Problems.Table(problem).All(row => row.All(double.IsFinite)))
            .Concat(Enumerable.Range(0, 4).Select(k => Problems.Plane(seed + k, 45, 9 + 3 * k)));

    [Theory]
    [InlineData("Rh1 Rh2 Rrh Exchange Enumerate Lagrangian", "1 2", 75)]
    [InlineData("Rh1 Rh2 Rrh Exchange Enumerate Lagrangian", "1 2 5", 38)]
    [InlineData("Myopic Neighborhood", "2 3", 101)]
    [InlineData("Myopic Neighborhood", "1 2 3", 57)]
    public void Table_1_comes_out_exactly(string methods, string stations, double value) =>
        Assert.All(methods.Split(' '), method =>
        {
            var solution = Solve(Problems.Of(Example, stations.Split(' ').Length), method);
            Assert.Equal(
                (stations, value),
                (string.Join(' ', solution.Stations.Select(site => site + 1)), solution.Value)
            );
        });

    [Fact]
    public void The_example_starts_where_the_paper_says()
    {
        Assert.Equal([1, 2], Reduction.Start(new(Problems.Of(Example, 2), Problems.OneThread.Workers)));
        Assert.Equal([0, 1, 3], Reduction.Start(new(Problems.Of(Example, 3), Problems.OneThread.Workers)));
    }

    [Fact]
    public void Neighborhood_search_from_sites_1_and_2_stays_there() =>
        Assert.Equal(75, Solve(Problems.Of(Example, 2), "Neighborhood", [0, 1]).Value);

    [Theory]
    [InlineData(29, 4, 25)]
    [InlineData(30, 4, 22)]
    [InlineData(55, 10, 15)]
    [InlineData(100, 12, 9)]
    [InlineData(625, 20, 32)]
    public void Trimming_follows_the_paper_until_that_would_delete_every_value(int n, int p, int kept) =>
        Assert.Equal(kept, Reduction.KeptValues(n, p));

    [TheoryNeeding("shared")]
    [InlineData(1, 5773.9616, 5773.9616, 5773.9616, 5773.9616, 5773.9616)]
    [InlineData(2, 4614.7655, 5268.3254, 4614.7655, 4614.7655, 4614.7655)]
    [InlineData(3, 3870.2442, 4313.0654, 3962.7081, 3962.7081, 3870.2442)]
    [InlineData(4, 3283.8604, 4127.0654, 3556.6117, 3283.8604, 3417.1975)]
    [InlineData(5, 2950.4098, 3873.1392, 3370.6117, 2950.4098, 3055.1003)]
    [InlineData(6, 2656.1691, 3758.2372, 3119.7386, 2721.6497, 2798.4162)]
    [InlineData(7, 2427.4090, 3669.0681, 3178.3186, 2518.7082, 2597.1369)]
    [InlineData(8, 2224.4675, 3761.5880, 3302.3403, 2224.4675, 2395.9515)]
    [InlineData(9, 2067.9719, 3539.9288, 3190.0472, 2067.9719, 2214.0631)]
    [InlineData(10, 1921.3081, 3647.5662, 3297.6847, 1934.0693, 2043.6936)]
    public void Swains_network_gives_the_reference_values(
        int p,
        double optimum,
        double rh1,
        double rh2,
        double rrh,
        double myopic
    )
    {
        var problem = InstanceReader
            .Read(Here.Shared("benchmarks/swain55.csv"), InstanceFormat.Points, new(Problems.OneThread.Workers))
            .With(p);
        Assert.Equal(
            [optimum, rh1, rh2, rrh, myopic],
            "Auto Rh1 Rh2 Rrh Myopic".Split(' ').Select(method => Math.Round(Solve(problem, method).Value, 4))
        );
    }

    [Fact]
    public void Each_fast_method_chooses_the_same_sites_as_its_plain_twin() => Assert.All(Reachable(1, 300), problem =>
        {
            var plain = new PlainMethods(problem);
            Assert.Equal(
                [plain.Rh1(), plain.Rh2(), plain.Rrh(), plain.Myopic(), plain.Exchange(), plain.Neighborhood()],
                "Rh1 Rh2 Rrh Myopic Exchange Neighborhood".Split(' ').Select(method => Solve(problem, method).Stations)
            );
        });

    [Fact]
    public void No_single_swap_improves_rrh_exchange_or_swap_and_each_reduction_is_no_worse_than_the_last() =>
        Assert.All(Reachable(1000, 200), problem =>
        {
            var plain = new PlainMethods(problem);
            foreach (
                var stations in new[] { "Rrh", "Exchange", "Swap" }.Select(method => Solve(problem, method).Stations)
            )
            {
                Assert.Equal(
                    plain.Value(stations),
                    plain.Value(plain.BestSwap(stations, Enumerable.Range(0, problem.SiteCount))),
                    6
                );
            }

            Assert.True(
                Solve(problem, "Rrh").Value <= Solve(problem, "Rh2").Value
                    && Solve(problem, "Rh2").Value <= Solve(problem, "Rh1").Value + 1e-9
            );
        });

    [Fact]
    public void Hopeless_enumeration_and_a_table_too_large_to_hold_are_refused_before_any_work()
    {
        Assert.Contains(
            "10^37",
            Assert.Throws<TooLargeException>(() => Solve(Problems.Plane(1, 625, 20), "Enumerate")).Message
        );
        Assert.Contains(
            "320.1 GB",
            Assert.Throws<TooLargeException>(() => Solve(Problems.Plane(1, 200_000, 20), "Rrh")).Message
        );
    }
}
