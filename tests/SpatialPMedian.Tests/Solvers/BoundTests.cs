using Google.OrTools.LinearSolver;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Solvers.Scale;
using Solver = SpatialPMedian.Solvers.Solver;

namespace SpatialPMedian.Tests.Solvers;

public class BoundTests
{
    private static void AssertHonest(Problem problem, Solution solution, double optimum, bool mustProve, string name)
    {
        Assert.True(
            !(solution.Bound > optimum * (1 + 1e-14)),
            $"{name}: the bound {solution.Bound:R} is above the optimum {optimum:R}"
        );
        Assert.True(
            solution.Stations.Distinct().Count() == problem.StationCount && Problems.Allows(problem, solution.Stations),
            $"{name}: the plan is not allowed"
        );
        var value = Problems.Value(Problems.Table(problem), problem.Weights, solution.Stations);
        Assert.True(
            value == solution.Value || Math.Abs(value - solution.Value) <= 1e-12 * value,
            $"{name}: the value is {value:R}, not {solution.Value:R}"
        );
        Assert.True(
            !mustProve || solution.Bound >= value * (1 - 1e-6),
            $"{name}: {value:R} is not proved by {solution.Bound:R}; the optimum is {optimum:R}"
        );
    }

    [Theory]
    [InlineData("Exact", 4000, true)]
    [InlineData("Auto", 1000, true)]
    [InlineData("Enumerate", 500, true)]
    [InlineData("Lagrangian", 500, false)]
    [InlineData("Swap", 500, false)]
    public void On_small_awkward_problems_no_bound_is_above_the_optimum(string method, int count, bool mustProve)
    {
        for (var seed = 0; seed < count; seed++)
        {
            var problem = Problems.Awkward(new Random(seed + 7919 * method.Length), 16, 12);
            AssertHonest(
                problem,
                Solver.Solve(problem, Enum.Parse<Algorithm>(method), Problems.OneThread),
                Problems.Optimum(problem),
                mustProve,
                $"seed {seed}"
            );
        }
    }

    [Fact]
    public void Cut_lists_of_nearest_sites_give_the_optimum_of_the_full_table()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            // With 45 sites and 3 or 4 stations, no list starts whole.
            var random = new Random(seed);
            var problem = Problems.Of(
                [
                    .. Enumerable
                        .Range(0, 30)
                        .Select(_ =>
                            Enumerable.Range(0, 45).Select(_ => Math.Pow(random.Next(1, 100), 1 + seed % 3)).ToArray()
                        ),
                ],
                4,
                [.. Enumerable.Range(0, 30).Select(_ => Math.Pow(10, random.Next(4)))]
            );
            AssertHonest(
                problem,
                Solver.Solve(problem, Algorithm.Exact, Problems.OneThread),
                Solver.Solve(problem, Algorithm.Enumerate, Problems.OneThread).Value,
                true,
                $"seed {seed}"
            );
        }
    }

    [Fact]
    public void The_method_for_large_problems_gives_true_values_and_valid_bounds()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var problem = seed < 8 ? Problems.Plane(seed, 400, 3) : Problems.Awkward(new Random(seed), 16, 12);
            var optimum =
                seed < 8 ? Solver.Solve(problem, Algorithm.Exact, Problems.OneThread).Value : Problems.Optimum(problem);
            var solution = LargeProblems.Solve(
                problem,
                isQuick: false,
                Problems.OneThread,
                sitesPerStation: seed < 8 ? 40 : 2
            );
            AssertHonest(problem, solution, optimum, false, $"seed {seed}");
            Assert.True(
                seed >= 8 || (solution.Value < 1.03 * optimum && solution.Bound > 0.6 * optimum),
                $"seed {seed}: {solution.Value} and {solution.Bound} against {optimum}"
            );
        }
    }

    [Theory]
    [InlineData(1, 6)]
    [InlineData(2, 12)]
    [InlineData(3, 25)]
    [InlineData(4, -3)]
    [InlineData(5, -8)]
    public void Medium_problems_match_an_integer_program(int seed, int count)
    {
        var random = new Random(seed);
        var problem =
            count > 0
                ? Problems.Plane(seed, 80, count)
                : Problems.Of(
                    [
                        .. Enumerable
                            .Range(0, 45)
                            .Select(_ => Enumerable.Range(0, 30).Select(_ => (double)random.Next(10, 101)).ToArray()),
                    ],
                    -count
                );
        using var program = Google.OrTools.LinearSolver.Solver.CreateSolver("SCIP");
        var open = program.MakeBoolVarArray(problem.SiteCount);
        program.Add(open.Sum() == problem.StationCount);
        foreach (var (point, row) in Problems.Table(problem).Index())
        {
            var serves = program.MakeNumVarArray(row.Length, 0, 1);
            program.Add(serves.Sum() == 1);
            for (var site = 0; site < row.Length; site++)
            {
                program.Add(serves[site] <= open[site]);
                program.Objective().SetCoefficient(serves[site], problem.Weights[point] * row[site]);
            }
        }
        using var settings = new MPSolverParameters();
        settings.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Assert.Equal(Google.OrTools.LinearSolver.Solver.ResultStatus.OPTIMAL, program.Solve(settings));
        var optimum = Problems.Value(
            Problems.Table(problem),
            problem.Weights,
            [.. Enumerable.Range(0, open.Length).Where(site => open[site].SolutionValue() > 0.5)]
        );
        AssertHonest(problem, Solver.Solve(problem, Algorithm.Exact, Problems.OneThread), optimum, true, "exact");
    }

    [Fact]
    public void A_gap_or_a_time_limit_ends_the_search_with_an_honest_bound()
    {
        var problem = Problems.Plane(3, 300, 25);
        var optimum = Solver.Solve(problem, Algorithm.Exact, Problems.OneThread).Value;
        var (rough, hurried) = (
            Solver.Solve(problem, Algorithm.Exact, Problems.OneThread with { Gap = 0.05 }),
            Solver.Solve(problem, Algorithm.Exact, Problems.OneThread with { TimeLimitSeconds = 0 })
        );
        AssertHonest(problem, rough, optimum, false, "gap");
        AssertHonest(problem, hurried, optimum, false, "time");
        Assert.InRange(rough.Bound.Value / rough.Value, 0.95, 0.9999);
        Assert.True(hurried.Bound < 0.9999 * optimum);
    }

    [Fact]
    public void The_answer_is_the_same_on_any_number_of_threads() =>
        Assert.Single(
            new[] { 1, 2, 7 }
                .Select(threads =>
                    Solver.Solve(Problems.Plane(9, 1100, 9), Algorithm.Auto, new(new(threads, CancellationToken.None)))
                )
                .Select(solution => $"{string.Join(' ', solution.Stations)} {solution.Bound:R}")
                .Distinct()
        );

    [Fact]
    public void Nearest_sites_are_the_start_of_a_stable_sort()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var row = Enumerable
                .Range(0, random.Next(1, 900))
                .Select(_ =>
                    random.Next(10) == 0 ? double.PositiveInfinity
                    : seed % 3 == 0 ? random.Next(5)
                    : Math.Pow(random.NextDouble(), seed % 40)
                )
                .ToArray();
            var count = random.Next(1, row.Length + 1);
            Assert.Equal(
                Enumerable
                    .Range(0, row.Length)
                    .Where(site => double.IsFinite(row[site]))
                    .OrderBy(site => row[site])
                    .Take(count),
                NearestSites.Of(row, count).Sites
            );
        }
    }
}
