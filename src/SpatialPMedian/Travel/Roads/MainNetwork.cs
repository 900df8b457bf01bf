using SpatialPMedian.Projections;

namespace SpatialPMedian.Travel.Roads;

/// <summary>
/// The roads that points may join. The core is the largest set of nodes that can all reach each other. A trip may
/// start wherever the core can be reached from, and end wherever it leads.
/// </summary>
internal sealed record MainNetwork(bool[] CanStart, bool[] CanEnd)
{
    public static MainNetwork Of(RoadMap map)
    {
        var network = new Network(map.Nodes.Count, RoadMap.ArcsOf(map.Pieces), [], []);
        var (forward, backward) = (new FlatGraph(network, isReversed: false), new FlatGraph(network, isReversed: true));
        // Kosaraju: searches against the arcs, in falling order of finishing time, each find one such set.
        var (core, coreMetres) = Longest(map, Label(FinishingOrder(forward), backward));
        var joined = Label(Enumerable.Range(0, map.Nodes.Count), forward, backward);
        var (widest, widestMetres) = Longest(map, joined);
        // A map that is mostly one-way lines leading nowhere has no core. Then some trips may be impossible, and are reported.
        if (coreMetres < widestMetres / 4)
        {
            var isJoined = Array.ConvertAll(joined, label => label == widest);
            return new(isJoined, isJoined);
        }
        return new(
            Array.ConvertAll(Label([core], backward), label => label >= 0),
            Array.ConvertAll(Label([core], forward), label => label >= 0)
        );
    }

    private static (int Label, double Metres) Longest(RoadMap map, int[] labels)
    {
        var metres = new double[labels.Length];
        foreach (var piece in map.Pieces.Where(piece => labels[piece.From] == labels[piece.To] && !piece.IsFerry))
            metres[labels[piece.From]] += Earth.Metres(map.Nodes[piece.From], map.Nodes[piece.To]);
        var longest = metres.Max();
        return (Array.IndexOf(metres, longest), longest);
    }

    // Marks each node with the first root that reaches it, or -1.
    private static int[] Label(IEnumerable<int> roots, params FlatGraph[] graphs)
    {
        var (labels, open) = (new int[graphs[0].NodeCount], new Stack<int>());
        Array.Fill(labels, -1);
        foreach (var root in roots.Where(root => labels[root] < 0))
        {
            for (open.Push(labels[root] = root); open.TryPop(out var node); )
            {
                foreach (var graph in graphs)
                {
                    foreach (var (to, _) in graph.From(node))
                    {
                        if (labels[to] >= 0)
                            continue;
                        labels[to] = root;
                        open.Push(to);
                    }
                }
            }
        }
        return labels;
    }

    private static Stack<int> FinishingOrder(FlatGraph graph)
    {
        var (finished, path, isSeen) = (new Stack<int>(), new Stack<(int Node, int Next)>(), new bool[graph.NodeCount]);
        foreach (var root in Enumerable.Range(0, graph.NodeCount).Where(root => !isSeen[root]))
        {
            isSeen[root] = true;
            for (path.Push((root, 0)); path.TryPop(out var top); )
            {
                var steps = graph.From(top.Node);
                while (top.Next < steps.Length && isSeen[steps[top.Next].To])
                    top.Next++;
                if (top.Next == steps.Length)
                {
                    finished.Push(top.Node);
                    continue;
                }
                isSeen[steps[top.Next].To] = true;
                path.Push(top);
                path.Push((steps[top.Next].To, 0));
            }
        }
        return finished;
    }
}
