namespace SpatialPMedian.Solvers.Aims;

/// <summary>
/// Most demand within the target: the p-median problem in which a late trip costs 1 and any other nothing.
/// </summary>
internal static class Coverage
{
    public static Solution Solve(Question question, Algorithm algorithm, Effort effort)
    {
        var problem = question.Problem;
        var total = problem.Weights.Sum();
        var misses = question.Misses();

        var plan = Solver.Solve(misses, algorithm, JudgedOnReached(effort.Share(Question.ShareBeforeTies), total));
        if (!plan.IsFeasible)
            return plan;

        var best = QuickestOfEquals(problem, misses, plan, algorithm, effort);
        return best with { Value = total - best.Value, Bound = total - plan.Bound };
    }

    // The search minimises the demand that is missed, but its gap and its reports are of the demand that is reached.
    public static Effort JudgedOnReached(Effort effort, double total)
    {
        if (effort.Report is not { } report)
            return effort with { GapOrigin = total };
        return effort with { GapOrigin = total, Report = (value, bound) => report(total - value, total - bound) };
    }

    // Among the plans that miss no more than this one, looks for the least mean time. Its value is what it misses.
    private static Solution QuickestOfEquals(
        Problem problem,
        Problem misses,
        Solution plan,
        Algorithm algorithm,
        Effort effort
    )
    {
        var late = CostOfLateness(problem, plan, effort.Workers);
        var minutesToo = misses with { Tariff = misses.Tariff with { PerMinute = 1, Late = late } };
        var quicker = Question.BreakTie(minutesToo, plan, algorithm, effort with { GapOrigin = late * plan.Value });

        var missed = misses.ValueOf(misses.CoverBy(quicker, effort.Workers));
        if (missed <= plan.Value * (1 + 1e-12))
            return quicker with { Value = missed };

        // It gave up some tiny demand for minutes. A narrower search can't: every point that is in time stays so.
        var covers = problem.CoverBy(plan, effort.Workers);
        var target = misses.Tariff.Target;
        double Allowed(int point, double time) =>
            time <= target || covers[point].FirstTime > target ? time : double.PositiveInfinity;

        var keeping = problem with
        {
            Times = new MappedTimes(problem.Times, Allowed),
            Tariff = misses.Tariff with { PerMinute = 1, Late = 0 },
        };
        quicker = Question.BreakTie(keeping, plan, algorithm, effort);
        return quicker with { Value = misses.ValueOf(misses.CoverBy(quicker, effort.Workers)) };
    }

    // The least step in the demand that is missed must cost more than all the minutes that any plan could save.
    private static double CostOfLateness(Problem problem, Solution plan, Workers workers)
    {
        var lightest = problem.Weights.Where(weight => weight > 0).Min();
        var leastStep = problem.Weights.All(double.IsInteger) ? 1 : lightest / 100;
        var allMinutes = problem.ValueOf(problem.CoverBy(plan, workers));

        // Finer steps would leave the minutes too few ticks.
        var finestStep = Math.ScaleB(problem.Weights.Sum(), problem.Capacity is null ? -26 : -16);
        return Math.Ceiling(allMinutes / Math.Max(leastStep, finestStep)) + 1;
    }
}
