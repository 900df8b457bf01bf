using NetTopologySuite.Index.HPRtree;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Travel.Roads;

/// <summary>The closest place to a point on a piece, so far along it from 0 to 1.</summary>
internal readonly record struct NearPiece(double Metres, int Piece, double Along);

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
    public IEnumerable<NearPiece> Within(Coordinate place, double metres)
    {
        var scale = Earth.MetresPerDegree(place.Y);
        foreach (var piece in tree.Query(Earth.Expanded(new Envelope(place), metres)))
        {
            var (along, distance) = map.SegmentOf(piece).InMetres(place.X, place.Y, scale).ClosestTo(0, 0);
            if (distance <= metres)
                yield return new(distance, piece, along);
        }
    }

    /// <summary>
    /// The closest of the allowed places within so many metres, or anywhere on earth; null if there is none.
    /// </summary>
    public NearPiece? Nearest(Coordinate place, Func<NearPiece, bool> isAllowed, double mostMetres = 1e8)
    {
        for (var reach = 100.0; ; reach *= 2)
        {
            var found = Within(place, Math.Min(reach, mostMetres)).Where(isAllowed).ToList();
            if (found.Count > 0)
                return found.MinBy(near => (near.Metres, near.Piece));
            if (reach >= mostMetres)
                return null;
        }
    }
}
