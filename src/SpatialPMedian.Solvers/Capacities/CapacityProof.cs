using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// The bound of a capacitated search: an ascent on the knapsack relaxation, and then branch and bound.
/// </summary>
internal sealed class CapacityProof
{
    private const long BranchingWork = 700_000_000;
    private const long ClimbingWork = 2_000_000_000;
    private const int MostRowsToBranch = 500;
    private const int StepsInARound = 60;

    private readonly LoadedCosts table;
    private readonly int[] freeStations;
    private readonly Goal goal;
    private readonly Effort effort;
    private readonly Decisions root;
    private readonly double[] scales;
    private Ascent<KnapsackRelaxation>? ascent;
    private NodeQueue<LoadBranching.Node>? tree;
    private double acceptedBound;

    /// <param name="table">The problem.</param>
    /// <param name="freeStations">A plan without capacities, whose costs are the first prices.</param>
    /// <param name="goal">When the bound is high enough.</param>
    /// <param name="effort">The threads and the time limit.</param>
    public CapacityProof(LoadedCosts table, int[] freeStations, Goal goal, Effort effort)
    {
        this.table = table;
        this.freeStations = freeStations;
        this.goal = goal;
        this.effort = effort;
        root = Decisions.AtRoot(table);
        scales = Array.ConvertAll(table.Loads, load => 0.3 + load / table.MeanLoad);
    }

    /// <summary>In ticks.</summary>
    public double Bound { get; private set; }

    /// <summary>True where it takes no search to see that there is no plan.</summary>
    public bool IsPlainlyImpossible =>
        !root.HasRoomForAll(table) || table.Sites.Where((sites, row) => sites.Length == 0 && !table.IsCut[row]).Any();

    /// <summary>The stations with the most capacity.</summary>
    public int[] Roomiest => root.Roomiest(table)!;

    /// <summary>
    /// Whether any node is left, and the budget allows more. On a large problem it would prove nothing.
    /// </summary>
    public bool MayBranch
    {
        get
        {
            if (tree is null)
                return effort.UntilProved || table.RowCount <= MostRowsToBranch;
            return !tree.IsEmpty && (effort.UntilProved || tree.Work < BranchingWork);
        }
    }

    private Ascent<KnapsackRelaxation> Ascent =>
        ascent ??= new(new(table, root), FirstPrices(), scales, new(Pace: 0.1, Blend: 0.3));

    /// <summary>The bound in units of cost, given the value of a plan in ticks.</summary>
    public double InUnits(double bestValue) => Math.Max(acceptedBound, goal.InUnits(Math.Min(Bound, bestValue)));

    /// <summary>Takes a bound that was proved elsewhere, in units of cost.</summary>
    public void Accept(double bound)
    {
        acceptedBound = Math.Max(acceptedBound, bound);

        // Rounding down to ticks may take one from each row.
        var rounding = table.IsWhole ? 0 : table.RowCount;
        Bound = Math.Max(Bound, Math.Floor(bound * table.Scale * (1 - 1e-12)) - rounding);
    }

    /// <summary>
    /// Raises the bound until it stalls. Returns the last relaxed plan if that happens to be a real one.
    /// </summary>
    public Allocation? Climb(double bestValue, Effort limit)
    {
        var enough = goal.Enough(bestValue);
        bool MayGoOn() => Bound < enough && !limit.IsOutOfTime() && Ascent.Work < ClimbingWork;

        var stalls = 0;
        for (var round = 0; round < 40 && stalls < 2 && MayGoOn(); round++)
        {
            var before = Ascent.Bound;
            for (var step = 0; step < StepsInARound && MayGoOn(); step++)
            {
                Ascent.Run(1, Target(bestValue), enough);
                Bound = Math.Max(Bound, Ascent.Bound);
            }

            var gainedLittle = round > 2 && Ascent.Bound - before < 0.02 * (Target(bestValue) - before);
            stalls = gainedLittle ? stalls + 1 : 0;
        }
        return limit.IsOutOfTime() ? null : ascent?.AtBest().AsPlan();
    }

    /// <summary>Takes a few more steps of the ascent, and returns the stations of the last relaxed plan.</summary>
    public int[] Sample(double bestValue)
    {
        for (var step = 0; step < 10 && !effort.IsOutOfTime(); step++)
            Ascent.Run(1, Target(bestValue), goal.Enough(bestValue));
        Bound = Math.Max(Bound, Ascent.Bound);
        return [.. Ascent.LastStations];
    }

    /// <summary>Explores a batch of nodes, and returns the best plan that they held.</summary>
    public Allocation? Branch(double bestValue)
    {
        var nodeBytes = 12L * table.RowCount + table.SiteCount + 200;
        tree ??= new(new(root, Ascent.Prices), Bound, nodeBytes);

        var branching = new LoadBranching(table, scales, goal, effort);
        var found = tree.Advance(
            goal.Enough(bestValue),
            (node, known) => branching.Explore(node, known, bestValue),
            effort.Workers
        );
        Bound = Math.Max(Bound, tree.Bound);
        return found.MinBy(plan => plan.Value);
    }

    // With no plan to aim at, the ascent aims at twice its bound.
    private double Target(double bestValue)
    {
        if (bestValue < table.Impossible)
            return goal.Target(bestValue);
        return Math.Min(table.Impossible, 2 * Bound + goal.Unit);
    }

    private double[] FirstPrices()
    {
        double PriceOf(int row)
        {
            var least = freeStations.Min(site => table.CostOf(row, site));
            return least < table.Impossible ? least : 0;
        }

        return effort.Workers.Map(table.RowCount, PriceOf);
    }
}
