namespace SpatialPMedian.Travel.Roads;

/// <summary>The connected parts of a graph. A part's label is one of its nodes.</summary>
internal static class Components
{
    /// <summary>
    /// Labels the sets of nodes that can all reach each other. By Kosaraju's method: searches against the arcs, in
    /// falling order of the finishing times of a search along them, each find one such set.
    /// </summary>
    public static int[] Strong(FlatGraph forward, FlatGraph backward) => Label(LastFinishedFirst(forward), backward);

    /// <summary>Marks each node with the first root that reaches it over the arcs of all the graphs, or -1.</summary>
    public static int[] Label(IEnumerable<int> roots, params FlatGraph[] graphs)
    {
        var labels = new int[graphs[0].NodeCount];
        Array.Fill(labels, -1);

        var open = new Stack<int>();
        foreach (var root in roots)
        {
            Reach(root, root);
            while (open.TryPop(out var node))
            {
                foreach (var graph in graphs)
                {
                    foreach (var hop in graph.From(node))
                        Reach(hop.To, root);
                }
            }
        }
        return labels;

        void Reach(int node, int root)
        {
            if (labels[node] >= 0)
                return;
            labels[node] = root;
            open.Push(node);
        }
    }

    // A depth-first search with a stack of its own, as a long road would overflow the thread's.
    private static Stack<int> LastFinishedFirst(FlatGraph graph)
    {
        var finished = new Stack<int>();
        var path = new Stack<(int Node, int NextHop)>();
        var isSeen = new bool[graph.NodeCount];
        for (var root = 0; root < graph.NodeCount; root++)
        {
            if (!isSeen[root])
                Enter(root);

            while (path.TryPop(out var top))
            {
                var hops = graph.From(top.Node);
                while (top.NextHop < hops.Length && isSeen[hops[top.NextHop].To])
                    top.NextHop++;
                if (top.NextHop == hops.Length)
                {
                    finished.Push(top.Node);
                    continue;
                }

                path.Push(top);
                Enter(hops[top.NextHop].To);
            }
        }
        return finished;

        void Enter(int node)
        {
            isSeen[node] = true;
            path.Push((node, 0));
        }
    }
}
