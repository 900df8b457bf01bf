namespace SpatialPMedian.Travel.Roads;

/// <summary>
/// The parts of a map that no road or ferry connects, each labelled by one of its nodes. A part's core is its longest
/// set of roads that can all be reached from each other. A trip may start wherever its part's core can be reached
/// from, and end wherever that leads.
/// </summary>
internal sealed class RoadParts
{
    private readonly int[] partOf;
    private readonly double[] metresByPart;
    private readonly bool[] canStart;
    private readonly bool[] canEnd;

    public RoadParts(RoadMap map)
    {
        var network = new Network(map.Nodes.Count, RoadMap.ArcsOf(map.Pieces), [], []);
        var forward = new FlatGraph(network, isReversed: false);
        var backward = new FlatGraph(network, isReversed: true);
        partOf = Components.Label(Enumerable.Range(0, map.Nodes.Count), forward, backward);
        var setOf = Components.Strong(forward, backward);

        metresByPart = new double[map.Nodes.Count];
        var metresBySet = new double[map.Nodes.Count];
        foreach (var piece in map.Pieces.Where(piece => piece.Kind != RoadKind.Ferry))
        {
            var metres = map.MetresOf(piece);
            metresByPart[partOf[piece.From]] += metres;
            if (setOf[piece.From] == setOf[piece.To])
                metresBySet[setOf[piece.From]] += metres;
        }
        Main = Array.IndexOf(metresByPart, metresByPart.Max());

        // A part that is mostly one-way lines leading nowhere has no core. Some trips in it may then be impossible.
        var cores = Enumerable
            .Range(0, setOf.Length)
            .Where(set => metresBySet[set] > 0 && metresBySet[set] >= metresByPart[partOf[set]] / 4)
            .GroupBy(set => partOf[set])
            .ToDictionary(sets => sets.Key, sets => sets.MaxBy(set => metresBySet[set]));
        canStart = Usable(cores, backward);
        canEnd = Usable(cores, forward);
    }

    /// <summary>The part with the greatest length of road.</summary>
    public int Main { get; }

    public int Of(Piece piece) => partOf[piece.From];

    public double Metres(int part) => metresByPart[part];

    public bool CanStartOn(Piece piece) => canStart[piece.From] && canStart[piece.To];

    public bool CanEndOn(Piece piece) => canEnd[piece.From] && canEnd[piece.To];

    private bool[] Usable(Dictionary<int, int> coreOfPart, FlatGraph graph)
    {
        var reached = Components.Label(coreOfPart.Values, graph);
        return [.. reached.Select((core, node) => core >= 0 || !coreOfPart.ContainsKey(partOf[node]))];
    }
}
