namespace SpatialPMedian.Solvers.Aims;

/// <summary>
/// Most demand expected within the target: the p-median problem in which a trip costs its chance of being late. That
/// chance never falls with the time, so every method and bound serves as it is.
/// </summary>
internal static class ExpectedCoverage
{
    public static Solution Solve(Question question, Algorithm algorithm, Effort effort)
    {
        var total = question.Problem.Weights.Sum();
        var misses = question.Misses();

        var plan = Solver.Solve(
            misses,
            algorithm,
            Coverage.JudgedOnReached(effort.Share(Question.ShareBeforeTies), total)
        );
        if (!plan.IsFeasible)
            return plan;

        var best = QuickestOfEquals(question, misses.CoverBy(plan, effort.Workers), plan, algorithm, effort);
        var missed = misses.ValueOf(misses.CoverBy(best, effort.Workers));
        return best with { Value = total - missed, Bound = total - plan.Bound };
    }

    // Looks for the least mean time among the plans under which no point is likelier to be late. That matters where
    // the target is so easy or so hard that chances tie.
    private static Solution QuickestOfEquals(
        Question question,
        Cover[] chances,
        Solution plan,
        Algorithm algorithm,
        Effort effort
    )
    {
        var problem = question.Problem;
        if (!Array.Exists(problem.Inhabited(), point => chances[point].FirstTime is 0 or 1))
            return plan;

        double NoLater(int point, double time) =>
            question.CostOfLateness(point, time) <= chances[point].FirstTime ? time : double.PositiveInfinity;
        var equals = problem with { Times = new MappedTimes(problem.Times, NoLater) };
        return Question.BreakTie(equals, plan, algorithm, effort);
    }
}
