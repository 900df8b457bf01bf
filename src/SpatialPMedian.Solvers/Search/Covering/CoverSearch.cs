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
        var searches = LocalSearches(rest.Sets, start);
        var nodeBytes = 2 * rest.Sets.EntryCount + 4L * kernel.PointCount;
        var tree = new NodeQueue<CoverBranching.Node>(rest, root.Bound, nodeBytes);

        // No budgeted tree closes a gap of several stations.
        var mayBranch = effort.UntilProved || branching.Enough - root.Bound < 2 * CoverRelaxation.Unit;
        for (var work = FirstWork; MayGoOn(work); work += Math.Min(work, MostWork))
        {
            var cover = SearchLocally(searches, Math.Min(work, MostWork) / 4 + FirstWork);
            if (cover is null && mayBranch)
                cover = Branch(tree, 2 * work);

            if (cover is not null)
                return CoverVerdict.Found(cover);
            if (tree.IsEmpty)
                return CoverVerdict.Impossible;
        }
        return CoverVerdict.Undecided;
    }

    private bool MayGoOn(long work) => (work <= MostWork || effort.UntilProved) && !effort.IsOutOfTime();

    // Each starts from those of the given stations that are still in question, and any others to make up the number.
    private Weighting[] LocalSearches(CoverSets sets, int[] start)
    {
        var stations = start
            .Select(site => Array.BinarySearch(sets.Sites, site))
            .Where(site => site >= 0)
            .Union(Enumerable.Range(0, sets.Sites.Length))
            .Take(kernel.StationCount - sets.Opened.Length)
            .ToArray();
        var random = new SeededRandom(effort.Seed);
        return [.. Enumerable.Range(0, Lanes).Select(_ => new Weighting(sets, stations, new(random.NextSeed())))];
    }

    private int[]? SearchLocally(Weighting[] searches, long work)
    {
        var covers = effort.Workers.Map(Lanes, lane => searches[lane].Run(work, effort));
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
