namespace SpatialPMedian.Travel.Roads;

/// <summary>
/// Most nodes only bend a road. Each run of pieces between junctions becomes one, so searches visit far fewer.
/// </summary>
/// <param name="Pieces">The joined pieces, between nodes numbered anew.</param>
/// <param name="Numbers">Each old node's new number, or -1.</param>
/// <param name="NodeCount">The number of nodes that are left.</param>
internal sealed record Chains(List<Piece> Pieces, int[] Numbers, int NodeCount)
{
    /// <summary>Joins the map's pieces. Pinned nodes stay, junctions or not.</summary>
    public static Chains Join(RoadMap map, IEnumerable<int> pinned)
    {
        // With two pieces at a node, the sum of their numbers less one of them gives the other.
        var degrees = map.Degrees();
        var pieceSums = new long[map.Nodes.Count];
        foreach (var (number, piece) in map.Pieces.Index())
        {
            pieceSums[piece.From] += number;
            pieceSums[piece.To] += number;
        }

        const int junctionDegree = 3;
        foreach (var node in pinned)
            degrees[node] = junctionDegree;
        var count = 0;
        var numbers = Array.ConvertAll(degrees, degree => degree is 0 or 2 ? -1 : count++);

        var joined = new List<Piece>();
        var isUsed = new bool[map.Pieces.Count];
        foreach (var (number, piece) in map.Pieces.Index())
        {
            var start = numbers[piece.From] >= 0 ? piece.From : piece.To;
            if (!isUsed[number] && numbers[start] >= 0)
                joined.Add(Follow(start, number));
        }
        return new(joined, numbers, count);

        Piece Follow(int start, int number)
        {
            var node = start;
            var there = 0.0;
            var back = 0.0;
            do
            {
                var piece = map.Pieces[number].Leaving(node);
                isUsed[number] = true;
                there += piece.Forward;
                back += piece.Backward;
                node = piece.To;
                number = (int)(pieceSums[node] - number);
            } while (numbers[node] < 0);
            return new(numbers[start], numbers[node], there, back, RoadKind.Street);
        }
    }
}
