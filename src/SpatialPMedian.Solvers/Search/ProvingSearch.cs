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

    // A price for each of the problem's points, in units of cost; NaN until it has been in a kernel.
    private readonly double[] prices;
    private ScaledKernel scaled;
    private Solution best;
    private double bound;

    // How many more times the lists may grow for the sake of the bound alone.
    private int growthsLeft;

    private ProvingSearch(Problem problem, Effort effort)
    {
        this.problem = problem;
        this.effort = effort;
        prices = Arrays.Filled(problem.PointCount, double.NaN);
        growthsLeft = problem.Tariff.IsFlat ? 0 : 3;

        lists = new Shortlists(problem, effort.Workers);
        scaled = lists.Build(double.PositiveInfinity);
        best = new([], double.PositiveInfinity);
        DescendFrom(effort.Start ?? []);
    }

    /// <summary>One descent to a plan that no single swap improves.</summary>
    public static Solution Swap(Problem problem, Effort effort)
    {
        var search = new ProvingSearch(problem, effort);
        return search.BecomeFeasible(effort) ?? search.best;
    }

    /// <summary>The best plan that the effort allows, with a bound.</summary>
    public static Solution Prove(Problem problem, Effort effort)
    {
        var search = new ProvingSearch(problem, effort);
        if (search.BecomeFeasible(effort) is { } failure)
            return failure;

        var isPlainCover = problem.Tariff.IsCover && problem.Quota is null;
        return isPlainCover ? search.Cover() : search.Prove();
    }

    /// <summary>As <see cref="Prove(Problem, Effort)"/>, but brief, and with prices even for a cover.</summary>
    public static Solution Price(Problem problem, Effort effort)
    {
        var search = new ProvingSearch(problem, effort with { IsBrief = true });
        return search.BecomeFeasible(effort) ?? search.Prove();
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
    private Solution? BecomeFeasible(Effort allowed)
    {
        if (best.IsFeasible)
            return null;

        var cover = Prove(
            problem.AsCover(problem.Tariff.Limit),
            allowed.ForPlan().ForCover() with
            {
                Start = best.Stations,
            }
        );
        if (cover.Value > 0)
            return Solution.None(cover.Stations, isProved: cover.Bound > 0);

        best = new(cover.Stations, lists.ValueOf(cover.Stations));
        scaled = lists.Build(best.Value);
        DescendFrom(best.Stations);
        return null;
    }

    private Solution Cover()
    {
        if (best.Value == 0)
            return best with { Bound = 0 };

        var verdict = new CoverSearch(scaled.Kernel, effort).Decide(lists.ToKernel(best.Stations));
        if (verdict.Stations is not null)
            DescendFrom(lists.ToProblem(verdict.Stations));
        return best with { Bound = verdict.IsImpossible ? 1 : 0 };
    }

    private Solution Prove()
    {
        var isOver = best.Value == 0;
        for (var isFirst = true; !isOver; isFirst = false)
        {
            lists.GrowTowards(best.Stations);
            var isCoarse = scaled.Scale * best.Value < Math.ScaleB(1, 44);
            if (lists.HasGrown || !isFirst || isCoarse)
                scaled = lists.Build(best.Value);

            isOver = SearchKernel() || IsSettled();
        }
        return best with { Bound = Math.Min(bound, best.Value), Prices = lists.PricesOrCaps(prices) };
    }

    private bool IsSettled()
    {
        var enough = Math.Min(effort.Cutoff, best.Value - Goal.Slack(effort, best.Value));
        return best.Value == 0 || bound >= enough || effort.IsOutOfTime();
    }

    // Keeps the bound and the prices for the next kernel, and returns false if one is needed.
    private bool SearchKernel()
    {
        var (kernel, scale, isWhole, rows) = scaled;
        void Report(double value, double lower) => effort.Report?.Invoke(value / scale, Math.Max(bound, lower / scale));

        var goal = new Goal(effort, scale, isWhole);
        var points = Array.ConvertAll(rows, lists.PointOf);
        var startPrices = Array.ConvertAll(points, point => prices[point] * scale);
        var search = new KernelSearch(kernel, lists.ToKernel(best.Stations), startPrices, goal, effort, Report);
        var wasEnough = Run(search);

        bound = Math.Max(bound, goal.InUnits(search.Bound));
        for (var k = 0; k < points.Length; k++)
            prices[points[k]] = search.Prices[k] / scale;
        return wasEnough;
    }

    // False when the kernel turned out too short or too coarse, and the search must go on in a new one.
    private bool Run(KernelSearch search)
    {
        search.Climb(mostRounds: 2);
        GrowWhereCapped(search);
        if (!Accepts(search.Best) || lists.HasGrown)
            return false;

        Action[] stages =
        [
            () => search.Polish(patience: 0),
            () => search.Climb(effort.IsBrief ? 4 : 100),
            () => search.Polish(patience: 1),
            () => search.Branch(Accepts, isBudgeted: true),
            () => search.Polish(patience: 3),
            search.Persist,
            () => search.Branch(Accepts, isBudgeted: !effort.UntilProved),
        ];
        foreach (var stage in effort.IsBrief ? stages[..3] : stages)
        {
            var before = search.Best;
            stage();
            if ((search.Best != before && !Accepts(search.Best)) || lists.HasGrown)
                return false;
        }
        return HasTicksEnough();
    }

    // A price that has reached its cap holds the bound down, and a longer list lifts the cap.
    private void GrowWhereCapped(KernelSearch search)
    {
        var capped = scaled.Rows.Where((_, point) => search.Prices[point] >= scaled.Kernel.Caps[point]).ToArray();
        if (search.IsDone || capped.Length <= scaled.Rows.Length / 200 || growthsLeft == 0)
            return;

        growthsLeft--;
        lists.Grow(capped);
    }

    // A plan far cheaper than the first one is worth too few ticks to be proved.
    private bool HasTicksEnough()
    {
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
