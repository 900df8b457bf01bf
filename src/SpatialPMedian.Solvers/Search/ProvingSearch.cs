using SpatialPMedian.Solvers.Search.Covering;

namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// The methods swap, auto and exact. They search a kernel of short lists, and lengthen the lists and search again
/// whenever the plan or the prices run past their ends.
/// </summary>
internal sealed class ProvingSearch
{
    private readonly Problem problem;
    private readonly Effort effort;
    private readonly Shortlists lists;
    private Shortlists.Scaled scaled;
    private Solution best;

    private ProvingSearch(Problem problem, Effort effort)
    {
        (this.problem, this.effort) = (problem, effort);
        lists = new Shortlists(problem, effort.Workers);
        scaled = lists.Build(double.PositiveInfinity);
        best = new([], double.PositiveInfinity);
        DescendFrom(effort.Start ?? []);
    }

    /// <summary>One descent to a plan that no single swap improves.</summary>
    public static Solution Swap(Problem problem, Effort effort)
    {
        var search = new ProvingSearch(problem, effort);
        return search.BecomeFeasible() ?? search.best;
    }

    /// <summary>The best plan that the effort allows, with a bound.</summary>
    public static Solution Prove(Problem problem, Effort effort)
    {
        var search = new ProvingSearch(problem, effort);
        return search.BecomeFeasible()
            ?? (problem is { Tariff.IsCover: true, Quota: null } && !effort.IsBrief ? search.Cover() : search.Prove());
    }

    private void DescendFrom(int[] start)
    {
        var stations = Greedy.Complete(scaled.Kernel, lists.ToKernel(start), effort.Workers.Cancellation);
        while (true)
        {
            var choice = Descent.From(scaled.Kernel, stations, effort.Workers.Cancellation).Choice;
            stations = choice.Stations;
            var isServed = !scaled.Kernel.Serve(stations).Stations.Contains(-1);
            if (!isServed)
                lists.GrowTowards(lists.ToProblem(stations));
            if (!lists.HasGrown && Accepts(choice))
                return;
            scaled = lists.Build(best.Value);
        }
    }

    // Whether any plan reaches every point is a covering problem, and is better asked as one than through penalties.
    // Returns the final answer if none is found.
    private Solution? BecomeFeasible()
    {
        if (best.IsFeasible)
            return null;
        var cover = Prove(problem.AsCover(problem.Tariff.Limit), effort.ForCover() with { Start = best.Stations });
        if (cover.Value > 0)
            return new(cover.Stations, double.PositiveInfinity, cover.Bound > 0 ? double.PositiveInfinity : null);
        best = new(cover.Stations, lists.ValueOf(cover.Stations));
        scaled = lists.Build(best.Value);
        DescendFrom(best.Stations);
        return null;
    }

    private Solution Cover()
    {
        var (cover, isImpossible) =
            best.Value == 0 ? default : new CoverSearch(scaled.Kernel, effort).Decide(lists.ToKernel(best.Stations));
        if (cover is not null)
            DescendFrom(lists.ToProblem(cover));
        return best with { Bound = isImpossible ? 1 : 0 };
    }

    private Solution Prove()
    {
        var bound = 0.0;
        double[] prices = [.. Enumerable.Repeat(double.NaN, problem.PointCount)];
        var (isFirst, mayGrow) = (true, problem.Tariff.IsFlat ? 0 : 3);
        for (var isOver = best.Value == 0; !isOver; isFirst = false)
        {
            lists.GrowTowards(best.Stations);
            if (lists.HasGrown || !isFirst || scaled.Scale * best.Value < Math.ScaleB(1, 44))
                scaled = lists.Build(best.Value);
            var (kernel, scale, isWhole, rows) = scaled;
            var goal = new Goal(effort, scale, isWhole);
            var start = Array.ConvertAll(rows, row => prices[lists.PointOf(row)] * scale);
            var search = new KernelSearch(kernel, lists.ToKernel(best.Stations), start, goal, effort, (value, lower) =>
                effort.Report?.Invoke(value / scale, Math.Max(bound, lower / scale))
            );

            isOver = Run(search, ref mayGrow);
            bound = Math.Max(bound, goal.InUnits(search.Bound));
            for (var point = 0; point < rows.Length; point++)
                prices[lists.PointOf(rows[point])] = search.Prices[point] / scale;
            isOver |=
                best.Value == 0
                || bound >= Math.Min(effort.Cutoff, best.Value - Goal.Slack(effort, best.Value))
                || effort.IsOutOfTime();
        }
        return best with { Bound = Math.Min(bound, best.Value), Prices = lists.PricesOrCaps(prices) };
    }

    // False when the kernel turned out too short or too coarse, and the search must go on in a new one.
    private bool Run(KernelSearch search, ref int mayGrow)
    {
        search.Climb(2);
        var capped = Enumerable
            .Range(0, scaled.Rows.Length)
            .Where(point => search.Prices[point] >= scaled.Kernel.Caps[point])
            .ToArray();
        if (!search.IsDone && capped.Length > scaled.Rows.Length / 200 && mayGrow-- > 0)
            lists.Grow(Array.ConvertAll(capped, point => scaled.Rows[point]));
        if (!Accepts(search.Best) || lists.HasGrown)
            return false;
        Action[] stages =
        [
            () => search.Polish(patience: 0),
            () => search.Climb(effort.IsBrief ? 4 : 100),
            () => search.Polish(patience: 1),
            () => search.Branch(Accepts, isBudgeted: true),
            () => search.Polish(patience: 3),
            () => search.Branch(Accepts, isBudgeted: !effort.UntilProved),
        ];
        foreach (var stage in effort.IsBrief ? stages[..3] : stages)
        {
            var before = search.Best;
            stage();
            if ((search.Best != before && !Accepts(search.Best)) || lists.HasGrown)
                return false;
        }
        // A plan far cheaper than the first one is worth too few ticks to be proved.
        return scaled.IsWhole
            || scaled.Scale * best.Value >= Math.ScaleB(1, 27) * scaled.Rows.Length
            || lists.Build(best.Value).Scale <= scaled.Scale;
    }

    // Keeps a kernel's plan if it is really the best so far, and says whether the kernel knew its real value.
    private bool Accepts(Choice choice)
    {
        var stations = lists.ToProblem(choice.Stations);
        var value = lists.ValueOf(stations);
        if (value < best.Value || !best.IsFeasible)
            best = new(stations, value);
        return !lists.HasGrown;
    }
}
