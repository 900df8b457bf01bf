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
    private readonly double[] minutes;
    private readonly int[] touched;
    private readonly int[] improving;
    private readonly ArrivalQueue queue;
    private int touchedCount = 1;

    public Dijkstra(FlatGraph graph, int start)
    {
        (minutes, touched) = graph.SpareArrays.TryTake(out var spare)
            ? spare
            : ([.. Enumerable.Repeat(double.PositiveInfinity, graph.NodeCount)], new int[graph.NodeCount + 1]);
        (this.graph, queue, improving) = (graph, new(graph.TypicalMinutes, minutes), new int[graph.MostArcsFromANode]);
        (touched[0], minutes[start]) = (start, 0);
        queue.Add(start, 0);
    }

    /// <summary>Final for settled nodes, and infinite for those not reached.</summary>
    public ReadOnlySpan<double> Minutes => minutes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Dispose()
    {
        foreach (var node in touched.AsSpan(0, touchedCount))
            minutes[node] = double.PositiveInfinity;
        graph.SpareArrays.Add((minutes, touched));
        queue.Dispose();
    }

    /// <summary>Settles the next nearest node, or returns -1 when there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Next()
    {
        var (best, node) = (minutes, queue.Take());
        if (node < 0)
            return node;
        // Which arcs improve is a toss-up, so they are listed first, with no branch to mispredict.
        var (start, shorter, count) = (best[node], improving, 0);
        var steps = graph.From(node);
        for (var k = 0; k < steps.Length; k++)
        {
            shorter[count] = k;
            count += start + steps[k].Minutes < best[steps[k].To] ? 1 : 0;
        }
        foreach (var k in shorter.AsSpan(0, count))
        {
            var (to, arrival) = (steps[k].To, start + steps[k].Minutes);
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
