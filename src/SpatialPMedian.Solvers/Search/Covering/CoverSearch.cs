namespace SpatialPMedian.Solvers.Search.Covering;

/// <summary>At most so many sites that reach every point; or none, and whether that is proved impossible.</summary>
internal sealed record CoverVerdict(int[]? Stations, bool IsImpossible)
{
    public static CoverVerdict Impossible { get; } = new(null, true);

    public static CoverVerdict Undecided { get; } = new(null, false);

    public static CoverVerdict Found(int[] stations) => new(stations, false);
}

/// <summary>
/// Whether so many stations can reach every point: the question behind the aims center and fewest, and behind a hard
/// limit. A local search tries for yes and a branch and bound for either answer, by turns, each for longer every time.
/// </summary>
internal sealed class CoverSearch(Kernel kernel, Effort effort)
{
    private const int Lanes = 2;
    private const long FirstWork = 10_000_000;
    private const long LocalWorkForAnEntry = 3000;
    private const long LeastBranchingWork = 100_000_000;
    private const long MostWork = 700_000_000;

    private readonly CoverBranching branching = new(kernel.StationCount, effort);

    public CoverVerdict Decide(int[] start)
    {
        // The offset is paid by points that no site reaches.
        if (kernel.Offset > 0)
            return CoverVerdict.Impossible;

        var root = branching.ExploreRoot(CoverSets.Of(kernel));
        if (root.Children.Length == 0)
            return root.Found is null ? CoverVerdict.Impossible : CoverVerdict.Found(root.Found);

        var rest = root.Children[0];
        var searches = effort.IsForBound ? [] : LocalSearches(rest, start);
        var nodeBytes = 2 * rest.Sets.EntryCount + 4L * kernel.PointCount;
        var tree = new NodeQueue<CoverBranching.Node>(rest, root.Bound, nodeBytes);

        // On a small problem, the local search soon finds whatever it can.
        var mostLocalWork = Math.Min(MostWork, LocalWorkForAnEntry * rest.Sets.EntryCount);
        for (var work = FirstWork; MayGoOn(work); work += Math.Min(work, MostWork))
        {
            var cover = SearchLocally(searches, Math.Min(work, mostLocalWork) + FirstWork);
            if (cover is null && IsPromising(tree, root.Bound))
                cover = Branch(tree, 2 * work);

            if (cover is not null)
                return CoverVerdict.Found(cover);
            if (tree.IsEmpty)
                return CoverVerdict.Impossible;
        }
        return CoverVerdict.Undecided;
    }

    private bool MayGoOn(long work)
    {
        var isAllowed = effort.IsBrief ? work == FirstWork : work <= MostWork || effort.UntilProved;
        return isAllowed && !effort.IsOutOfTime();
    }

    // No budgeted tree closes a gap of several stations. The more of a smaller one it has closed, the more work it
    // gets.
    private bool IsPromising(NodeQueue<CoverBranching.Node> tree, double rootBound)
    {
        var gap = branching.Enough - rootBound;
        var closed = (Math.Min(tree.Bound, branching.Enough) - rootBound) / gap;
        var budget = LeastBranchingWork + 10 * MostWork * closed * closed;
        return effort.UntilProved || (gap < 2 * CoverRelaxation.Unit && tree.Work < budget);
    }

    // Each starts from those of the given stations that are still in question, and any others to make up the number.
    private Weighting[] LocalSearches(CoverBranching.Node root, int[] start)
    {
        var sets = root.Sets;
        var stations = start
            .Select(site => Array.BinarySearch(sets.Sites, site))
            .Where(site => site >= 0)
            .Union(Enumerable.Range(0, sets.Sites.Length))
            .Take(kernel.StationCount - sets.Opened.Length)
            .ToArray();

        // The points that the bound finds dear are those that a cover must be built around.
        var weights = Array.ConvertAll(sets.Points, point =>
            1 + (long)(100 * root.Prices[point] / CoverRelaxation.Unit)
        );
        var seeds = new SeededRandom(effort.Seed).NextSeeds(Lanes);
        return Array.ConvertAll(seeds, seed => new Weighting(sets, stations, weights, new(seed)));
    }

    private int[]? SearchLocally(Weighting[] searches, long work)
    {
        var covers = effort.Workers.Map(searches.Length, lane => searches[lane].Run(work, effort));
        return covers.FirstOrDefault(cover => cover is not null);
    }

    private int[]? Branch(NodeQueue<CoverBranching.Node> tree, long untilWork)
    {
        while (!tree.IsEmpty && tree.Work < untilWork && !effort.IsOutOfTime())
        {
            var covers = tree.Advance(branching.Enough, (node, _) => branching.Explore(node), effort.Workers);
            if (covers.Count > 0)
                return covers[0];
        }
        return null;
    }
}
