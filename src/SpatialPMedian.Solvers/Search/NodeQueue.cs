namespace SpatialPMedian.Solvers.Search;

/// <summary>What came of exploring one node.</summary>
/// <param name="Children">The branches that are left of it.</param>
/// <param name="Bound">Their bound.</param>
/// <param name="Found">A plan met on the way, if any.</param>
/// <param name="Discarded">A bound on the plans that were thrown away unseen.</param>
/// <param name="Work">The effort spent.</param>
internal sealed record Outcome<TNode, TPlan>(TNode[] Children, double Bound, TPlan? Found, double Discarded, long Work);

/// <summary>
/// The open nodes of a branch and bound, lowest bound first. They are taken a fixed number at a time and their
/// outcomes applied in order, so the answer is the same on any number of threads.
/// </summary>
internal sealed class NodeQueue<TNode>
{
    private const int BatchSize = 8;

    /// <summary>With this many bytes in waiting nodes, the search goes depth first, which needs no more.</summary>
    private const long MostBytes = 200_000_000;

    private readonly PriorityQueue<TNode, (double Bound, long Order)> queue = new();
    private readonly Stack<(TNode Node, double Bound)> dive = new();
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
    public double Bound =>
        dive.Select(entry => entry.Bound)
            .Append(queue.TryPeek(out _, out var first) ? first.Bound : discarded)
            .Append(discarded)
            .Min();

    /// <summary>Explores one batch of nodes whose bounds are below <paramref name="enough"/>, and returns the plans found.</summary>
    public List<TPlan> Advance<TPlan>(
        double enough,
        Func<TNode, double, Outcome<TNode, TPlan>> explore,
        Workers workers
    )
    {
        var batch = new List<(TNode Node, double Bound)>();
        while (batch.Count < BatchSize && !IsEmpty)
        {
            var next =
                dive.TryPop(out var deep) ? deep
                : queue.TryDequeue(out var node, out var key) ? (Node: node, key.Bound)
                : default;
            if (next.Bound < enough)
                batch.Add(next);
            else
                discarded = Math.Min(discarded, next.Bound);
        }
        var outcomes = workers.Map(batch.Count, k => explore(batch[k].Node, batch[k].Bound));
        foreach (var outcome in outcomes)
        {
            (Work, discarded) = (Work + outcome.Work, Math.Min(discarded, outcome.Discarded));
            foreach (var child in outcome.Children)
            {
                if (queue.Count * nodeBytes > MostBytes)
                    dive.Push((child, outcome.Bound));
                else
                    queue.Enqueue(child, (outcome.Bound, --created));
            }
        }
        return [.. outcomes.Select(outcome => outcome.Found).OfType<TPlan>()];
    }
}
