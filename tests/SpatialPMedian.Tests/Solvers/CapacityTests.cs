using Google.OrTools.LinearSolver;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Aims;
using SpatialPMedian.Solvers.Capacities;
using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;
using IntegerProgram = Google.OrTools.LinearSolver.Solver;
using Solver = SpatialPMedian.Solvers.Solver;

namespace SpatialPMedian.Tests.Solvers;

public class CapacityTests
{
    [Theory]
    [InlineData(1, 4, 0.9)]
    [InlineData(2, 6, 0.85)]
    public void Medium_problems_match_an_integer_program(int seed, int count, double fullness)
    {
        var problem = Problems.Loaded(Problems.Plane(seed, 20, count), fullness);
        var optimum = OptimumByProgram(problem);

        var solution = Solver.Solve(problem, Algorithm.Auto, Problems.OneThread);

        Assert.Equal(optimum, CheckedValue(problem, solution), 1e-6 * optimum);
        Assert.InRange(solution.Bound.Value, 0.97 * optimum, optimum * (1 + 1e-12));
    }

    [Fact]
    public void Many_small_stations_come_close_to_the_bound_on_any_number_of_threads()
    {
        // Enough stations for districts, with some of them required and a quota on the rest.
        var plane = Problems.Loaded(Problems.Plane(5, 520, 75), fullness: 0.8);
        var isNew = Enumerable.Range(0, plane.SiteCount).Select(site => site % 3 > 0).ToArray();
        var problem = plane with { Required = [0, 3, 6], Quota = new(isNew, 30) };

        var one = Solver.Solve(problem, Algorithm.Auto, Problems.OneThread with { Gap = 0.012 });
        var three = Solver.Solve(problem, Algorithm.Auto, new(new(3, CancellationToken.None)) { Gap = 0.012 });

        Assert.InRange(CheckedValue(problem, one), one.Bound.Value, 1.015 * one.Bound.Value);
        Assert.Equal(one.Assignment, three.Assignment);
        Assert.Equal(one.Bound, three.Bound);
    }

    [Fact]
    public void Load_is_sent_past_the_end_of_the_first_lists_where_only_a_far_station_has_room()
    {
        // The sites lie ever farther from all 42 points, and take one each. Only the farthest takes more.
        const int SiteCount = 400;
        var times = Arrays.Filled(42, Array.ConvertAll(Arrays.Counting(SiteCount), site => (double)site));
        var limits = Arrays.Filled(SiteCount, 1.0).With(SiteCount - 1, 3);
        var problem = Problems.Of(times, 40) with { Capacity = new(Arrays.Filled(42, 1.0), limits) };
        var nearestPlan = new Solution(Arrays.Counting(40), 0);
        var firstLists = LoadedList.Around(problem, nearestPlan, LoadedList.FirstStationsListed(problem), Workers.All);
        Assert.DoesNotContain(SiteCount - 1, firstLists[0].Sites);

        var solution = Solver.Solve(problem, Algorithm.Swap, Problems.OneThread);

        CheckedValue(problem, solution);
        Assert.Contains(SiteCount - 1, solution.Stations);
    }

    [Theory]
    [InlineData("Median")]
    [InlineData("Coverage")]
    [InlineData("Center")]
    [InlineData("Fewest")]
    public void No_point_is_sent_past_a_nearer_station_with_room(string aim)
    {
        var sentPastAFullOne = 0;
        for (var seed = 0; seed < 4; seed++)
        {
            var problem = Problems.Loaded(Problems.Plane(seed, 70, 5), fullness: 0.92);
            var asked = aim == "Fewest" ? problem with { StationCount = problem.SiteCount } : problem;
            var question = new Question(asked, Enum.Parse<Aim>(aim), Target: aim == "Fewest" ? 45 : 15);

            // With no time, the plan is the roughest that a run can give.
            var effort = Problems.OneThread with
            {
                Gap = 0.1,
                TimeLimitSeconds = seed == 0 ? double.PositiveInfinity : 0,
            };
            var solution = question.Answer(Algorithm.Auto, effort);

            var loads = LoadsOf(problem, solution);
            foreach (var (point, times) in Problems.Table(problem).Index())
            {
                var nearer = solution.Stations.Where(site => times[site] < times[solution.Assignment[point]]).ToList();
                Assert.DoesNotContain(nearer, site =>
                    loads[site] + problem.Weights[point] <= problem.Capacity.Limits[site]
                );
                sentPastAFullOne += nearer.Count;
            }
        }
        Assert.True(sentPastAFullOne > 0, "The capacities never bind, so the problems tell nothing.");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Fewest_needs_no_more_stations_than_the_median_finds_a_plan_with(int seed)
    {
        const double Target = 24;
        var problem = Problems.Loaded(Problems.Plane(seed, 60, 8), fullness: 0.97);
        var question = new Question(problem with { StationCount = problem.SiteCount }, Aim.Fewest, Target);

        var fewest = question.Answer(Algorithm.Auto, Problems.OneThread);

        var count = fewest.Stations.Length;
        var oneFewer = new Question(problem with { StationCount = count - 1 }, Aim.Median, Target) { Limit = Target };
        Assert.False(oneFewer.Answer(Algorithm.Auto, Problems.OneThread).IsFeasible);
        CheckedValue(problem with { StationCount = count }, fewest);
        Assert.All(Problems.Table(problem).Index(), row =>
            Assert.True(row.Item[fewest.Assignment[row.Index]] <= Target)
        );
        Assert.InRange(fewest.Bound.Value, 8, count);
    }

    private static double[] LoadsOf(Problem problem, Solution solution)
    {
        var loads = new double[problem.SiteCount];
        foreach (var (point, station) in solution.Assignment.Index())
            loads[station] += problem.Capacity.Loads[point];
        return loads;
    }

    // The sum of weight x time, once the plan is seen to keep to every rule.
    private static double CheckedValue(Problem problem, Solution solution)
    {
        Assert.Equal(problem.StationCount, solution.Stations.Distinct().Count());
        Assert.True(Problems.Allows(problem, solution.Stations));
        Assert.Empty(solution.Assignment.Except(solution.Stations));
        Assert.All(LoadsOf(problem, solution).Zip(problem.Capacity.Limits), site =>
            Assert.True(site.First <= site.Second)
        );
        return Problems
            .Table(problem)
            .Select((times, point) => problem.Weights[point] * times[solution.Assignment[point]])
            .Sum();
    }

    private static double OptimumByProgram(Problem problem)
    {
        using var program = IntegerProgram.CreateSolver("SCIP");
        var open = program.MakeBoolVarArray(problem.SiteCount);
        program.Add(open.Sum() == problem.StationCount);
        var rooms = Array.ConvertAll(open, _ => program.MakeConstraint(double.NegativeInfinity, 0));
        for (var site = 0; site < open.Length; site++)
            rooms[site].SetCoefficient(open[site], -problem.Capacity.Limits[site]);

        foreach (var (point, times) in Problems.Table(problem).Index())
        {
            var serves = program.MakeBoolVarArray(times.Length);
            program.Add(serves.Sum() == 1);
            for (var site = 0; site < times.Length; site++)
            {
                program.Add(serves[site] <= open[site]);
                rooms[site].SetCoefficient(serves[site], problem.Capacity.Loads[point]);
                program.Objective().SetCoefficient(serves[site], problem.Weights[point] * times[site]);
            }
        }

        using var settings = new MPSolverParameters();
        settings.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Assert.Equal(IntegerProgram.ResultStatus.OPTIMAL, program.Solve(settings));
        return program.Objective().Value();
    }
}
