namespace SpatialPMedian.Solvers.Aims;

/// <summary>The best worst case, by halving: at each limit, either some plan reaches every point or none can.</summary>
internal static class Center
{
    public static Solution Solve(Question question, Algorithm algorithm, Effort effort)
    {
        var problem = question.Problem;
        var workers = effort.Workers;
        var searching = effort.Share(Question.ShareBeforeTies);
        var best = Question.AnyPlan(question.Within(question.Limit), algorithm, searching);
        if (!best.IsFeasible)
            return best;

        // No plan serves a point sooner than its nearest site does.
        var least = ForEachInhabited(problem, workers, point => problem.Times.Nearest(point, 1).Times[0]).Max();
        best = best with { Value = WorstTime(problem, best, workers), Bound = least };

        searching = searching.WithPlanInHand();
        best = Narrowed(question, best, algorithm, searching with { IsBrief = true });
        best = Narrowed(question, best, algorithm, searching);

        var quickest = Question.BreakTie(question.Within(best.Value), best, algorithm, effort);
        return quickest with { Value = WorstTime(problem, quickest, workers), Bound = best.Bound };
    }

    // The values and bounds of the plans are worst times.
    private static Solution Narrowed(Question question, Solution best, Algorithm algorithm, Effort effort)
    {
        var problem = question.Problem;
        var workers = effort.Workers;
        var range = new Bracket(best.Bound!.Value, best.Value, isWhole: false, effort);
        while (range.Next() is { } limit && !effort.IsOutOfTime())
        {
            var plan = PlanWithin(
                limit,
                question,
                algorithm,
                effort.From(best) with
                {
                    IsForBound = range.IsOutOfReach(limit),
                }
            );
            if (plan.IsFeasible)
            {
                best = plan;
                range.Reached(WorstTime(problem, best, workers));
            }
            else if (plan.IsProvedImpossible)
            {
                var nextTimes = ForEachInhabited(problem, workers, point => FirstTimeAbove(problem, point, limit));
                range.RuledOut(nextTimes.Min());
            }
            else
            {
                range.Undecided(limit);
            }
            effort.Report?.Invoke(range.Upper, range.Lower);
        }
        return best with { Value = range.Upper, Bound = range.Lower };
    }

    private static Solution PlanWithin(double limit, Question question, Algorithm algorithm, Effort effort)
    {
        if (question.Problem.Capacity is not null)
            return Question.AnyPlan(question.Within(limit), algorithm, effort);

        var plan = Solver.Solve(question.Problem.AsCover(limit), algorithm, effort.ForCover());
        return plan.Value == 0 ? plan : Solution.None(plan.Stations, isProved: plan.Bound > 0);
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
