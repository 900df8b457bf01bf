namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>One vehicle's move between two sites.</summary>
internal readonly record struct Move(int From, int To)
{
    /// <summary>The station in whose ground it lands.</summary>
    public int Host { get; init; }

    /// <summary>The fall in cost that is hoped of it.</summary>
    public double Gain { get; init; }
}

/// <summary>
/// Keeps the best few moves of each station. Without such a limit, one promising spot would fill the list with moves
/// that all fail together.
/// </summary>
internal sealed class MoveList(int perStation)
{
    private readonly Dictionary<int, PriorityQueue<Move, double>> kept = [];

    public void Offer(int station, Move move)
    {
        if (!kept.TryGetValue(station, out var moves))
        {
            moves = new();
            kept.Add(station, moves);
        }

        if (moves.Count < perStation)
            moves.Enqueue(move, move.Gain);
        else
            moves.EnqueueDequeue(move, move.Gain);
    }

    /// <summary>The moves of both lists by turns, each list's best first.</summary>
    public List<Move> ByTurnsWith(MoveList other) =>
        [.. InOrder().Index().Concat(other.InOrder().Index()).OrderBy(move => move.Index).Select(move => move.Item)];

    private IEnumerable<Move> InOrder() =>
        kept
            .Values.SelectMany(moves => moves.UnorderedItems)
            .Select(item => item.Element)
            .OrderByDescending(move => move.Gain)
            .ThenBy(move => move.From)
            .ThenBy(move => move.To);
}
