using SpatialPMedian.Projections;

namespace SpatialPMedian.Travel.Roads.Lines;

/// <summary>
/// Makes a map of lines. They join where they share a vertex or one ends on another, at one level, and not where they
/// merely cross. A dead end also joins the nearest line within the snap distance.
/// </summary>
internal sealed class LineJoiner(LineLevels levels)
{
    private const double TouchMetres = 0.5;
    private const double NearMissMetres = 5;

    private readonly Dictionary<(Spot Spot, string? Level), int> nodes = [];
    private readonly List<string?> levelOfNode = [];
    private readonly List<int> lineOfPiece = [];

    /// <summary>For each node at which a line ends, one such line.</summary>
    private readonly Dictionary<int, End> ends = [];
    private int lineCount;

    public RoadMap Map { get; } = new();

    /// <summary>The number of places that have nodes at several levels.</summary>
    public int CountFlyovers() =>
        nodes.Keys.Where(key => key.Level is not null).CountBy(key => key.Spot).Count(spot => spot.Value > 1);

    public void Add(RoadLine line)
    {
        int[] path = [.. line.Points.Select((point, k) => NodeAt(point, levels.At(line, k)))];
        var firstPiece = Map.Pieces.Count;
        for (var k = 1; k < path.Length; k++)
            Map.Add(path[k - 1], path[k], line.Driving);
        lineOfPiece.AddRange(Enumerable.Repeat(lineCount, Map.Pieces.Count - firstPiece));

        ends.TryAdd(path[0], new(path[0], lineCount, path[^1]));
        ends.TryAdd(path[^1], new(path[^1], lineCount, path[0]));
        lineCount++;
    }

    /// <param name="snapMetres">The user's own snap distance. Without one, ends that just miss are noted.</param>
    /// <param name="run">For its threads.</param>
    public void JoinEnds(double? snapMetres, Run run)
    {
        var index = new PieceIndex(Map);
        var degrees = Map.Degrees();
        var all = ends.Values.ToArray();
        var touchMetres = Math.Min(TouchMetres, snapMetres ?? TouchMetres);
        var touches = run.Workers.Map(all.Length, k => Others(index, all[k], touchMetres).ToArray());

        var deadEnds = all.Where((end, k) => degrees[end.Node] == 1 && touches[k].Length == 0).ToArray();
        var reach = snapMetres ?? NearMissMetres;
        var missed = run.Workers.Map(deadEnds.Length, k => JustMissed(index, deadEnds[k], reach));

        var cuts = all.SelectMany((end, k) => touches[k].Select(near => new Cut(near.Piece, near.Along, end.Node)))
            .ToList();
        foreach (var (end, found) in deadEnds.Zip(missed))
        {
            if (found is not { } near)
                continue;

            var beside = Map.AddNode(Map.SegmentOf(near.Piece).At(near.Along));
            cuts.Add(new(near.Piece, near.Along, beside));
            if (snapMetres is null)
                Map.NearMisses.Add(new(end.Node, beside, near.Metres));
            else
                Map.Pieces.Add(new(end.Node, beside, 0, 0, RoadKind.Sealed));
        }
        Map.Apply(cuts);
    }

    private int NodeAt(Coordinate point, string? level)
    {
        var key = (Spot.Of(point), level);
        if (nodes.TryGetValue(key, out var node))
            return node;

        levelOfNode.Add(level);
        return nodes[key] = Map.AddNode(point);
    }

    /// <summary>The places near an end that are at its level, on pieces that it is not an end of.</summary>
    private IEnumerable<NearPiece> Others(PieceIndex index, End end, double metres) =>
        index
            .Within(Map.Nodes[end.Node], metres)
            .Where(near =>
            {
                var piece = Map.Pieces[near.Piece];
                var theirs = levelOfNode[near.Along < 0.5 ? piece.From : piece.To];
                var ours = levelOfNode[end.Node];
                var isLevel = ours is null || theirs is null || ours == theirs;
                return isLevel && piece.From != end.Node && piece.To != end.Node;
            });

    private NearPiece? JustMissed(PieceIndex index, End end, double metres)
    {
        // A short stub is near the road that it leaves, and a dead end by a motorway is no way on to it.
        bool IsMissed(NearPiece near)
        {
            var piece = Map.Pieces[near.Piece];
            var isAtItsEnd = near.Along is 0 or 1 && ends.ContainsKey(near.Along == 0 ? piece.From : piece.To);
            var isOwnRoot = piece.From == end.OtherEnd || piece.To == end.OtherEnd;
            var isStub = isOwnRoot && Earth.Metres(Map.Nodes[end.Node], Map.Nodes[end.OtherEnd]) < 2 * metres;
            return lineOfPiece[near.Piece] != end.Line && !isStub && (piece.Kind == RoadKind.Street || isAtItsEnd);
        }

        var found = Others(index, end, metres).Where(IsMissed).ToList();
        return found.Count == 0 ? null : found.MinBy(near => (near.Metres, near.Piece));
    }

    /// <summary>A line's end, and the node at its other end.</summary>
    private readonly record struct End(int Node, int Line, int OtherEnd);
}
