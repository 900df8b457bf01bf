using System.Collections.Concurrent;

namespace SpatialPMedian.Travel;

/// <summary>A one-way step between two nodes.</summary>
internal readonly record struct Arc(int From, int To, double Minutes);

/// <summary>A directed graph, and the node of each area and site. No two areas share a node, nor two sites.</summary>
internal sealed record Network(int NodeCount, List<Arc> Arcs, int[] AreaNodes, int[] SiteNodes);

/// <summary>A network's arcs in flat arrays, grouped by the node that they leave.</summary>
internal sealed class FlatGraph
{
    public FlatGraph(Network network, bool isReversed)
    {
        Starts = new int[network.NodeCount + 1];
        foreach (var arc in network.Arcs)
            Starts[(isReversed ? arc.To : arc.From) + 1]++;
        MostArcsFromANode = Starts.Max();
        for (var node = 0; node < network.NodeCount; node++)
            Starts[node + 1] += Starts[node];
        var next = (int[])Starts.Clone();
        Steps = new (int, double)[network.Arcs.Count];
        foreach (var arc in network.Arcs)
        {
            Steps[next[isReversed ? arc.To : arc.From]++] = (
                isReversed ? arc.From : arc.To,
                TripRule.Exact(arc.Minutes)
            );
        }

        TypicalMinutes = Steps
            .Where((_, k) => k % (1 + Steps.Length / 200) == 0)
            .Select(step => step.Minutes)
            .Where(minutes => minutes > 0)
            .Order()
            .ToList()
            is [_, ..] sample
            ? sample[sample.Count / 2]
            : 1;
    }

    public int[] Starts { get; }

    public (int To, double Minutes)[] Steps { get; }

    /// <summary>Left by finished searches, with every time infinite again.</summary>
    public ConcurrentBag<(double[] Minutes, int[] Touched)> SpareArrays { get; } = [];

    public int MostArcsFromANode { get; }

    /// <summary>About the median length of an arc.</summary>
    public double TypicalMinutes { get; }

    public int NodeCount => Starts.Length - 1;

    public ReadOnlySpan<(int To, double Minutes)> From(int node) =>
        Steps.AsSpan(Starts[node], Starts[node + 1] - Starts[node]);
}
