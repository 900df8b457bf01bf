using System.Diagnostics.CodeAnalysis;

namespace SpatialPMedian.Solvers.Search.Covering;

/// <summary>
/// One node of the branch and bound for a cover: simplify it, bound it, settle the sites that can be, and split on
/// which site reaches a hard point.
/// </summary>
internal sealed class CoverBranching(int stationCount, Effort effort)
{
    private const double Unit = CoverRelaxation.Unit;

    /// <summary>A bound that shows more stations to be needed than there are.</summary>
    public double Enough { get; } = stationCount * Unit + 1;

    /// <summary>What is left of the root is not split. It is the one child, for the local search to work on.</summary>
    public Outcome<Node, int[]> ExploreRoot(CoverSets whole)
    {
        // At these prices no site earns more than it costs.
        var prices = Array.ConvertAll(whole.Rows, row => Unit / row.Max(site => whole.Columns[site].Length));
        return Explore(Node.Unbranched(whole, prices), isRoot: true);
    }

    public Outcome<Node, int[]> Explore(Node node) => Explore(node, isRoot: false);

    private Outcome<Node, int[]> Explore(Node node, bool isRoot)
    {
        var sets = node.Sets.With(node.States);
        var work = 20 * node.Sets.EntryCount + 5000;
        if (!IsUndecided(sets))
            return Settled(sets, work);

        var ascent = Climb(sets, node.Prices, isRoot);
        work += ascent.Work;
        var rest = ascent.Bound >= Enough ? null : sets.With(SettledSites(ascent));
        if (!IsUndecided(rest))
            return Settled(rest, work);

        double[] prices = [.. node.Prices];
        for (var point = 0; point < sets.Points.Length; point++)
            prices[sets.Points[point]] = ascent.Prices[point];

        double OpennessOf(int site) => ascent.Openness[Array.BinarySearch(sets.Sites, rest.Sites[site])];
        var children = isRoot ? [Node.Unbranched(rest, prices)] : Split(rest, prices, OpennessOf);
        return new(work) { Children = children, Bound = ascent.Bound };
    }

    private Ascent<CoverRelaxation> Climb(CoverSets sets, double[] prices, bool isRoot)
    {
        var scales = Array.ConvertAll(sets.Rows, row => 1.0 / row.Length);
        var stride = new Stride(Pace: isRoot ? 0.1 : 0.2, Blend: 0.25);
        var ascent = new Ascent<CoverRelaxation>(new(sets), prices.At(sets.Points), scales, stride);
        if (isRoot)
            ClimbAtRoot(ascent);
        ascent.RunWhileItPays(Enough + 0.03 * Unit, Enough, effort);
        return ascent;
    }

    // The last hundredths of a station take thousands of steps, but may rule out a whole count.
    private void ClimbAtRoot(Ascent<CoverRelaxation> ascent)
    {
        var left = double.PositiveInfinity;
        while (ascent.Bound < Enough && Enough - ascent.Bound < 0.85 * left && !effort.IsOutOfTime())
        {
            left = Enough - ascent.Bound;
            for (var steps = 0; steps < 300 && !effort.IsOutOfTime(); steps += 30)
                ascent.Run(30, 1.03 * Enough + Unit / 4, Enough);
            if (effort.IsBrief)
                return;
        }
    }

    // A site is settled where forcing it the other way would lift the bound past the count.
    private SiteState[] SettledSites(Ascent<CoverRelaxation> ascent)
    {
        return Array.ConvertAll(ascent.AtBest().NetCosts, StateAt);

        SiteState StateAt(double netCost)
        {
            if (ascent.Bound + Math.Abs(netCost) < Enough)
                return SiteState.Free;
            return netCost > 0 ? SiteState.Closed : SiteState.Open;
        }
    }

    private bool IsUndecided([NotNullWhen(true)] CoverSets? sets) =>
        sets is not null && sets.Rows.Length > 0 && sets.Opened.Length < stationCount;

    private Outcome<Node, int[]> Settled(CoverSets? sets, long work)
    {
        if (sets is null || sets.Rows.Length > 0 || sets.Opened.Length > stationCount)
            return new(work);
        return new(work) { Found = sets.Opened };
    }

    // Some site of a dear point with few of them must open: the likeliest, or else the next, and so on.
    private static Node[] Split(CoverSets sets, double[] prices, Func<int, double> openness)
    {
        double Hardness(int point) => (prices[sets.Points[point]] + Unit) / sets.Rows[point].Length;

        var hardest = Enumerable.Range(0, sets.Rows.Length).MaxBy(Hardness);
        var states = new SiteState[sets.Sites.Length];
        var children = new List<Node>();
        foreach (var site in sets.Rows[hardest].OrderByDescending(openness))
        {
            // The queue takes the last child first.
            children.Insert(0, new(sets, states.With(site, SiteState.Open), prices));
            states[site] = SiteState.Closed;
        }
        return [.. children];
    }

    /// <summary>
    /// A problem, the sites that this branch opens and closes in it, and a price for each of the kernel's points.
    /// </summary>
    public sealed record Node(CoverSets Sets, SiteState[] States, double[] Prices)
    {
        public static Node Unbranched(CoverSets sets, double[] prices) =>
            new(sets, new SiteState[sets.Sites.Length], prices);
    }
}
