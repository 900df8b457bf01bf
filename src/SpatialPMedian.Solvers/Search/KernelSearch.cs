namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// Finds and proves a plan for one kernel: the bound and the plan improve each other, sites that the bound rules out
/// are dropped, and branch and bound takes what is left.
/// </summary>
internal sealed class KernelSearch
{
    /// <summary>Searches that run side by side. Fixed, so that the answer doesn't depend on the machine.</summary>
    private const int Lanes = 4;
    private static readonly int StepsPerSample = (int)Tune.Get("SPS", 25);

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
    private long work;

    public KernelSearch(Kernel kernel, int[] start, double[]? prices, Goal goal, Effort effort, Action<double, double> report)
    {
        (whole, this.goal, this.effort, this.report) = (kernel, goal, effort, report);
        random = new SeededRandom(effort.Seed);
        var placement = Descent.From(kernel, start, effort.Workers.Cancellation);
        Best = placement.Choice;
        (scales, Prices) = (new double[kernel.PointCount], new double[kernel.PointCount]);
        var typical = (Best.Value - kernel.Offset + 1) / Math.Max(1, kernel.PointCount);
        var (pw, mix) = (Tune.Get("SPOW", 1), Tune.Get("MIX", 0.3));
        for (var point = 0; point < kernel.PointCount; point++)
        {
            var (cover, costs) = (placement.CoverOf(point), kernel.Rows.Costs(point).ToArray());
            var second = cover.Second < 0 && cover.SecondTime > 4 * costs[^1] && costs[^1] > 0 ? 2 * costs[^1] : cover.SecondTime;
            scales[point] = Math.Pow(Math.Max(second - costs[0], 1e-3 * typical) / typical, pw);
            Prices[point] = prices is not null && !double.IsNaN(prices[point]) ? prices[point] : cover.FirstTime + mix * Math.Max(0, second - cover.FirstTime);
        }
        rest = new(kernel, [.. Enumerable.Range(0, kernel.SiteCount)], [.. Enumerable.Range(0, kernel.PointCount)], []);
        ascent = new(new(kernel, effort.Workers), Prices, scales, Tune.Get("PACE", 0.1));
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
            var gap = goal.Target(Best.Value) - ascent.Bound;
            var samples = new List<int[]>();
            for (var lane = 0; lane < Lanes && !IsDone; lane++)
            {
                ascent.Run(StepsPerSample, goal.Target(Best.Value), goal.Enough(Best.Value));
                samples.Add(lane % 2 == 0 ? [.. ascent.LastStations] : rest.Kernel.FirstAllowed(Ranking.Descending(ascent.Openness)));
                Absorb();
            }
            if (IsDone)
                return;
            var core = Core();
            Merge(effort.Workers.Map(samples.Count, lane => Descend(core, rest.Lift(new(samples[lane], 0)).Stations)));
            stalls = goal.Target(Best.Value) - ascent.Bound > (1 - Tune.Get("STALL", 0.02)) * gap ? stalls + 1 : 0;
            Shrink();
            Tune.Log($"climb {round} best {Best.Value / goal.Unit:F1} gap {100 * (Best.Value - Bound) / Best.Value:F4} pace {ascent.Pace:G2} sites {rest.Kernel.SiteCount} p {rest.Kernel.StationCount} entries {rest.Kernel.Rows.EntryCount} core {core.Kernel.SiteCount} work {work + ascent.Work:G3}");
        }
    }

    /// <summary>Perturbs the best plan among the sites that the bound favours, until that stops paying.</summary>
    public void Polish()
    {
        for (var stalls = 0; stalls < Tune.Get("PSTALL", 3) && !IsDone;)
        {
            var (core, before) = (Core(), Best.Value);
            var budget = (long)(Tune.Get("PWORK", 100) * (core.Kernel.Rows.EntryCount + 10L * core.Kernel.PointCount));
            var seeds = Enumerable.Range(0, Lanes).Select(_ => random.NextSeed()).ToArray();
            Merge(effort.Workers.Map(Lanes, lane =>
            {
                var placement = Descent.From(core.Kernel, core.Lower(Best.Stations), effort.Workers.Cancellation);
                new Perturbation(placement, new SeededRandom(seeds[lane])).Run(budget, effort);
                return core.Lift(placement.Choice);
            }));
            work += Lanes * budget;
            stalls = before - Best.Value > 0.01 * (before - Bound) ? 0 : stalls + 1;
            Tune.Log($"polish best {Best.Value / goal.Unit:F1} gap {100 * (Best.Value - Bound) / Best.Value:F4} core {core.Kernel.SiteCount} {core.Kernel.StationCount} work {work + ascent.Work:G3}");
        }
    }

    /// <summary>Branches until the plan is proved or, unless the effort says otherwise, a budget of work is spent.</summary>
    /// <param name="accepts">Whether a new best plan has its true value here. If not, the kernel must be rebuilt.</param>
    public void Branch(Func<Choice, bool> accepts)
    {
        Shrink(always: true);
        if (IsDone)
            return;
        var branching = new SiteBranching(rest.Kernel, rest.Lower(scales), goal, effort);
        var tree = new NodeQueue<SiteBranching.Node>(new(new SiteState[rest.Sites.Length], ascent.Prices), restBound, 4L * rest.Points.Length + rest.Sites.Length + 100);
        var budget = effort.UntilProved ? long.MaxValue : (long)Tune.Get("BWORK", 3e8);
        while (!tree.IsEmpty && tree.Work < budget && !IsDone)
        {
            var before = Best.Value;
            Merge([.. tree.Advance(goal.Enough(before), (node, bound) => branching.Explore(node, bound, before), effort.Workers).Where(found => found.Value < before).Select(rest.Lift)]);
            restBound = Math.Max(restBound, tree.Bound);
            report(Best.Value, Bound);
            if (Best.Value < before && !accepts(Best))
                break;
        }
        Tune.Log($"branch best {Best.Value / goal.Unit:F1} gap {100 * (Best.Value - Bound) / Best.Value:F4} work {tree.Work:G3}");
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
        return core.Lift(Descent.From(core.Kernel, core.Kernel.FirstAllowed(start), effort.Workers.Cancellation).Choice);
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
        var size = (int)(Tune.Get("CORE", 3) * rest.Kernel.StationCount) + 20;
        foreach (var site in Ranking.Descending(relaxation.Earnings).Take(size).Concat(Ranking.Descending(ascent.Openness).Take(size)))
            states[rest.Sites[site]] = SiteState.Free;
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
        work += ascent.Work;
        ascent = new(new(rest.Kernel, effort.Workers), rest.Lower(Prices), rest.Lower(scales), Math.Max(ascent.Pace, Tune.Get("REPACE", 0.01)));
        Absorb();
    }
}
