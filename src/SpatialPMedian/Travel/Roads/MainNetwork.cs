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
        var forward = new FlatGraph(network, isReversed: false);
        var backward = new FlatGraph(network, isReversed: true);
        var core = Longest(map, Components.Strong(forward, backward));
        var joined = Components.Label(Enumerable.Range(0, map.Nodes.Count), forward, backward);
        var widest = Longest(map, joined);

        // A map that is mostly one-way lines leading nowhere has no core. Some trips may then be impossible.
        if (core.Metres < widest.Metres / 4)
        {
            var isJoined = Array.ConvertAll(joined, label => label == widest.Label);
            return new(isJoined, isJoined);
        }
        return new(Reached(core.Label, backward), Reached(core.Label, forward));
    }

    private static bool[] Reached(int from, FlatGraph graph) =>
        Array.ConvertAll(Components.Label([from], graph), label => label >= 0);

    private static (int Label, double Metres) Longest(RoadMap map, int[] labels)
    {
        var metres = new double[labels.Length];
        foreach (var piece in map.Pieces.Where(piece => labels[piece.From] == labels[piece.To] && !piece.IsFerry))
            metres[labels[piece.From]] += Earth.Metres(map.Nodes[piece.From], map.Nodes[piece.To]);
        var longest = metres.Max();
        return (Array.IndexOf(metres, longest), longest);
    }
}
