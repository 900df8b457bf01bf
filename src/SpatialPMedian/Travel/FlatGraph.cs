using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace SpatialPMedian.Travel;

/// <summary>An arc, seen from the node that it leaves.</summary>
internal readonly record struct Hop(int To, double Minutes);

/// <summary>A search's working arrays: each node's time, and the nodes whose time it has set.</summary>
internal sealed record SearchArrays(double[] Minutes, int[] Touched);

/// <summary>A network's arcs in flat arrays, grouped by the node that they leave.</summary>
internal sealed class FlatGraph
{
    private const int SampleSize = 200;

    private readonly int[] starts;
    private readonly Hop[] hops;
    private readonly ConcurrentBag<SearchArrays> spareArrays = [];

    public FlatGraph(Network network, bool isReversed)
    {
        starts = new int[network.NodeCount + 1];
        foreach (var arc in network.Arcs)
            starts[(isReversed ? arc.To : arc.From) + 1]++;
        MostArcsFromANode = starts.Max();
        for (var node = 0; node < network.NodeCount; node++)
            starts[node + 1] += starts[node];

        var nextFree = (int[])starts.Clone();
        hops = new Hop[network.Arcs.Count];
        foreach (var arc in network.Arcs)
        {
            var from = isReversed ? arc.To : arc.From;
            var to = isReversed ? arc.From : arc.To;
            hops[nextFree[from]++] = new(to, TripRule.Exact(arc.Minutes));
        }

        TypicalMinutes = MedianOfSample(hops);
    }

    public int MostArcsFromANode { get; }

    /// <summary>About the median length of an arc.</summary>
    public double TypicalMinutes { get; }

    public int NodeCount => starts.Length - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Hop> From(int node) => hops.AsSpan(starts[node], starts[node + 1] - starts[node]);

    /// <summary>Arrays for one search, with every time infinite. They must be given back in that state.</summary>
    public SearchArrays RentArrays()
    {
        if (spareArrays.TryTake(out var spare))
            return spare;

        var minutes = new double[NodeCount];
        Array.Fill(minutes, double.PositiveInfinity);
        return new(minutes, new int[NodeCount + 1]);
    }

    public void GiveBack(SearchArrays arrays) => spareArrays.Add(arrays);

    private static double MedianOfSample(Hop[] hops)
    {
        var stride = 1 + hops.Length / SampleSize;
        var sample = hops.Where((hop, k) => k % stride == 0 && hop.Minutes > 0)
            .Select(hop => hop.Minutes)
            .Order()
            .ToList();
        return sample.Count > 0 ? sample[sample.Count / 2] : 1;
    }
}
