using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Travel;

/// <summary>
/// Shortest paths from many neighbouring nodes at once, one in each lane of a row of vectors. One of Dijkstra's
/// searches from them all finds the nodes in reach, in order. Since the starts are close together, that order is nearly
/// right for every lane, so a sweep through it settles most nodes at the first visit. A node that improves is visited
/// again, which makes the result exact whatever the order.
/// </summary>
/// <remarks>
/// Arcs are rounded down to whole grains, of which the longest limit has about four million. Sums of these are exact
/// in single precision, so no path within its limit is overstated.
/// </remarks>
internal sealed class LaneSearch : IDisposable
{
    private const int NodesInAWord = 64;

    private readonly FlatGraph graph;
    private readonly int laneCount;
    private readonly double grainsPerMinute;
    private readonly int[] places;
    private readonly float[] minutes;

    // A bit for each node in reach, set while its arcs need trying.
    private readonly ulong[] isStale;

    /// <param name="graph">The arcs.</param>
    /// <param name="starts">The node of each lane.</param>
    /// <param name="limits">How far each lane must go.</param>
    public LaneSearch(FlatGraph graph, int[] starts, float[] limits)
    {
        this.graph = graph;
        laneCount = starts.Length;
        grainsPerMinute = Math.ScaleB(1, 22 - Math.ILogB(Math.Max(limits.Max(), 1e-9)));
        Nodes = InReach(graph, starts, limits);

        places = ArrayPool<int>.Shared.Rent(graph.NodeCount);
        for (var place = 0; place < Nodes.Count; place++)
            places[Nodes[place]] = place;
        minutes = ArrayPool<float>.Shared.Rent(checked(Nodes.Count * laneCount));
        minutes.AsSpan(0, Nodes.Count * laneCount).Fill(float.PositiveInfinity);
        isStale = new ulong[Nodes.Count / NodesInAWord + 1];

        foreach (var (lane, start) in starts.Index())
        {
            var place = PlaceOf(start);
            if (place < 0)
                continue;
            minutes[place * laneCount + lane] = 0;
            isStale[place / NodesInAWord] |= 1UL << place;
        }
        Sweep();
    }

    /// <summary>The nodes that are within some lane's limit.</summary>
    public List<int> Nodes { get; }

    /// <summary>Rounds down to whole grains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float InGrains(double time) => (float)(Math.Floor(time * grainsPerMinute) / grainsPerMinute);

    /// <summary>Each lane's time to the node at a place in <see cref="Nodes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector256<float>> MinutesAt(int place) =>
        TimeBlock.Vectors(minutes.AsSpan(place * laneCount, laneCount));

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(places);
        ArrayPool<float>.Shared.Return(minutes);
    }

    // A lane with a shorter limit starts later, so that all of them end together.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> InReach(FlatGraph graph, int[] starts, float[] limits)
    {
        double longest = limits.Max();
        using var search = new Dijkstra(graph);
        for (var lane = 0; lane < starts.Length; lane++)
            search.StartFrom(starts[lane], TripRule.Exact(longest - limits[lane]));

        var nodes = new List<int>();
        for (var node = search.Next(); node >= 0 && search.Minutes[node] <= longest; node = search.Next())
            nodes.Add(node);
        return nodes;
    }

    // The rented array is never cleared, so a place counts only if the node is really there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(int node)
    {
        var nodes = CollectionsMarshal.AsSpan(Nodes);
        var place = places[node];
        return (uint)place < (uint)nodes.Length && nodes[place] == node ? place : -1;
    }

    // Nearer nodes are settled before the sweep takes in more, or their late gains would spread over all the rest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep()
    {
        var first = 0;
        for (var last = 0; last < isStale.Length; last++)
        {
            while (first <= last)
            {
                var earliest = last + 1;
                for (var word = first; word <= last; word++)
                    earliest = Math.Min(earliest, SweepWord(word));
                first = earliest;
            }
        }
    }

    // Visits the stale nodes of one word, once each. Returns the first word in which a node went stale.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SweepWord(int word)
    {
        var earliest = int.MaxValue;
        var notPassed = ulong.MaxValue;
        while ((isStale[word] & notPassed) != 0)
        {
            var bit = BitOperations.TrailingZeroCount(isStale[word] & notPassed);
            notPassed = ulong.MaxValue << bit << 1;
            isStale[word] &= ~(1UL << bit);
            earliest = Math.Min(earliest, Visit(word * NodesInAWord + bit));
        }
        return earliest / NodesInAWord;
    }

    // Returns the first place that improved.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Visit(int place)
    {
        var earliest = int.MaxValue;
        var from = MinutesAt(place);
        foreach (var hop in graph.From(Nodes[place]))
        {
            var next = PlaceOf(hop.To);
            if (next < 0)
                continue;

            var to = MinutesAt(next)[..from.Length];
            var length = Vector256.Create(InGrains(hop.Minutes));
            var improved = Vector256<float>.Zero;
            for (var k = 0; k < from.Length; k++)
            {
                var arrival = from[k] + length;
                improved |= Vector256.LessThan(arrival, to[k]);
                to[k] = Vector256.MinNative(arrival, to[k]);
            }

            var hasImproved = improved.ExtractMostSignificantBits() != 0;
            isStale[(uint)next / NodesInAWord] |= (hasImproved ? 1UL : 0) << next;
            earliest = Math.Min(earliest, next | (hasImproved ? 0 : int.MaxValue));
        }
        return earliest;
    }
}
