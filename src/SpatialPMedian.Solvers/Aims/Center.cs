namespace SpatialPMedian.Solvers.Aims;

/// <summary>The best worst case, by halving: at each limit, either some plan reaches every point or none can.</summary>
internal static class Center
{
    public static Solution Solve(Question question, Algorithm algorithm, Effort effort)
    {
        var problem = question.Problem;
        var workers = effort.Workers;
        var best = FirstPlan(question, algorithm, effort);
        if (!best.IsFeasible)
            return best;

        // No plan serves a point sooner than its nearest site does.
        var least = ForEachInhabited(problem, workers, point => problem.Times.Nearest(point, 1).Times[0]).Max();
        var range = new Bracket(least, WorstTime(problem, best, workers), resolution: 0.005);
        while (!range.IsWithin(effort.Gap) && range.Next() is { } limit && !effort.IsOutOfTime())
        {
            var cover = Solver.Solve(problem.AsCover(limit), algorithm, effort.ForCover().From(best));
            if (cover.Value == 0)
            {
                best = cover;
                range.Reached(WorstTime(problem, best, workers));
            }
            else if (cover.Bound > 0)
            {
                range.RuledOut(
                    ForEachInhabited(problem, workers, point => FirstTimeAbove(problem, point, limit)).Min()
                );
            }
            else
            {
                range.Undecided(limit);
            }
            effort.Report?.Invoke(range.Upper, range.Lower);
        }

        best = Question.BreakTie(question.Within(range.Upper), best, algorithm, effort);
        return best with { Value = WorstTime(problem, best, workers), Bound = range.Lower };
    }

    private static Solution FirstPlan(Question question, Algorithm algorithm, Effort effort)
    {
        var quiet = effort with { Gap = 0, Report = null, UntilProved = algorithm == Algorithm.Exact };
        return Solver.Solve(question.Within(question.Limit), Algorithm.Swap, quiet);
    }

    private static double WorstTime(Problem problem, Solution plan, Workers workers)
    {
        var covers = problem.CoverBy(plan, workers);
        return problem.Inhabited().Max(point => covers[point].FirstTime);
    }

    private static double[] ForEachInhabited(Problem problem, Workers workers, Func<int, double> measure)
    {
        var inhabited = problem.Inhabited();
        return workers.Map(inhabited.Length, k => measure(inhabited[k]));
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
