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

    // What a wide gap earns, where the kernel is small enough for that to be of use.
    private const double WideGap = 0.005;
    private const int MostEntriesToAnneal = 1_000_000;
    private const double MostAnnealingWork = 2e8;
    private const int MostEntriesToBranchLonger = 50_000;
    private const double WideGapBranchingWork = 2e10;

    private readonly Kernel whole;
    private readonly Goal goal;
    private readonly Effort effort;
    private readonly SeededRandom random;
    private readonly Action<double, double> report;
    private readonly double[] scales;

    // The sites that the bound has not settled, and the ascent on them.
    private Restriction rest;
    private Ascent<Relaxation> ascent;

    // Bounds on the plans that keep to that restriction, and on those that don't.
    private double restBound;
    private double discarded = double.PositiveInfinity;

    private NodeQueue<SiteBranching.Node>? tree;
    private double rootBound;

    /// <param name="kernel">The problem.</param>
    /// <param name="start">A plan to start from.</param>
    /// <param name="prices">Prices from an earlier search; NaN for a point that has none.</param>
    /// <param name="goal">When the bound is high enough.</param>
    /// <param name="effort">The threads, the seed and the time limit.</param>
    /// <param name="report">Told the best value and the bound, in ticks.</param>
    public KernelSearch(
        Kernel kernel,
        int[] start,
        double[] prices,
        Goal goal,
        Effort effort,
        Action<double, double> report
    )
    {
        whole = kernel;
        this.goal = goal;
        this.effort = effort;
        this.report = report;
        random = new SeededRandom(effort.Seed);

        var placement = Descended(kernel, start);
        Best = placement.Choice;

        var first = FirstPrices.Of(placement);
        scales = first.Scales;
        Prices = [.. prices.Select((price, point) => double.IsNaN(price) ? first.Prices[point] : price)];
        rest = Restriction.None(kernel);
        ascent = AscentOnRest(new(Pace: 0.1, Blend: 0.4));
        Absorb();
    }

    public Choice Best { get; private set; }

    /// <summary>The best price found for each of the kernel's points.</summary>
    public double[] Prices { get; }

    public double Bound => Math.Min(Best.Value, goal.RoundUp(Math.Max(0, Math.Min(discarded, restBound))));

    public bool IsDone => Bound >= goal.Enough(Best.Value) || effort.IsOutOfTime();

    // The share of the value that is not proved.
    private double Gap => goal.GapOf(Best.Value, Bound);

    /// <summary>
    /// Raises the bound until it stalls, restarting the local search from the relaxed plans on the way.
    /// </summary>
    public void Climb(int mostRounds)
    {
        var stalls = 0;
        for (var round = 0; round < mostRounds && stalls < 2 && !IsDone; round++)
        {
            var before = ascent.Bound;
            var samples = ClimbAndSample();
            if (IsDone)
                return;

            var core = Core();
            Merge(effort.Workers.Map(samples.Count, lane => DescendInCore(core, samples[lane])));

            var gainedLittle = ascent.Bound - before < 0.02 * (goal.Target(Best.Value) - before);
            stalls = gainedLittle ? stalls + 1 : 0;
            Shrink();
        }
    }

    /// <summary>
    /// Perturbs the best plan among the sites that the bound favours, once, and on until so many rounds in a row gain
    /// little.
    /// </summary>
    public void Polish(int patience)
    {
        var stalls = 0;
        for (var round = 0; (round == 0 || stalls < patience) && !IsDone; round++)
        {
            var before = Best.Value;
            var core = Core();
            var seeds = random.NextSeeds(Lanes);
            Merge(effort.Workers.Map(Lanes, lane => PerturbInCore(core, seeds[lane])));

            var gainedMuch = before - Best.Value > 0.01 * (before - Bound);
            stalls = gainedMuch ? 0 : stalls + 1;
        }
    }

    /// <summary>
    /// Where the gap is still wide, the bound is a poor guide and the plan may be far from the best. This anneals among
    /// all the sites, until a round gains nothing.
    /// </summary>
    public void Persist()
    {
        if (effort.IsAside || whole.Rows.EntryCount > MostEntriesToAnneal)
            return;

        var work = (long)Math.Min(MostAnnealingWork, 5000.0 * whole.Rows.EntryCount);
        for (var round = 0; round < 4 && Gap >= WideGap && !IsDone; round++)
        {
            var before = Best.Value;

            // A station's share of the gap shows how much a swap may lose. Each lane allows twice what the last does.
            var allowedLoss = (before - Bound) / whole.StationCount;
            var seeds = random.NextSeeds(Lanes);
            Choice Annealed(int lane) =>
                new Perturbation(Descended(whole, Best.Stations), new(seeds[lane])).Anneal(
                    work,
                    allowedLoss * (1 << lane),
                    effort
                );

            Merge(effort.Workers.Map(Lanes, Annealed));
            if (Best.Value == before)
                return;
        }
    }

    /// <summary>Branches, going on from where an earlier call stopped.</summary>
    /// <param name="accepts">
    /// Whether a new best plan has its true value here. If not, the kernel must be rebuilt.
    /// </param>
    /// <param name="isBudgeted">False to go on until the plan is proved.</param>
    public void Branch(Func<Choice, bool> accepts, bool isBudgeted)
    {
        tree ??= PlantTree();
        var branching = new SiteBranching(rest.Kernel, rest.Lower(scales), goal, effort);
        while (!tree.IsEmpty && !IsDone && (!isBudgeted || tree.Work < BranchingBudget()))
        {
            var before = Best.Value;
            var found = tree.Advance(
                goal.Enough(before),
                (node, bound) => branching.Explore(node, bound, before),
                effort.Workers
            );
            Merge([.. found.Where(plan => plan.Value < before).Select(rest.Lift)]);

            restBound = Math.Max(restBound, tree.Bound);
            report(Best.Value, Bound);
            if (Best.Value < before && !accepts(Best))
                break;
        }
    }

    private NodeQueue<SiteBranching.Node> PlantTree()
    {
        Shrink(always: true);
        rootBound = restBound;
        var root = new SiteBranching.Node(new SiteState[rest.Sites.Length], ascent.Prices);
        return new(root, rootBound, nodeBytes: 4L * rest.Points.Length + rest.Sites.Length + 100);
    }

    // The more of the gap the tree has closed, the likelier it is to finish, and the more work it is given.
    // A small kernel gets more the wider its gap is, too, since the answer is then worth little without it.
    private double BranchingBudget()
    {
        var closed = (restBound - rootBound) / (goal.Enough(Best.Value) - rootBound);
        var isSmall = !effort.IsAside && rest.Kernel.Rows.EntryCount <= MostEntriesToBranchLonger;
        var forGap = isSmall ? WideGapBranchingWork * Gap * Gap : 0;
        return LeastBranchingWork + MostBranchingWork * closed * closed * closed + forGap;
    }

    private Ascent<Relaxation> AscentOnRest(Stride stride) =>
        new(new Relaxation(rest.Kernel, effort.Workers), rest.Lower(Prices), rest.Lower(scales), stride);

    // Takes a plan for each lane on the way: the last relaxed plan and the sites most often open, by turns.
    private List<int[]> ClimbAndSample()
    {
        var samples = new List<int[]>();
        for (var lane = 0; lane < Lanes && !IsDone; lane++)
        {
            ascent.Run(StepsPerSample, goal.Target(Best.Value), goal.Enough(Best.Value));
            var sample =
                lane % 2 == 0
                    ? ascent.LastStations.ToArray()
                    : rest.Kernel.FirstAllowed(Ranking.Descending(ascent.Openness));
            samples.Add(rest.Lift(sample));
            Absorb();
        }
        return samples;
    }

    // Keeps the ascent's bound and prices.
    private void Absorb()
    {
        restBound = Math.Max(restBound, ascent.Bound);
        for (var point = 0; point < rest.Points.Length; point++)
            Prices[rest.Points[point]] = ascent.Prices[point];
        report(Best.Value, Bound);
    }

    private Placement Descended(Kernel kernel, int[] start) => Descent.From(kernel, start, effort.Workers.Cancellation);

    private Choice DescendInCore(Restriction core, int[] stations)
    {
        var start = Greedy.Complete(core.Kernel, core.Lower(stations), effort.Workers.Cancellation);
        return core.Lift(Descended(core.Kernel, core.Kernel.FirstAllowed(start)).Choice);
    }

    private Choice PerturbInCore(Restriction core, long seed)
    {
        var placement = Descended(core.Kernel, core.Lower(Best.Stations));
        var budget = 100 * (core.Kernel.Rows.EntryCount + 10L * core.Kernel.PointCount);
        new Perturbation(placement, new SeededRandom(seed)).Run(budget, effort);
        return core.Lift(placement.Choice);
    }

    private void Merge(Choice[] found)
    {
        var merged = found.Aggregate(Best, (best, other) => Crossover.Of(whole, best, other));
        if (merged.Value < Best.Value)
            Best = Descended(whole, merged.Stations).Choice;
    }

    // The best plan's sites, and those that the relaxation opens most often or prices closest to opening.
    private Restriction Core()
    {
        var size = 3 * rest.Kernel.StationCount + 20;
        var bestEarners = Ranking.Descending(ascent.AtBest().Earnings).Take(size);
        var oftenOpen = Ranking.Descending(ascent.Openness).Take(size);

        var states = Arrays.Filled(whole.SiteCount, SiteState.Closed);
        foreach (var site in bestEarners.Concat(oftenOpen))
            states[rest.Sites[site]] = SiteState.Free;
        foreach (var site in Best.Stations)
            states[site] = SiteState.Free;

        // A site that the bound has settled open is held open only if the best plan has it, so that plan stays
        // possible.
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
        ascent = AscentOnRest(ascent.Stride);
        Absorb();
    }
}
