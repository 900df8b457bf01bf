using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// The capacitated problem. A Lagrangian bound proposes sets of stations, annealing shares the points among them,
/// the best plan is perturbed, and branch and bound takes what is left.
/// </summary>
internal sealed class CapacitySearch
{
    private const int Lanes = 8;
    private const int Sweeps = 48;
    private const long BranchingWork = 400_000_000;

    private readonly LoadedCosts table;
    private readonly Effort effort;
    private readonly Goal goal;
    private readonly SeededRandom random;
    private readonly Decisions root;
    private Allocation? best;
    private double bound;

    private CapacitySearch(Problem problem, Effort effort)
    {
        this.effort = effort;
        table = new LoadedCosts(problem, effort.Workers);
        random = new SeededRandom(effort.Seed);
        goal = new Goal(effort, table.Scale, table.IsWhole, table.Impossible);
        root = Decisions.AtRoot(table);
    }

    private double BestValue => best?.Value ?? table.Impossible;

    private bool IsDone => bound >= goal.Enough(BestValue) || effort.IsOutOfTime();

    /// <summary>With <paramref name="isQuick"/>, any feasible plan will do.</summary>
    public static Solution Solve(Problem problem, Effort effort, bool isQuick) =>
        new CapacitySearch(problem, effort).Solve(isQuick);

    private Solution Solve(bool isQuick)
    {
        // No plan does better under capacities than the best does without them.
        var unlimited = table.Problem with { Capacity = null };
        var free = ProvingSearch.Prove(unlimited, effort with { UntilProved = false, Report = null });
        var relaxation = new KnapsackRelaxation(table, root);
        if (free.IsProvedImpossible || !relaxation.IsPossible)
            return Solution.None(free.Stations, isProved: true);

        // Rounding down to ticks may take one from each row.
        var rounding = table.IsWhole ? 0 : table.RowCount;
        bound = Math.Floor((free.Bound ?? 0) * table.Scale * (1 - 1e-12)) - rounding;
        if (effort.Start is not null && effort.StartAssignment is not null)
            best = table.Checked(effort.Start, effort.StartAssignment.At(table.Points));

        Anneal([free.Stations, effort.Start ?? root.Roomiest(table)!]);
        if (!isQuick || best is null)
            Improve(relaxation, free.Stations, isQuick);
        return Result(free);
    }

    private void Improve(KnapsackRelaxation relaxation, int[] freeStations, bool isQuick)
    {
        var prices = Array.ConvertAll(table.Costs, costs => FirstPrice(costs, freeStations));
        var meanLoad = Math.Max(1e-300, table.Loads.Average());
        var scales = Array.ConvertAll(table.Loads, load => 0.3 + load / meanLoad);
        var ascent = new Ascent<KnapsackRelaxation>(relaxation, prices, scales, new(Pace: 0.1, Blend: 0.3));

        Climb(ascent);
        Perturb(ascent.Openness);
        Branch(ascent.Prices, scales, isQuick);
    }

    // What a row would pay without capacities.
    private double FirstPrice(double[] costs, int[] stations)
    {
        var least = stations.Min(site => costs[site]);
        return least < table.Impossible ? least : 0;
    }

    // Raises the bound, and anneals from the relaxed plans on the way.
    private void Climb(Ascent<KnapsackRelaxation> ascent)
    {
        var stalls = 0;
        for (var round = 0; round < 30 && stalls < 2 && !IsDone; round++)
        {
            var gap = BestValue - bound;
            var samples = new List<int[]>();
            for (var lane = 0; lane < Lanes && !IsDone; lane++)
            {
                ascent.Run(10, Target(ascent.Bound), goal.Enough(BestValue));
                samples.Add([.. ascent.LastStations]);
                bound = Math.Max(bound, ascent.Bound);
            }
            Anneal(samples);

            var gainedLittle = round > 2 && BestValue - bound > 0.98 * gap;
            stalls = gainedLittle ? stalls + 1 : 0;
        }
    }

    // With no plan to aim at, the ascent aims at twice its bound.
    private double Target(double ascentBound)
    {
        if (best is null)
            return Math.Min(table.Impossible, 2 * Math.Max(bound, ascentBound) + goal.Unit);
        return goal.Target(best.Value);
    }

    private void Perturb(double[] openness)
    {
        // Large problems can afford few rounds, and gain little from any one.
        var patience = Math.Clamp(3000 / table.RowCount, 1, 20);
        var stalls = 0;
        for (var round = 0; best is not null && stalls < patience && round < 5 * patience && !IsDone; round++)
        {
            var before = best;
            Anneal([.. Enumerable.Range(0, Lanes).Select(_ => Shaken(before.Stations, openness))]);
            stalls = BestValue < before.Value ? 0 : stalls + 1;
        }
    }

    private void Branch(double[] prices, double[] scales, bool isQuick)
    {
        var branching = new LoadBranching(table, scales, goal, effort);
        var nodeBytes = 12L * table.RowCount + table.SiteCount + 200;
        var tree = new NodeQueue<LoadBranching.Node>(new(root, prices), bound, nodeBytes);
        while (!tree.IsEmpty && (effort.UntilProved || tree.Work < BranchingWork) && !IsDone)
        {
            if (isQuick && best is not null)
                return;

            var value = BestValue;
            var found = tree.Advance(
                goal.Enough(value),
                (node, known) => branching.Explore(node, known, value),
                effort.Workers
            );
            Keep(found);
            bound = Math.Max(bound, tree.Bound);
        }
    }

    // Moves up to two stations, each to the likelier of two sites.
    private int[] Shaken(int[] stations, double[] openness)
    {
        var shaken = stations;
        for (var moves = random.Below(3); moves > 0; moves--)
        {
            var slot = random.Below(shaken.Length);
            var one = random.Below(table.SiteCount);
            var other = random.Below(table.SiteCount);
            var site = openness[one] >= openness[other] ? one : other;
            if (root.Sites[shaken[slot]] == SiteState.Open || shaken.Contains(site))
                continue;

            var moved = shaken.With(slot, site);
            if (table.Problem.Quota?.Allows(moved) != false)
                shaken = moved;
        }
        return shaken;
    }

    private void Anneal(List<int[]> starts)
    {
        var seeds = starts.ConvertAll(_ => random.NextSeed());
        var plans = effort.Workers.Map(starts.Count, k => Annealing.From(table, starts[k], Sweeps, seeds[k], effort));
        Keep(plans.OfType<Allocation>());
    }

    private void Keep(IEnumerable<Allocation> plans)
    {
        foreach (var plan in plans)
        {
            if (plan.Value < BestValue)
                best = plan;
        }

        if (best is not null)
            effort.Report?.Invoke(best.Value / table.Scale, goal.InUnits(Math.Min(bound, best.Value)));
    }

    private Solution Result(Solution free)
    {
        if (best is null)
            return NoPlan(free.Stations);

        var problem = table.Problem;
        var assignment = Arrays.Filled(problem.PointCount, -1);
        for (var row = 0; row < table.RowCount; row++)
            assignment[table.Points[row]] = best.Assigned[row];

        var solution = new Solution([.. best.Stations.Order()], 0) { Assignment = assignment };
        var value = problem.ValueOf(problem.CoverBy(solution, effort.Workers));
        var proved = Math.Max(free.Bound ?? 0, goal.InUnits(Math.Min(bound, best.Value)));
        return solution with { Value = value, Bound = Math.Min(value, proved) };
    }

    // Under a cutoff, the bound tells whether any plan is below it.
    private Solution NoPlan(int[] stations)
    {
        var isImpossible = bound >= table.Impossible / 2;
        var none = Solution.None(stations, isImpossible);
        return !isImpossible && double.IsFinite(effort.Cutoff) ? none with { Bound = goal.InUnits(bound) } : none;
    }
}
