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
        var (best, upper, lower) = (start, costs.ValueOf(start), 0.0);
        var multipliers = costs.Workers.Map(costs.PointCount, point => costs.CoverOf(point, start).FirstTime);
        var (constant, stalled) = (2.0, 0);
        for (
            var step = 0;
            step < MostSteps
                && constant > SmallestConstant
                && upper - lower > Math.Max(effort.Gap, 1e-7) * upper
                && !effort.IsOutOfTime();
            step++
        )
        {
            var (stations, relaxed) = Relax(costs, multipliers);
            if (costs.ValueOf(stations) is var value && CostTable.IsLess(value, upper))
                (best, upper) = (stations, value);
            (lower, stalled) = relaxed > lower ? (relaxed, 0) : (lower, stalled + 1);
            if (stalled == Patience)
                (constant, stalled) = (constant / 2, 0);
            effort.Report?.Invoke(upper, lower);

            // Equation 8, then 10 and 9.
            var excess = costs.Workers.Map(costs.PointCount, point =>
                costs.Problem.Weights[point] > 0
                    ? stations.Count(site => costs[point, site] < multipliers[point]) - 1.0
                    : 0
            );
            var squares = excess.Sum(e => e * e);
            if (squares == 0)
                break;
            var size = constant * (upper - relaxed) / squares;
            for (var point = 0; point < multipliers.Length; point++)
                multipliers[point] = Math.Clamp(multipliers[point] - size * excess[point], 0, costs.Penalty);
        }
        var solution = costs.SolutionOf(best);
        lower = costs.IsWhole() ? Math.Ceiling(lower) : lower;
        return solution with
        {
            Bound =
                lower > costs.Penalty / 2 && !solution.IsFeasible
                    ? double.PositiveInfinity
                    : Math.Min(lower, solution.Value),
        };
    }

    // Equations 6 and 7. min(0, cost - multiplier) is min(cost, multiplier) - multiplier, which sums a row at a time.
    private static (int[] Stations, double Bound) Relax(CostTable costs, double[] multipliers)
    {
        var problem = costs.Problem;
        var total = multipliers.Where((_, point) => problem.Weights[point] > 0).Sum();
        var sums = costs.ColumnSums(multipliers);
        var free = Enumerable.Range(0, costs.SiteCount).Except(problem.Required).OrderBy(site => sums[site]);
        int[] stations = [.. problem.Required, .. free.Take(problem.StationCount - problem.Required.Length)];
        // The most that rounding can have added: one part in 2^52 for each addition.
        var rounding =
            total * (stations.Length + 1.0) * (2.0 * costs.PointCount + stations.Length) * Math.ScaleB(1, -52);
        return (stations, total + stations.Sum(site => sums[site] - total) - rounding);
    }
}
