namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// The open nodes of a branch and bound, lowest bound first. They are taken a fixed number at a time and their
/// outcomes applied in order, so the answer is the same on any number of threads.
/// </summary>
internal sealed class NodeQueue<TNode>
{
    private const int BatchSize = 8;

    /// <summary>With this many bytes in waiting nodes, the search goes depth first, which needs no more.</summary>
    private const long MostBytes = 200_000_000;

    // Of nodes with equal bounds, the newest comes first.
    private readonly PriorityQueue<TNode, (double Bound, long Order)> queue = new();
    private readonly Stack<Waiting> dive = new();
    private readonly long nodeBytes;
    private double discarded = double.PositiveInfinity;
    private long created;

    public NodeQueue(TNode root, double bound, long nodeBytes)
    {
        this.nodeBytes = nodeBytes;
        queue.Enqueue(root, (bound, 0));
    }

    public long Work { get; private set; }

    public bool IsEmpty => queue.Count == 0 && dive.Count == 0;

    /// <summary>No plan that has not been found is cheaper than this.</summary>
    public double Bound
    {
        get
        {
            var least = queue.TryPeek(out _, out var first) ? Math.Min(discarded, first.Bound) : discarded;
            return dive.Aggregate(least, (bound, waiting) => Math.Min(bound, waiting.Bound));
        }
    }

    /// <summary>
    /// Explores one batch of nodes whose bounds are below <paramref name="enough"/>, and returns the plans found.
    /// </summary>
    public List<TPlan> Advance<TPlan>(
        double enough,
        Func<TNode, double, Outcome<TNode, TPlan>> explore,
        Workers workers
    )
    {
        var batch = new List<Waiting>();
        while (batch.Count < BatchSize && TryTake(out var next))
        {
            if (next.Bound < enough)
                batch.Add(next);
            else
                discarded = Math.Min(discarded, next.Bound);
        }

        var outcomes = workers.Map(batch.Count, k => explore(batch[k].Node, batch[k].Bound));
        foreach (var outcome in outcomes)
        {
            Work += outcome.Work;
            discarded = Math.Min(discarded, outcome.Discarded);
            foreach (var child in outcome.Children)
                Add(child, outcome.Bound);
        }
        return [.. outcomes.Select(outcome => outcome.Found).OfType<TPlan>()];
    }

    private void Add(TNode node, double bound)
    {
        if (queue.Count * nodeBytes > MostBytes)
            dive.Push(new(node, bound));
        else
            queue.Enqueue(node, (bound, --created));
    }

    private bool TryTake(out Waiting next)
    {
        if (dive.TryPop(out next))
            return true;
        if (!queue.TryDequeue(out var node, out var key))
            return false;

        next = new(node, key.Bound);
        return true;
    }

    private readonly record struct Waiting(TNode Node, double Bound);
}
