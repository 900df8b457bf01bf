using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>One node of branch and bound under capacities. It splits on sites until all are chosen, then on who serves a point.</summary>
internal sealed class LoadBranching(LoadedCosts table, double[] scales, Goal goal, Effort effort)
{
    public Outcome<Node, Allocation> Explore(Node node, double knownBound, double bestValue)
    {
        var relaxation = new KnapsackRelaxation(table, node.Decisions);
        if (!relaxation.IsPossible)
            return new([], 0, null, double.PositiveInfinity, relaxation.Work);
        var ascent = new Ascent<KnapsackRelaxation>(relaxation, node.Prices, scales, new(0.3, 0.2));
        ascent.RunWhileItPays(goal.Target(bestValue), goal.Enough(bestValue), effort);
        var (bound, found) = (Math.Max(knownBound, ascent.Bound), ascent.AtBest().AsPlan());
        return bound >= goal.Enough(Math.Min(bestValue, found?.Value ?? bestValue))
            ? new([], 0, found, bound, ascent.Work)
            : new(
                [.. Split(node.Decisions, relaxation, ascent.Openness).Select(child => new Node(child, ascent.Prices))],
                bound,
                found,
                double.PositiveInfinity,
                ascent.Work
            );
    }

    private static T[] With<T>(T[] values, int index, T value)
    {
        var copy = (T[])values.Clone();
        copy[index] = value;
        return copy;
    }

    private Decisions[] Split(Decisions decisions, KnapsackRelaxation relaxation, double[] openness)
    {
        var (sites, assigned, barred) = decisions;
        if (relaxation.Stations.Where(site => sites[site] == SiteState.Free).ToList() is { Count: > 0 } free)
        {
            var site = free.MinBy(site => Math.Abs(openness[site] - 0.5));
            return
            [
                decisions with
                {
                    Sites = With(sites, site, SiteState.Closed),
                },
                decisions with
                {
                    Sites = With(sites, site, SiteState.Open),
                },
            ];
        }
        if (Enumerable.Range(0, table.RowCount).Where(row => assigned[row] < 0).ToList() is not { Count: > 0 } rows)
            return [];
        var row = rows.MaxBy(row => (relaxation.Shortfalls[row] != 0, table.Loads[row]));
        if (
            relaxation
                .Stations.Where(site => table.Costs[row][site] < table.Impossible && !barred.Contains((row, site)))
                .ToList()
            is not { Count: > 0 } stations
        )
        {
            return [];
        }

        var station = stations.MinBy(site => table.Costs[row][site]);
        return
        [
            decisions with
            {
                Barred = [.. barred, (row, station)],
            },
            decisions with
            {
                Assigned = With(assigned, row, station),
            },
        ];
    }

    public sealed record Node(Decisions Decisions, double[] Prices);
}
