namespace SpatialPMedian.Travel.Roads;

/// <summary>Most nodes only bend a road. Each run of pieces between junctions becomes one, so searches visit far fewer.</summary>
internal static class Chains
{
    /// <summary>The joined pieces, between nodes numbered anew, and each old node's new number or -1.</summary>
    public static (List<Piece> Pieces, int[] Numbers, int NodeCount) Join(RoadMap map, IEnumerable<int> pinned)
    {
        // With two pieces at a node, the sum of their numbers less one of them gives the other.
        var (degrees, sums) = (new int[map.Nodes.Count], new long[map.Nodes.Count]);
        foreach (var (number, piece) in map.Pieces.Index())
        {
            (degrees[piece.From], sums[piece.From]) = (degrees[piece.From] + 1, sums[piece.From] + number);
            (degrees[piece.To], sums[piece.To]) = (degrees[piece.To] + 1, sums[piece.To] + number);
        }
        foreach (var node in pinned)
            degrees[node] = 3;
        var count = 0;
        var numbers = Array.ConvertAll(degrees, degree => degree is 0 or 2 ? -1 : count++);

        var (joined, isUsed) = (new List<Piece>(), new bool[map.Pieces.Count]);
        foreach (var (first, piece) in map.Pieces.Index())
        {
            if (isUsed[first] || (numbers[piece.From] < 0 && numbers[piece.To] < 0))
                continue;
            var start = numbers[piece.From] >= 0 ? piece.From : piece.To;
            var (node, number, there, back) = (start, first, 0.0, 0.0);
            do
            {
                var step = map.Pieces[number];
                isUsed[number] = true;
                (node, there, back) =
                    step.From == node
                        ? (step.To, there + step.Forward, back + step.Backward)
                        : (step.From, there + step.Backward, back + step.Forward);
                number = (int)(sums[node] - number);
            } while (numbers[node] < 0);
            joined.Add(new(numbers[start], numbers[node], there, back, false));
        }
        return (joined, numbers, count);
    }
}
