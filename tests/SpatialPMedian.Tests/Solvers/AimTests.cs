using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Aims;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Tests.Solvers;

public class AimTests
{
    [Theory]
    [InlineData("Median", false)]
    [InlineData("Coverage", false)]
    [InlineData("Center", false)]
    [InlineData("Fewest", false)]
    [InlineData("Median", true)]
    [InlineData("Coverage", true)]
    [InlineData("Center", true)]
    [InlineData("Fewest", true)]
    public void Every_aim_under_every_limit_matches_brute_force(string aim, bool hasCapacity)
    {
        var feasible = 0;
        for (var seed = 0; seed < (hasCapacity ? 150 : 500); seed++)
        {
            var question = Ask(new Random(seed), Enum.Parse<Aim>(aim), hasCapacity);
            var (best, solution) = (
                Plans(question)
                    .Select(plan => Score(question, plan.Stations.Length, plan.Times))
                    .DefaultIfEmpty((double.NaN, 0))
                    .Min(),
                question.Answer(Algorithm.Exact, Problems.OneThread)
            );
            Assert.True(
                double.IsNaN(best.Item1) ? solution.IsProvedImpossible : solution.IsFeasible,
                $"seed {seed}: {solution} against {best}"
            );
            if (!solution.IsFeasible)
                continue;
            feasible++;
            var table = Problems.Table(question.Problem);
            int[] assigned =
            [
                .. question
                    .Problem.Inhabited()
                    .Select(point =>
                        solution.Assignment?[point] ?? solution.Stations.MinBy(site => table[point][site])
                    ),
            ];
            Assert.True(Allowed(question, solution.Stations, assigned, table), $"seed {seed}: the plan breaks a limit");
            var (score, total) = Score(
                question,
                solution.Stations.Length,
                [.. question.Problem.Inhabited().Zip(assigned, (point, site) => table[point][site])]
            );
            var (value, slack) = (Math.Abs(best.Item1), 1e-6 * Math.Abs(best.Item1) + 1e-7);
            Assert.True(
                Math.Abs(score - best.Item1) <= slack && Math.Abs(solution.Value - value) <= slack,
                $"seed {seed}: {score} and {solution.Value}, not {best.Item1}"
            );
            Assert.True(
                (solution.Bound.Value - value) * (aim == "Coverage" ? -1 : 1) is var over
                    && over <= 1e-7
                    && over >= -slack,
                $"seed {seed}: the bound {solution.Bound} against {value}"
            );
            Assert.True(
                total <= best.Item2 * (1 + 1e-5),
                $"seed {seed}: an equally good plan has a total of {best.Item2}, not {total}"
            );
        }
        Assert.True(feasible > 30, "Too few of the problems have a plan to tell anything.");
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-3)]
    public void A_tiny_weight_does_not_stop_coverage_from_taking_the_quicker_of_equal_plans(double weight)
    {
        // Either site reaches the first and last points within 8, and is late for the second: by 22, or by 2.
        var problem = Problems.Of(
            [
                [7, 1],
                [30, 10],
                [1, 1],
            ],
            1,
            [500_000, 500_000, weight]
        );

        var solution = new Question(problem, Aim.Coverage, Target: 8).Answer(Algorithm.Auto, Problems.OneThread);

        Assert.Equal([1], solution.Stations);
    }

    [Fact]
    public void Coverage_takes_the_quicker_of_equal_plans_but_gives_up_no_demand_for_it()
    {
        // The second site is the quickest, but late for a point with next to no demand. The others reach both in time.
        var problem = Problems.Of(
            [
                [7, 1, 4],
                [1, 9, 1],
            ],
            1,
            [1_000_000, 1e-4]
        );
        var fromTheFirst = Problems.OneThread with { Start = [0] };

        var solution = new Question(problem, Aim.Coverage, Target: 8).Answer(Algorithm.Auto, fromTheFirst);

        Assert.Equal([2], solution.Stations);
    }

    [Theory]
    [InlineData("Center", 0.03)]
    [InlineData("Fewest", 0.1)]
    public void With_a_gap_the_bound_is_that_close_and_brackets_the_optimum(string aim, double gap)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var problem = Problems.Plane(seed, 150, aim == "Fewest" ? 150 : 12);
            var question = new Question(problem, Enum.Parse<Aim>(aim), Target: 13);

            var rough = question.Answer(Algorithm.Exact, Problems.OneThread with { Gap = gap });

            Assert.InRange(rough.Bound.Value, rough.Value * (1 - gap) - 1e-9, rough.Value);
            Assert.InRange(question.Answer(Algorithm.Exact, Problems.OneThread).Value, rough.Bound.Value, rough.Value);
        }
    }

    private static Question Ask(Random random, Aim aim, bool hasCapacity)
    {
        var problem = Problems.Awkward(random, hasCapacity ? 6 : 12, hasCapacity ? 5 : 9, isExtreme: false);
        var times = Problems
            .Table(problem)
            .SelectMany(row => row)
            .Where(double.IsFinite)
            .Order()
            .DefaultIfEmpty()
            .ToList();
        var isNew = Enumerable
            .Range(0, problem.SiteCount)
            .Select(site => !problem.Required.Contains(site) && random.Next(2) == 0)
            .ToArray();
        var moves = random.Next(3) == 0 ? random.Next(3) : 99;
        Quota QuotaFor(int count) =>
            moves == 99 ? null : new(isNew, count - Math.Max(0, Math.Min(count, isNew.Count(mark => !mark)) - moves));
        var count = aim == Aim.Fewest ? problem.SiteCount : problem.StationCount;
        var capacity = hasCapacity
            ? new Capacity(
                problem.Weights,
                [
                    .. isNew.Select(_ =>
                        Math.Ceiling(problem.Weights.Sum() / problem.StationCount * (0.8 + random.NextDouble()))
                    ),
                ]
            )
            : null;
        return new(
            problem with
            {
                StationCount = count,
                Quota = QuotaFor(count),
                Capacity = capacity,
            },
            aim,
            times[random.Next(times.Count)]
        )
        {
            Limit = random.Next(3) == 0 ? times[random.Next(times.Count / 2, times.Count)] : double.MaxValue,
            QuotaFor = QuotaFor,
            LeastCount = Math.Max(1, problem.Required.Length),
        };
    }

    private static IEnumerable<(int[] Stations, double[] Times)> Plans(Question question)
    {
        var (problem, table, points) = (
            question.Problem,
            Problems.Table(question.Problem),
            question.Problem.Inhabited()
        );
        IEnumerable<int[]> Assignments(int[] stations) =>
            problem.Capacity is null
                ? [Array.ConvertAll(points, point => stations.MinBy(site => table[point][site]))]
                : points.Aggregate(
                    (IEnumerable<int[]>)
                        [
                            [],
                        ],
                    (starts, _) => starts.SelectMany(start => stations.Select(int[] (site) => [.. start, site]))
                );
        return from count in question.Aim == Aim.Fewest
                ? Enumerable.Range(1, problem.SiteCount)
                : [problem.StationCount]
            from stations in Problems.Subsets(problem.SiteCount, count)
            from assigned in Assignments(stations)
            where Allowed(question, stations, assigned, table)
            select (stations, points.Zip(assigned, (point, site) => table[point][site]).ToArray());
    }

    private static bool Allowed(Question question, int[] stations, int[] assigned, double[][] table)
    {
        var (problem, trips) = (question.Problem, question.Problem.Inhabited().Zip(assigned).ToList());
        return Problems.Allows(problem with { Quota = question.QuotaFor(stations.Length) }, stations)
            && trips.TrueForAll(trip =>
                stations.Contains(trip.Second)
                && table[trip.First][trip.Second]
                    <= Math.Min(question.Limit, question.Aim == Aim.Fewest ? question.Target : 1e300)
            )
            && (
                problem.Capacity is null
                || trips
                    .GroupBy(trip => trip.Second)
                    .All(load =>
                        load.Sum(trip => problem.Weights[trip.First]) <= problem.Capacity.Limits[load.Key] + 1e-9
                    )
            );
    }

    // The aim's own figure, lower being better, and then the total time.
    private static (double, double) Score(Question question, int count, double[] times)
    {
        var trips = question
            .Problem.Inhabited()
            .Zip(times, (point, time) => (Weight: question.Problem.Weights[point], Time: time))
            .ToList();
        var total = trips.Sum(trip => trip.Weight * trip.Time);
        return (
            Math.Round(
                question.Aim switch
                {
                    Aim.Median => total,
                    Aim.Coverage => -trips.Where(trip => trip.Time <= question.Target).Sum(trip => trip.Weight),
                    Aim.Center => times.Max(),
                    _ => count,
                },
                8
            ),
            total
        );
    }
}
