namespace SpatialPMedian.Solvers.Aims;

/// <summary>The best worst case, by halving: at each limit, either some plan reaches every point or none can.</summary>
internal static class Center
{
    public static Solution Solve(Question question, Algorithm algorithm, Effort effort)
    {
        var (problem, workers) = (question.Problem, effort.Workers);
        var best = Solver.Solve(
            question.Within(question.Limit),
            Algorithm.Swap,
            effort with
            {
                Gap = 0,
                Report = null,
                UntilProved = algorithm == Algorithm.Exact,
            }
        );
        if (!best.IsFeasible)
            return best;
        var inhabited = problem.Inhabited();
        double Worst(Solution plan) =>
            problem
                .CoverBy(plan, workers)
                .Where((_, point) => problem.Weights[point] > 0)
                .Max(cover => cover.FirstTime);

        var range = new Bracket(
            workers.Map(inhabited.Length, k => problem.Times.Nearest(inhabited[k], 1).Times[0]).Max(),
            Worst(best),
            resolution: 0.005
        );
        while (
            range.Upper - range.Lower > effort.Gap * range.Upper && range.Next() is { } limit && !effort.IsOutOfTime()
        )
        {
            var cover = Solver.Solve(
                problem.AsCover(limit),
                algorithm,
                effort.ForCover() with
                {
                    Start = best.Stations,
                    StartAssignment = best.Assignment,
                }
            );
            if (cover.Value == 0)
                range.Reached(Worst(best = cover));
            else if (cover.Bound > 0)
                range.RuledOut(workers.Map(inhabited.Length, k => FirstTimeAbove(problem, inhabited[k], limit)).Min());
            else
                range.Undecided(limit);
            effort.Report?.Invoke(range.Upper, range.Lower);
        }
        best = Question.BreakTie(question.Within(range.Upper), best, algorithm, effort);
        return best with { Value = Worst(best), Bound = range.Lower };
    }

    // The answer is one of the table's times, so a limit that is ruled out rules out everything up to the next.
    private static double FirstTimeAbove(Problem problem, int point, double limit)
    {
        for (var count = 16; ; count *= 2)
        {
            var times = problem.Times.Nearest(point, Math.Min(count, problem.SiteCount)).Times;
            if (times[^1] > limit || times.Length < count)
                return times.FirstOrDefault(time => time > limit, double.PositiveInfinity);
        }
    }
}
