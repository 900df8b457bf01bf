using NetTopologySuite.Index.HPRtree;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Travel.Roads;

/// <summary>Finds the pieces of road near a place. Safe on many threads.</summary>
internal sealed class PieceIndex
{
    private readonly RoadMap map;
    private readonly HPRtree<int> tree = new();

    public PieceIndex(RoadMap map)
    {
        this.map = map;
        for (var piece = 0; piece < map.Pieces.Count; piece++)
            tree.Insert(new Envelope(map.Nodes[map.Pieces[piece].From], map.Nodes[map.Pieces[piece].To]), piece);
        tree.Build();
    }

    /// <summary>The closest place on each piece that comes within so many metres.</summary>
    public IEnumerable<(double Metres, int Piece, double Along)> Within(Coordinate place, double metres)
    {
        var scale = Earth.MetresPerDegree(place.Y);
        foreach (var piece in tree.Query(Earth.Expanded(new Envelope(place), metres)))
        {
            if (
                map.SegmentOf(piece).InMetres(place.X, place.Y, scale).ClosestTo(0, 0) is var (along, distance)
                && distance <= metres
            )
            {
                yield return (distance, piece, along);
            }
        }
    }

    /// <summary>The closest place on an allowed piece, of which there must be one.</summary>
    public (double Metres, int Piece, double Along) Nearest(Coordinate place, Func<Piece, bool> isAllowed)
    {
        for (var reach = 100.0; ; reach *= 2)
        {
            if (Within(place, reach).Where(near => isAllowed(map.Pieces[near.Piece])).ToList() is { Count: > 0 } found)
                return found.Min();
        }
    }
}
