using System.Diagnostics.CodeAnalysis;

namespace SpatialPMedian.Solvers.Search.Covering;

/// <summary>
/// Whether so many stations can reach every point: the question behind the aims center and fewest, and behind a hard
/// limit. A local search tries for yes and a branch and bound for either answer, by turns, each for longer every time.
/// </summary>
internal sealed class CoverSearch(Kernel kernel, Effort effort)
{
    private const int Lanes = 2;
    private const long FirstWork = 10_000_000;
    private const long MostWork = 700_000_000;

    private readonly double enough = kernel.StationCount * CoverRelaxation.Unit + 1;

    /// <summary>At most the kernel's count of sites that reach every point; or null, and whether that is proved impossible.</summary>
    public (int[]? Stations, bool IsImpossible) Decide(int[] start)
    {
        if (kernel.Offset > 0)
            return (null, true);
        var whole = CoverSets.Of(kernel);
        var prices = Array.ConvertAll(whole.Rows, row =>
            CoverRelaxation.Unit / row.Max(site => whole.Columns[site].Length)
        );
        var root = Explore(new(whole, new SiteState[kernel.SiteCount], prices), isRoot: true);
        if (root.Children is not [var (rest, _, _) and var first])
            return (root.Found, root.Found is null);

        var random = new SeededRandom(effort.Seed);
        var stations = start
            .Select(site => Array.BinarySearch(rest.Sites, site))
            .Where(site => site >= 0)
            .Union(Enumerable.Range(0, rest.Sites.Length))
            .Take(kernel.StationCount - rest.Opened.Length)
            .ToArray();
        var searches = Enumerable
            .Range(0, Lanes)
            .Select(_ => new Weighting(rest, stations, new(random.NextSeed())))
            .ToArray();
        var tree = new NodeQueue<Node>(first, root.Bound, 2 * rest.EntryCount + 4L * kernel.PointCount);
        // No budgeted tree closes a gap of several stations.
        var mayBranch = effort.UntilProved || enough - root.Bound < 2 * CoverRelaxation.Unit;
        for (
            var work = FirstWork;
            (work <= MostWork || effort.UntilProved) && !effort.IsOutOfTime();
            work += Math.Min(work, MostWork)
        )
        {
            if (
                effort
                    .Workers.Map(Lanes, lane => searches[lane].Run(Math.Min(work, MostWork) / 4 + FirstWork, effort))
                    .OfType<int[]>()
                    .FirstOrDefault() is
                { } cover
            )
            {
                return (cover, false);
            }

            while (mayBranch && !tree.IsEmpty && tree.Work < 2 * work && !effort.IsOutOfTime())
            {
                if (tree.Advance(enough, (node, _) => Explore(node, isRoot: false), effort.Workers) is [var found, ..])
                    return (found, false);
            }
            if (tree.IsEmpty)
                return (null, true);
        }
        return (null, false);
    }

    // The root is left whole, as its one child, for the local search to work on.
    private Outcome<Node, int[]> Explore(Node node, bool isRoot)
    {
        var (sets, work) = (node.Sets.With(node.States), 20 * node.Sets.EntryCount + 5000);
        if (!IsUndecided(sets))
            return Settled(sets, work);
        var ascent = new Ascent<CoverRelaxation>(
            new(sets),
            Array.ConvertAll(sets.Points, point => node.Prices[point]),
            Array.ConvertAll(sets.Rows, row => 1.0 / row.Length),
            new(Pace: isRoot ? 0.1 : 0.2, Blend: 0.25)
        );
        if (isRoot)
            ascent.Run(300, 1.01 * enough + CoverRelaxation.Unit / 4, enough);
        ascent.RunWhileItPays(enough + 0.03 * CoverRelaxation.Unit, enough, effort);
        work += ascent.Work;

        // A site is settled where forcing it the other way would lift the bound past the count.
        var rest =
            ascent.Bound >= enough ? null : sets.With(Array.ConvertAll(ascent.AtBest().NetCosts, cost => ascent.Bound
                            + Math.Abs(cost)
                        < enough
                            ? SiteState.Free
                        : cost > 0 ? SiteState.Closed
                        : SiteState.Open));
        if (!IsUndecided(rest))
            return Settled(rest, work);
        double[] prices = [.. node.Prices];
        for (var point = 0; point < sets.Points.Length; point++)
            prices[sets.Points[point]] = ascent.Prices[point];
        var children = isRoot
            ? [new(rest, new SiteState[rest.Sites.Length], prices)]
            : Split(rest, prices, site => ascent.Openness[Array.BinarySearch(sets.Sites, rest.Sites[site])]);
        return new(children, ascent.Bound, null, double.PositiveInfinity, work);
    }

    private bool IsUndecided([NotNullWhen(true)] CoverSets? sets) =>
        sets is { Rows.Length: > 0 } && sets.Opened.Length < kernel.StationCount;

    private Outcome<Node, int[]> Settled(CoverSets? sets, long work) =>
        new(
            [],
            0,
            sets is { Rows: [] } && sets.Opened.Length <= kernel.StationCount ? sets.Opened : null,
            double.PositiveInfinity,
            work
        );

    // Some site of a dear point with few of them must open: the likeliest, or else the next, and so on.
    private static Node[] Split(CoverSets sets, double[] prices, Func<int, double> openness)
    {
        var point = Enumerable
            .Range(0, sets.Rows.Length)
            .MaxBy(point => (prices[sets.Points[point]] + CoverRelaxation.Unit) / sets.Rows[point].Length);
        var (states, children) = (new SiteState[sets.Sites.Length], new List<Node>());
        foreach (var site in sets.Rows[point].OrderByDescending(openness))
        {
            states[site] = SiteState.Open;
            children.Insert(0, new(sets, [.. states], prices));
            states[site] = SiteState.Closed;
        }
        return [.. children];
    }

    /// <summary>A problem, the sites that this branch opens and closes in it, and a price for each of the kernel's points.</summary>
    private sealed record Node(CoverSets Sets, SiteState[] States, double[] Prices);
}
