using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Aims;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Tests.Solvers;

/// <summary>How much work a search does: little once time is out, and more where its gap is wide.</summary>
public class EffortTests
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
    public void With_no_time_every_aim_gives_a_sensible_plan_for_little_work(string aim, bool hasCapacity)
    {
        // 1,000 points in a square of side 100. Twenty stations can reach them all within 20, with a mean near 8.5.
        var plane = Problems.Plane(4, 1000, 20);
        var times = new CountedTimes(plane.Times);
        var problem = (hasCapacity ? Problems.Loaded(plane, fullness: 0.85) : plane) with
        {
            Times = times,
            StationCount = aim == "Fewest" ? plane.SiteCount : 20,
        };
        var reports = 0;
        var effort = Problems.OneThread with { TimeLimitSeconds = 0, Report = (_, _) => reports++ };

        var solution = new Question(problem, Enum.Parse<Aim>(aim), Target: 20).Answer(Algorithm.Auto, effort);

        Assert.True(solution.IsFeasible);
        Assert.InRange(times.RowsRead, 1, 15 * plane.PointCount);
        Assert.InRange(reports, 0, 2);
        Assert.InRange(solution.Stations.Length, 10, 30);
        var meanTime = problem.ValueOf(problem.CoverBy(solution, effort.Workers)) / problem.Weights.Sum();
        Assert.InRange(meanTime, 6, 14);
        if (aim == "Fewest" && hasCapacity)
            Assert.InRange(solution.Bound.Value, 17, 20);
    }

    [Fact]
    public void A_huge_gap_on_a_small_problem_earns_the_work_to_close_it()
    {
        // Each point has ten cheap sites, and just one planted set of stations is known to hold one for every point.
        var random = new Random(3);
        var planted = Enumerable.Range(0, 100).OrderBy(_ => random.Next()).Take(12).ToArray();
        double[] RowOf(int point)
        {
            var row = Enumerable.Repeat(30_000.0, 100).ToArray();
            var others = Enumerable.Range(0, 100).Except(planted).OrderBy(_ => random.Next()).Take(9);
            foreach (var site in others.Append(planted[point % planted.Length]))
                row[site] = random.Next(5);
            return row;
        }
        var problem = Problems.Of([.. Enumerable.Range(0, 100).Select(RowOf)], planted.Length);

        var solution = Solver.Solve(problem, Algorithm.Auto, Problems.OneThread);

        var withUsualWork = Solver.Solve(problem, Algorithm.Auto, Problems.OneThread with { IsAside = true });
        Assert.True(withUsualWork.Value > 30_000, "The problem is too easy to tell anything.");
        Assert.True(solution.Value <= Problems.Value(Problems.Table(problem), problem.Weights, planted));
        Assert.Equal(solution.Value, solution.Bound);
    }

    private sealed class CountedTimes(TimeTable table) : TimeTable(table.PointCount, table.SiteCount)
    {
        public int RowsRead { get; private set; }

        public override ReadOnlySpan<double> Row(int point, Span<double> scratch)
        {
            RowsRead++;
            return table.Row(point, scratch);
        }
    }
}
