namespace SpatialPMedian.Solvers.Aims;

/// <summary>Most demand within the target: the p-median problem in which a late trip costs 1 and any other nothing.</summary>
internal static class Coverage
{
    public static Solution Solve(Question question, Algorithm algorithm, Effort effort)
    {
        var (problem, total) = (question.Problem, question.Problem.Weights.Sum());
        var misses = problem with { Tariff = new(0, question.Target, 1, question.Limit, double.PositiveInfinity) };
        var plan = Solver.Solve(
            misses,
            algorithm,
            effort with
            {
                GapOrigin = total,
                Report = effort.Report is { } report ? (value, bound) => report(total - value, total - bound) : null,
            }
        );
        if (!plan.IsFeasible)
            return plan;

        // Being late must cost the lightest point more than all the minutes that any plan could save.
        var lightest = problem.Weights.Where(weight => weight > 0).Min();
        var late =
            Math.Ceiling(
                problem.ValueOf(problem.CoverBy(plan, effort.Workers))
                    / (problem.Weights.All(double.IsInteger) ? 1 : lightest / 100)
            ) + 1;
        var quicker = Question.BreakTie(
            misses with
            {
                Tariff = misses.Tariff with { PerMinute = 1, Late = late },
            },
            plan,
            algorithm,
            effort with
            {
                GapOrigin = late * plan.Value,
            }
        );
        var missed = misses.ValueOf(misses.CoverBy(quicker, effort.Workers));
        var best = missed <= plan.Value * (1 + 1e-12) ? quicker with { Value = missed } : plan;
        return best with { Value = total - best.Value, Bound = total - plan.Bound };
    }
}
