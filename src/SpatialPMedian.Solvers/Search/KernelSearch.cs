namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// Finds and proves a plan for one kernel: the bound and the plan improve each other, sites that the bound rules out
/// are dropped, and branch and bound takes what is left.
/// </summary>
internal sealed class KernelSearch
{
    /// <summary>Searches that run side by side. Fixed, so that the answer doesn't depend on the machine.</summary>
    private const int Lanes = 4;
    private const int StepsPerSample = 25;

    // Work is counted in list entries read.
    private const double LeastBranchingWork = 2e8;
    private const double MostBranchingWork = 3e9;

    private readonly Kernel whole;
    private readonly Goal goal;
    private readonly Effort effort;
    private readonly SeededRandom random;
    private readonly Action<double, double> report;
    private readonly double[] scales;
    private Restriction rest;
    private Ascent<Relaxation> ascent;
    private double discarded = double.PositiveInfinity;
    private double restBound;
    private NodeQueue<SiteBranching.Node>? tree;
    private double rootBound;

    public KernelSearch(
        Kernel kernel,
        int[] start,
        double[] prices,
        Goal goal,
        Effort effort,
        Action<double, double> report
    )
    {
        (whole, this.goal, this.effort, this.report) = (kernel, goal, effort, report);
        random = new SeededRandom(effort.Seed);
        var placement = Descent.From(kernel, start, effort.Workers.Cancellation);
        Best = placement.Choice;
        (scales, Prices) = FirstPrices(placement);
        for (var point = 0; point < prices.Length; point++)
            Prices[point] = double.IsNaN(prices[point]) ? Prices[point] : prices[point];
        rest = new(kernel, [.. Enumerable.Range(0, kernel.SiteCount)], [.. Enumerable.Range(0, kernel.PointCount)], []);
        ascent = new(new(kernel, effort.Workers), Prices, scales, new(Pace: 0.1, Blend: 0.4));
        Absorb();
    }

    public Choice Best { get; private set; }

    /// <summary>The best price found for each of the kernel's points.</summary>
    public double[] Prices { get; }

    public double Bound => Math.Min(Best.Value, goal.RoundUp(Math.Max(0, Math.Min(discarded, restBound))));

    public bool IsDone => Bound >= goal.Enough(Best.Value) || effort.IsOutOfTime();

    /// <summary>Raises the bound until it stalls, restarting the local search from the relaxed plans on the way.</summary>
    public void Climb(int mostRounds)
    {
        for (int round = 0, stalls = 0; round < mostRounds && stalls < 2 && !IsDone; round++)
        {
            var before = ascent.Bound;
            var samples = new List<int[]>();
            for (var lane = 0; lane < Lanes && !IsDone; lane++)
            {
                ascent.Run(StepsPerSample, goal.Target(Best.Value), goal.Enough(Best.Value));
                samples.Add(
                    lane % 2 == 0
                        ? [.. ascent.LastStations]
                        : rest.Kernel.FirstAllowed(Ranking.Descending(ascent.Openness))
                );
                Absorb();
            }
            if (IsDone)
                return;
            var core = Core();
            Merge(effort.Workers.Map(samples.Count, lane => Descend(core, rest.Lift(new(samples[lane], 0)).Stations)));
            stalls = ascent.Bound - before < 0.02 * (goal.Target(Best.Value) - before) ? stalls + 1 : 0;
            Shrink();
        }
    }

    /// <summary>Perturbs the best plan among the sites that the bound favours, once, and on until so many rounds in a row gain little.</summary>
    public void Polish(int patience)
    {
        for (int round = 0, stalls = 0; (round == 0 || stalls < patience) && !IsDone; round++)
        {
            var (core, before) = (Core(), Best.Value);
            var budget = 100 * (core.Kernel.Rows.EntryCount + 10L * core.Kernel.PointCount);
            var seeds = Enumerable.Range(0, Lanes).Select(_ => random.NextSeed()).ToArray();
            Merge(effort.Workers.Map(Lanes, lane =>
                {
                    var placement = Descent.From(core.Kernel, core.Lower(Best.Stations), effort.Workers.Cancellation);
                    new Perturbation(placement, new SeededRandom(seeds[lane])).Run(budget, effort);
                    return core.Lift(placement.Choice);
                }));
            stalls = before - Best.Value > 0.01 * (before - Bound) ? 0 : stalls + 1;
        }
    }

    /// <summary>Branches, going on from where an earlier call stopped.</summary>
    /// <param name="accepts">Whether a new best plan has its true value here. If not, the kernel must be rebuilt.</param>
    /// <param name="isBudgeted">False to go on until the plan is proved.</param>
    public void Branch(Func<Choice, bool> accepts, bool isBudgeted)
    {
        if (tree is null)
        {
            Shrink(always: true);
            (tree, rootBound) = (
                new(
                    new(new SiteState[rest.Sites.Length], ascent.Prices),
                    restBound,
                    4L * rest.Points.Length + rest.Sites.Length + 100
                ),
                restBound
            );
        }
        var branching = new SiteBranching(rest.Kernel, rest.Lower(scales), goal, effort);
        // The more of the gap the tree has closed, the likelier it is to finish, and the more work it is given.
        double Closed() => (restBound - rootBound) / (goal.Enough(Best.Value) - rootBound);
        while (
            !tree.IsEmpty
            && !IsDone
            && (!isBudgeted || tree.Work < LeastBranchingWork + MostBranchingWork * Closed() * Closed() * Closed())
        )
        {
            var before = Best.Value;
            Merge([
                .. tree.Advance(
                        goal.Enough(before),
                        (node, bound) => branching.Explore(node, bound, before),
                        effort.Workers
                    )
                    .Where(found => found.Value < before)
                    .Select(rest.Lift),
            ]);
            restBound = Math.Max(restBound, tree.Bound);
            report(Best.Value, Bound);
            if (Best.Value < before && !accepts(Best))
                break;
        }
    }

    // A price ends up between a point's nearest and second-nearest station, so that spread sets its start and its stride.
    private static (double[] Scales, double[] Prices) FirstPrices(Placement placement)
    {
        var kernel = placement.Kernel;
        var (scales, prices, typical) = (
            new double[kernel.PointCount],
            new double[kernel.PointCount],
            (placement.Value - kernel.Offset + 1) / Math.Max(1, kernel.PointCount)
        );
        for (var point = 0; point < kernel.PointCount; point++)
        {
            var costs = kernel.Rows.Costs(point);
            var cover = placement.CoverOf(point);
            // A cap far above the list is a penalty for having no route, and no guide.
            var second =
                cover.Second < 0 && cover.SecondTime > 4 * costs[^1] && costs[^1] > 0
                    ? 2 * costs[^1]
                    : cover.SecondTime;
            // Where every listed site costs the same, as in coverage, only the cap tells how high a price may go.
            var spread = (costs[0] == costs[^1] && costs.Length > 1 ? kernel.Caps[point] : second) - costs[0];
            (scales[point], prices[point]) = (
                Math.Max(spread / typical, 1e-3),
                cover.FirstTime + 0.3 * Math.Max(0, second - cover.FirstTime)
            );
        }
        return (scales, prices);
    }

    private void Absorb()
    {
        restBound = Math.Max(restBound, ascent.Bound);
        for (var point = 0; point < rest.Points.Length; point++)
            Prices[rest.Points[point]] = ascent.Prices[point];
        report(Best.Value, Bound);
    }

    private Choice Descend(Restriction core, int[] stations)
    {
        var start = Greedy.Complete(core.Kernel, core.Lower(stations), effort.Workers.Cancellation);
        return core.Lift(
            Descent.From(core.Kernel, core.Kernel.FirstAllowed(start), effort.Workers.Cancellation).Choice
        );
    }

    private void Merge(Choice[] found)
    {
        var merged = found.Aggregate(Best, (best, other) => Crossover.Of(whole, best, other));
        if (merged.Value < Best.Value)
            Best = Descent.From(whole, merged.Stations, effort.Workers.Cancellation).Choice;
    }

    // The best plan's sites, and those that the relaxation opens most often or prices closest to opening.
    private Restriction Core()
    {
        var relaxation = ascent.AtBest();
        var states = new SiteState[whole.SiteCount];
        Array.Fill(states, SiteState.Closed);
        var size = 3 * rest.Kernel.StationCount + 20;
        foreach (
            var site in Ranking
                .Descending(relaxation.Earnings)
                .Take(size)
                .Concat(Ranking.Descending(ascent.Openness).Take(size))
        )
        {
            states[rest.Sites[site]] = SiteState.Free;
        }

        Array.ForEach(Best.Stations, site => states[site] = SiteState.Free);
        foreach (var site in rest.Opened)
            states[site] = states[site] == SiteState.Free ? SiteState.Open : SiteState.Free;
        return Restriction.Of(whole, states)!;
    }

    // Dropping sites costs a rebuild, so it waits until a good share of them can go.
    private void Shrink(bool always = false)
    {
        if (IsDone)
            return;
        var fixing = Fixing.By(ascent, goal.Enough(Best.Value));
        if (fixing.FreeCount >= (always ? 1 : 0.75) * rest.Kernel.SiteCount)
            return;
        // The relaxed plan keeps to the states, so some plan does.
        rest = rest.Then(Restriction.Of(rest.Kernel, fixing.States)!);
        discarded = Math.Min(discarded, fixing.Discarded);
        ascent = new(new(rest.Kernel, effort.Workers), rest.Lower(Prices), rest.Lower(scales), ascent.Stride);
        Absorb();
    }
}
