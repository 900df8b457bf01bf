using System.Runtime.CompilerServices;

namespace SpatialPMedian.Travel;

/// <summary>
/// One of Dijkstra's searches over flat arrays, a node at a time so that it can stop early. QuikGraph's own is ten
/// times slower, and checks this one in the tests.
/// </summary>
/// <remarks>
/// Only the long arrays are reused. Small objects that live long are packed together by the collector, and two threads
/// that write to neighbours there run no faster than one.
/// </remarks>
internal sealed class Dijkstra : IDisposable
{
    private readonly FlatGraph graph;
    private readonly SearchArrays arrays;
    private readonly double[] minutes;
    private readonly int[] touched;
    private readonly int[] improving;
    private readonly ArrivalQueue queue;
    private int touchedCount;

    public Dijkstra(FlatGraph graph, int start)
        : this(graph) => StartFrom(start, 0);

    public Dijkstra(FlatGraph graph)
    {
        this.graph = graph;
        arrays = graph.RentArrays();
        minutes = arrays.Minutes;
        touched = arrays.Touched;
        improving = new int[graph.MostArcsFromANode];
        queue = new(graph.TypicalMinutes, minutes);
    }

    /// <summary>Final for settled nodes, and infinite for those not reached.</summary>
    public ReadOnlySpan<double> Minutes => minutes;

    /// <summary>Adds a start, before the first node is settled.</summary>
    public void StartFrom(int node, double startMinutes)
    {
        if (startMinutes >= minutes[node])
            return;
        if (double.IsInfinity(minutes[node]))
            touched[touchedCount++] = node;
        minutes[node] = startMinutes;
        queue.Add(node, startMinutes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Dispose()
    {
        foreach (var node in touched.AsSpan(0, touchedCount))
            minutes[node] = double.PositiveInfinity;
        graph.GiveBack(arrays);
        queue.Dispose();
    }

    /// <summary>Settles the next nearest node, or returns -1 when there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Next()
    {
        var node = queue.Take();
        if (node < 0)
            return node;

        // Locals stay in registers, where fields would be read again after each store.
        var best = minutes;
        var shorter = improving;
        var start = best[node];
        var hops = graph.From(node);

        // Which arcs improve is a toss-up, so they are listed first, with no branch to mispredict.
        var count = 0;
        for (var k = 0; k < hops.Length; k++)
        {
            shorter[count] = k;
            count += start + hops[k].Minutes < best[hops[k].To] ? 1 : 0;
        }

        foreach (var k in shorter.AsSpan(0, count))
        {
            var to = hops[k].To;
            var arrival = start + hops[k].Minutes;
            var known = best[to];
            // Two arcs may lead to one node.
            if (arrival >= known)
                continue;

            touched[touchedCount] = to;
            touchedCount += known == double.PositiveInfinity ? 1 : 0;
            best[to] = arrival;
            queue.Add(to, arrival);
        }
        return node;
    }
}
