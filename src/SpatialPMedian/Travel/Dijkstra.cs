using System.Runtime.CompilerServices;

namespace SpatialPMedian.Travel;

/// <summary>
/// Dijkstra's search over flat arrays, one node at a time so that it can stop early. It is reused from search to
/// search, and clears only what it touched. QuikGraph's own is ten times slower, and checks this one in the tests.
/// </summary>
internal sealed class Dijkstra
{
    private readonly FlatGraph graph;
    private readonly double[] minutes;
    private readonly int[] touched;
    private double[] keys = new double[256];
    private int[] nodes = new int[256];
    private int touchedCount;
    private int count;

    public Dijkstra(FlatGraph graph)
    {
        (this.graph, minutes, touched) = (graph, new double[graph.NodeCount], new int[graph.NodeCount]);
        Array.Fill(minutes, double.PositiveInfinity);
    }

    /// <summary>Final for settled nodes, and infinite for those not reached.</summary>
    public ReadOnlySpan<double> Minutes => minutes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(int node)
    {
        foreach (var old in touched.AsSpan(0, touchedCount))
            minutes[old] = double.PositiveInfinity;
        (count, touchedCount, touched[0], minutes[node]) = (0, 1, node, 0);
        Push(node, 0);
    }

    /// <summary>Settles the next nearest node, or returns -1 when there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Next()
    {
        var best = minutes;
        while (count > 0)
        {
            var (node, key) = (nodes[0], keys[0]);
            Pop();
            if (key > best[node])
                continue;
            foreach (var (to, step) in graph.From(node))
            {
                var (arrival, known) = (key + step, best[to]);
                if (arrival >= known)
                    continue;
                if (known == double.PositiveInfinity)
                    touched[touchedCount++] = to;
                best[to] = arrival;
                Push(to, arrival);
            }
            return node;
        }
        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(int node, double key)
    {
        if (count + 2 >= keys.Length)
        {
            Array.Resize(ref keys, 2 * keys.Length);
            Array.Resize(ref nodes, 2 * nodes.Length);
        }
        Rise(count++, node, key);
    }

    // The hole at the top sinks to the bottom with no branch on the keys; the last entry seldom has far to rise from there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pop()
    {
        var (heapKeys, heapNodes, last, hole) = (keys, nodes, --count, 0);
        for (var child = 1; child < last; child = 2 * hole + 1)
        {
            child += heapKeys[child + 1] < heapKeys[child] ? 1 : 0;
            (heapKeys[hole], heapNodes[hole]) = (heapKeys[child], heapNodes[child]);
            hole = child;
        }
        if (hole < last)
            Rise(hole, heapNodes[last], heapKeys[last]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rise(int hole, int node, double key)
    {
        var (heapKeys, heapNodes) = (keys, nodes);
        for (int parent; hole > 0 && heapKeys[parent = (hole - 1) >> 1] > key; hole = parent)
            (heapKeys[hole], heapNodes[hole]) = (heapKeys[parent], heapNodes[parent]);
        (heapKeys[hole], heapNodes[hole]) = (key, node);
    }
}
