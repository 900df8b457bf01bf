using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// One node of branch and bound under capacities. It splits on sites until all are chosen, then on who serves a point.
/// </summary>
internal sealed class LoadBranching(LoadedCosts table, double[] scales, Goal goal, Effort effort)
{
    public Outcome<Node, Allocation> Explore(Node node, double knownBound, double bestValue)
    {
        var relaxation = new KnapsackRelaxation(table, node.Decisions);
        if (!relaxation.IsPossible)
            return new(relaxation.Work);

        var ascent = new Ascent<KnapsackRelaxation>(relaxation, node.Prices, scales, new(Pace: 0.3, Blend: 0.2));
        ascent.RunWhileItPays(goal.Target(bestValue), goal.Enough(bestValue), effort);
        var bound = Math.Max(knownBound, ascent.Bound);
        var found = ascent.AtBest().AsPlan();
        if (bound >= goal.Enough(Math.Min(bestValue, found?.Value ?? bestValue)))
            return new(ascent.Work) { Found = found, Discarded = bound };

        var branches = SplitOnSite(node.Decisions, relaxation, ascent.Openness)
            ?? SplitOnRow(node.Decisions, relaxation);
        if (branches is null)
            return new(ascent.Work) { Found = found, Discarded = bound };

        var children = Array.ConvertAll(branches, decisions => new Node(decisions, ascent.Prices));
        return new(ascent.Work)
        {
            Children = children,
            Bound = bound,
            Found = found,
        };
    }

    // On the relaxed plan's station that is most in doubt. Null once all of its stations are settled.
    private static Decisions[]? SplitOnSite(Decisions decisions, KnapsackRelaxation relaxation, double[] openness)
    {
        var free = relaxation.Stations.Where(site => decisions.Sites[site] == SiteState.Free).ToList();
        if (free.Count == 0)
            return null;

        var pivot = free.MinBy(site => Math.Abs(openness[site] - 0.5));
        return [decisions.WithSite(pivot, SiteState.Closed), decisions.WithSite(pivot, SiteState.Open)];
    }

    // On whether the heaviest row that has no station, or several, goes to the cheapest that it may. Null
    // where only a site off its list is left for it, so that the node can be neither split nor ruled out.
    private Decisions[]? SplitOnRow(Decisions decisions, KnapsackRelaxation relaxation)
    {
        var rows = Enumerable.Range(0, table.RowCount).Where(row => decisions.Assigned[row] < 0).ToList();
        if (rows.Count == 0)
            return [];

        var pivot = rows.MaxBy(row => (relaxation.Shortfalls[row] != 0, table.Loads[row]));
        var allowed = table.Sites[pivot].Where(site => relaxation.IsAllowed(pivot, site));
        var station = allowed.FirstOrDefault(relaxation.Stations.Contains, -1);
        if (station < 0)
            return table.IsCut[pivot] ? null : [];

        var pair = new Pair(pivot, station);
        return [decisions.Barring(pair), decisions.Assigning(pair)];
    }

    public sealed record Node(Decisions Decisions, double[] Prices);
}
