using SpatialPMedian.Projections;

namespace SpatialPMedian.Travel.Roads;

/// <summary>What a trip does where it meets the roads.</summary>
internal enum TripEnd
{
    Start,
    End,
    Both,
}

/// <summary>Where a point meets the roads: so far along a piece of some part of the map, so many metres away.</summary>
internal readonly record struct Junction(int Piece, double Along, int Part, Coordinate Place, double Metres);

/// <summary>Finds where a vehicle can get on or off the roads. Safe on many threads.</summary>
internal sealed class RoadFinder
{
    private const double AtEnd = 1e-6;

    private readonly RoadMap map;
    private readonly PieceIndex index;
    private readonly int[] degrees;
    private readonly HashSet<int> partsWithStreets;

    public RoadFinder(RoadMap map)
    {
        this.map = map;
        index = new PieceIndex(map);
        degrees = map.Degrees();
        Parts = new RoadParts(map);
        partsWithStreets = [.. map.Pieces.Where(IsUsableStreet).Select(Parts.Of)];
    }

    public RoadParts Parts { get; }

    /// <summary>The nearest place on the allowed parts of the map, or null if none is within so many metres.</summary>
    public Junction? Nearest(Coordinate point, TripEnd end, Func<int, bool> isPartAllowed, double mostMetres = 1e8)
    {
        bool IsAllowed(NearPiece near)
        {
            var piece = map.Pieces[near.Piece];
            return isPartAllowed(Parts.Of(piece)) && Serves(piece, end) && CanBeJoined(piece, near.Along);
        }

        if (index.Nearest(point, IsAllowed, mostMetres) is not { } found)
            return null;
        var place = map.SegmentOf(found.Piece).At(found.Along);
        return new(found.Piece, found.Along, Parts.Of(map.Pieces[found.Piece]), place, Earth.Metres(point, place));
    }

    private bool IsUsableStreet(Piece piece) => piece.Kind == RoadKind.Street && Serves(piece, TripEnd.Both);

    private bool Serves(Piece piece, TripEnd end) =>
        (end == TripEnd.End || Parts.CanStartOn(piece)) && (end == TripEnd.Start || Parts.CanEndOn(piece));

    private bool CanBeJoined(Piece piece, double along)
    {
        if (piece.Kind != RoadKind.Sealed)
            return piece.Kind == RoadKind.Street;

        // A map of motorways alone leaves no choice.
        var part = Parts.Of(piece);
        if (!partsWithStreets.Contains(part))
            return part == Parts.Main;

        // Where the map stops, the streets that lead on to a motorway have been left off it.
        return (along < AtEnd && degrees[piece.From] == 1) || (along > 1 - AtEnd && degrees[piece.To] == 1);
    }
}
