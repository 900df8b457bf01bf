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
        (table, this.effort, random) = (
            new LoadedCosts(problem, effort.Workers),
            effort,
            new SeededRandom(effort.Seed)
        );
        goal = new Goal(effort, table.Scale, table.IsWhole, table.Impossible);
        root = new(new SiteState[problem.SiteCount], [.. table.Points.Select(_ => -1)], []);
        Array.ForEach(problem.Required, site => root.Sites[site] = SiteState.Open);
    }

    private double BestValue => best?.Value ?? table.Impossible;

    private bool IsDone => bound >= goal.Enough(BestValue) || effort.IsOutOfTime();

    /// <summary>With <paramref name="isQuick"/>, any feasible plan will do.</summary>
    public static Solution Solve(Problem problem, Effort effort, bool isQuick)
    {
        var search = new CapacitySearch(problem, effort);
        // No plan does better under capacities than the best does without them.
        var free = ProvingSearch.Prove(
            problem with
            {
                Capacity = null,
            },
            effort with
            {
                UntilProved = false,
                Report = null,
            }
        );
        var relaxation = new KnapsackRelaxation(search.table, search.root);
        if (free.IsProvedImpossible || !relaxation.IsPossible)
            return new(free.Stations, double.PositiveInfinity, double.PositiveInfinity);
        search.bound =
            Math.Floor((free.Bound ?? 0) * search.table.Scale * (1 - 1e-12))
            - (search.table.IsWhole ? 0 : search.table.RowCount);
        if (effort is { Start: { } start, StartAssignment: { } assignment })
        {
            search.best = search.table.Checked(
                start,
                Array.ConvertAll(search.table.Points, point => assignment[point])
            );
        }

        search.Anneal([free.Stations, effort.Start ?? KnapsackRelaxation.Roomiest(search.table, search.root.Sites)!]);
        if (!isQuick || search.best is null)
            search.Improve(relaxation, free.Stations, isQuick);
        return search.Result(free);
    }

    private void Improve(KnapsackRelaxation relaxation, int[] freeStations, bool isQuick)
    {
        var covers = table
            .Costs.Select(costs => freeStations.Aggregate(Cover.None, (cover, site) => cover.With(site, costs[site])))
            .ToArray();
        var prices = Array.ConvertAll(covers, cover => cover.FirstTime < table.Impossible ? cover.FirstTime : 0);
        var meanLoad = Math.Max(1e-300, table.Loads.Average());
        var scales = Array.ConvertAll(table.Loads, load => 0.3 + load / meanLoad);
        var ascent = new Ascent<KnapsackRelaxation>(relaxation, prices, scales, new(0.1, 0.3));
        for (int round = 0, stalls = 0; round < 30 && stalls < 2 && !IsDone; round++)
        {
            var (samples, gap) = (new List<int[]>(), BestValue - bound);
            for (var lane = 0; lane < Lanes && !IsDone; lane++)
            {
                ascent.Run(
                    10,
                    best is null
                        ? Math.Min(table.Impossible, 2 * Math.Max(bound, ascent.Bound) + goal.Unit)
                        : goal.Target(BestValue),
                    goal.Enough(BestValue)
                );
                samples.Add([.. ascent.LastStations]);
                bound = Math.Max(bound, ascent.Bound);
            }
            Anneal(samples);
            stalls = round > 2 && BestValue - bound > 0.98 * gap ? stalls + 1 : 0;
        }
        // Large problems can afford few rounds, and gain little from any one.
        var patience = Math.Clamp(3000 / table.RowCount, 1, 20);
        for (
            int round = 0, stalls = 0;
            best is not null && stalls < patience && round < 5 * patience && !IsDone;
            round++
        )
        {
            var before = BestValue;
            Anneal([.. Enumerable.Range(0, Lanes).Select(_ => Shaken(best.Stations, ascent.Openness))]);
            stalls = BestValue < before ? 0 : stalls + 1;
        }

        var branching = new LoadBranching(table, scales, goal, effort);
        var tree = new NodeQueue<LoadBranching.Node>(
            new(root, ascent.Prices),
            bound,
            12L * table.RowCount + table.SiteCount + 200
        );
        while (
            !tree.IsEmpty
            && (effort.UntilProved || tree.Work < BranchingWork)
            && !IsDone
            && !(isQuick && best is not null)
        )
        {
            var value = BestValue;
            Keep(
                tree.Advance(goal.Enough(value), (node, known) => branching.Explore(node, known, value), effort.Workers)
            );
            bound = Math.Max(bound, tree.Bound);
        }
    }

    // Moves up to two stations, each to the likelier of two sites.
    private int[] Shaken(int[] stations, double[] openness)
    {
        var shaken = (int[])stations.Clone();
        for (var moves = random.Below(3); moves > 0; moves--)
        {
            var (slot, one, other) = (
                random.Below(shaken.Length),
                random.Below(table.SiteCount),
                random.Below(table.SiteCount)
            );
            var (site, old) = (openness[one] >= openness[other] ? one : other, shaken[slot]);
            if (root.Sites[old] == SiteState.Open || shaken.Contains(site))
                continue;
            shaken[slot] = site;
            if (table.Problem.Quota is { } quota && quota.CountIn(shaken) > quota.MostNew)
                shaken[slot] = old;
        }
        return shaken;
    }

    private void Anneal(List<int[]> starts)
    {
        var seeds = starts.ConvertAll(_ => random.NextSeed());
        Keep(
            effort
                .Workers.Map(starts.Count, k => Annealing.From(table, starts[k], Sweeps, seeds[k], effort))
                .OfType<Allocation>()
        );
    }

    private void Keep(IEnumerable<Allocation> plans)
    {
        best = plans.Aggregate(best, (kept, plan) => plan.Value < (kept?.Value ?? table.Impossible) ? plan : kept);
        if (best is not null)
            effort.Report?.Invoke(best.Value / table.Scale, goal.InUnits(Math.Min(bound, best.Value)));
    }

    private Solution Result(Solution free)
    {
        var problem = table.Problem;
        if (best is null)
        {
            return new(
                free.Stations,
                double.PositiveInfinity,
                bound >= table.Impossible / 2 ? double.PositiveInfinity
                    : double.IsFinite(effort.Cutoff) ? goal.InUnits(bound)
                    : null
            );
        }

        var assignment = Enumerable.Repeat(-1, problem.PointCount).ToArray();
        for (var row = 0; row < table.RowCount; row++)
            assignment[table.Points[row]] = best.Assigned[row];
        var solution = new Solution([.. best.Stations.Order()], 0) { Assignment = assignment };
        var value = problem.ValueOf(problem.CoverBy(solution, effort.Workers));
        return solution with
        {
            Value = value,
            Bound = Math.Min(value, Math.Max(free.Bound ?? 0, goal.InUnits(Math.Min(bound, best.Value)))),
        };
    }
}
