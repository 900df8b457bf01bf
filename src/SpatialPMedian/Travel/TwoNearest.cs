using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Travel;

/// <summary>
/// Finds every node's two nearest stations in one search from all the stations at once. It is Dijkstra's, but a node
/// keeps two arrivals, from different stations, and passes both on.
/// </summary>
internal sealed class TwoNearest
{
    private readonly FlatGraph graph;
    private readonly Cover[] reached;
    private readonly PriorityQueue<(int Node, int Station), double> queue = new();

    public TwoNearest(FlatGraph graph)
    {
        this.graph = graph;
        reached = new Cover[graph.NodeCount];
        Array.Fill(reached, Cover.None);
    }

    /// <summary>Notes that a station can be at a node so soon, unless that is no gain.</summary>
    public void Offer(int node, int station, double minutes)
    {
        var known = reached[node];
        var others = known;
        if (known.First == station)
        {
            if (minutes >= known.FirstTime)
                return;
            others = Cover.None.With(known.Second, known.SecondTime);
        }
        else if (known.Second == station)
        {
            if (minutes >= known.SecondTime)
                return;
            others = Cover.None.With(known.First, known.FirstTime);
        }

        var now = others.With(station, minutes);
        if (now == known)
            return;
        reached[node] = now;
        queue.Enqueue((node, station), minutes);
    }

    /// <summary>Spreads what has been offered over the graph, and gives each node's cover.</summary>
    public Cover[] Search(CancellationToken cancellation)
    {
        while (queue.TryDequeue(out var arrival, out var minutes))
        {
            cancellation.ThrowIfCancellationRequested();
            var known = reached[arrival.Node];
            var isFirst = known.First == arrival.Station && known.FirstTime == minutes;
            var isSecond = known.Second == arrival.Station && known.SecondTime == minutes;
            if (!isFirst && !isSecond)
                continue;

            foreach (var hop in graph.From(arrival.Node))
                Offer(hop.To, arrival.Station, minutes + hop.Minutes);
        }
        return reached;
    }
}
