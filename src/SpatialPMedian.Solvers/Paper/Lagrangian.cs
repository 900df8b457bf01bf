namespace SpatialPMedian.Solvers.Paper;

/// <summary>
/// Section 3.1: relax "each point has one station" and move the multipliers by plain subgradient steps.
/// The paper leaves the constant A open: here it starts at 2 and halves after 20 steps with no better bound.
/// </summary>
internal static class Lagrangian
{
    private const int MostSteps = 1000;
    private const int Patience = 20;
    private const double SmallestConstant = 1e-4;

    public static Solution Solve(CostTable costs, int[] start, Effort effort)
    {
        var best = start;
        var upper = costs.ValueOf(start);
        var lower = 0.0;
        var multipliers = costs.Workers.Map(costs.PointCount, point => costs.CoverOf(point, start).FirstTime);
        var constant = 2.0;
        var stalled = 0;
        for (var step = 0; step < MostSteps && constant > SmallestConstant; step++)
        {
            if (upper - lower <= Math.Max(effort.Gap, 1e-7) * upper || effort.IsOutOfTime())
                break;

            var relaxed = Relax(costs, multipliers);
            var value = costs.ValueOf(relaxed.Stations);
            if (CostTable.IsLess(value, upper))
            {
                best = relaxed.Stations;
                upper = value;
            }

            stalled = relaxed.Bound > lower ? 0 : stalled + 1;
            lower = Math.Max(lower, relaxed.Bound);
            if (stalled == Patience)
            {
                constant /= 2;
                stalled = 0;
            }
            effort.Report?.Invoke(upper, lower);

            if (!TryStep(costs, multipliers, relaxed.Stations, constant * (upper - relaxed.Bound)))
                break;
        }
        return WithBound(costs, costs.SolutionOf(best), lower);
    }

    // Equations 6 and 7. min(0, cost - multiplier) is min(cost, multiplier) - multiplier, which sums a row at a time.
    private static RelaxedPlan Relax(CostTable costs, double[] multipliers)
    {
        var problem = costs.Problem;
        var total = multipliers.Where((_, point) => problem.Weights[point] > 0).Sum();
        var sums = costs.ColumnSums(multipliers);
        var free = Enumerable.Range(0, costs.SiteCount).Except(problem.Required).OrderBy(site => sums[site]);
        int[] stations = [.. problem.Required, .. free.Take(problem.StationCount - problem.Required.Length)];

        // The most that rounding can have added: one part in 2^52 for each addition.
        var rounding =
            total * (stations.Length + 1.0) * (2.0 * costs.PointCount + stations.Length) * Math.ScaleB(1, -52);
        return new(stations, total + stations.Sum(site => sums[site] - total) - rounding);
    }

    // Equation 8, then 10 and 9. False where every point has one station already, and there is no step to take.
    private static bool TryStep(CostTable costs, double[] multipliers, int[] stations, double hopedGain)
    {
        double ExcessOf(int point) =>
            costs.Problem.Weights[point] > 0
                ? stations.Count(site => costs[point, site] < multipliers[point]) - 1.0
                : 0;

        var excesses = costs.Workers.Map(costs.PointCount, ExcessOf);
        var squares = excesses.Sum(excess => excess * excess);
        if (squares == 0)
            return false;

        var size = hopedGain / squares;
        for (var point = 0; point < multipliers.Length; point++)
            multipliers[point] = Math.Clamp(multipliers[point] - size * excesses[point], 0, costs.Penalty);
        return true;
    }

    private static Solution WithBound(CostTable costs, Solution solution, double lower)
    {
        var bound = costs.IsWhole() ? Math.Ceiling(lower) : lower;

        // A plan that reaches every point costs less than half of the penalty.
        var isImpossible = bound > costs.Penalty / 2 && !solution.IsFeasible;
        return solution with { Bound = isImpossible ? double.PositiveInfinity : Math.Min(bound, solution.Value) };
    }

    private sealed record RelaxedPlan(int[] Stations, double Bound);
}
