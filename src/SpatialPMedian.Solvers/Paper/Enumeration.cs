namespace SpatialPMedian.Solvers.Paper;

/// <summary>Complete enumeration: every set of sites, in order. The first of equally good sets wins.</summary>
internal sealed class Enumeration
{
    /// <summary>The most sets x points that it will cost: about a minute's work.</summary>
    private const double MostWork = 5e10;

    private readonly CostTable costs;
    private readonly Effort effort;
    private readonly int[] free;
    private readonly int[] chosen;

    // At each depth, what each point pays with the required sites and those chosen above it.
    private readonly double[][] nearest;
    private readonly double[] sums;
    private int[] best = [];
    private double bestValue = double.PositiveInfinity;
    private bool isComplete = true;

    private Enumeration(CostTable costs, Effort effort)
    {
        this.costs = costs;
        this.effort = effort;

        var required = costs.Problem.Required;
        free = [.. Enumerable.Range(0, costs.SiteCount).Except(required)];
        chosen = new int[costs.Problem.StationCount - required.Length];
        nearest = Array.ConvertAll(chosen, _ => new double[costs.PointCount]);
        sums = new double[costs.SiteCount];
        for (var point = 0; chosen.Length > 0 && point < costs.PointCount; point++)
            nearest[0][point] = costs.CoverOf(point, required).FirstTime;
    }

    public static Solution Solve(Problem problem, Effort effort)
    {
        var siteCount = problem.SiteCount - problem.Required.Length;
        var count = problem.StationCount - problem.Required.Length;
        var digits = Enumerable.Range(0, count).Sum(k => Math.Log10((siteCount - k) / (k + 1.0)));
        if (digits + Math.Log10((double)problem.PointCount * Math.Max(1, count)) > Math.Log10(MostWork))
            throw Hopeless(digits, count, siteCount);

        var search = new Enumeration(new CostTable(problem, effort.Workers), effort);
        if (count > 0)
            search.Choose(0, 0);

        var solution = search.costs.SolutionOf([.. problem.Required, .. search.best]);
        return solution with { Bound = search.isComplete ? solution.Value : null };
    }

    private static TooLargeException Hopeless(double digits, int count, int siteCount) =>
        new(
            $"Enumeration is hopeless here: there are about 10^{digits:F0} ways to choose {count:N0} "
                + $"of {siteCount:N0} sites. Use --method exact, which proves the same optimum."
        );

    private void Choose(int depth, int from)
    {
        if (depth == chosen.Length - 1)
        {
            ChooseLast(depth, from);
            return;
        }
        for (var k = from; k <= free.Length - (chosen.Length - depth) && isComplete; k++)
        {
            chosen[depth] = free[k];
            for (var point = 0; point < costs.PointCount; point++)
                nearest[depth + 1][point] = Math.Min(nearest[depth][point], costs[point, free[k]]);
            Choose(depth + 1, k + 1);
        }
    }

    // Every choice of the last site is costed in one pass over the rows.
    private void ChooseLast(int depth, int from)
    {
        if (best.Length > 0 && effort.IsOutOfTime())
        {
            isComplete = false;
            return;
        }

        Array.Clear(sums);
        for (var point = 0; point < costs.PointCount; point++)
            costs.AddRow(sums, point, nearest[depth][point]);
        foreach (var site in free.AsSpan(from))
        {
            chosen[depth] = site;
            if (sums[site] < bestValue)
            {
                best = [.. chosen];
                bestValue = sums[site];
            }
        }
    }
}
