using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Roads;

/// <summary>A straight piece of road, with its minutes each way: infinite against a one-way street.</summary>
internal readonly record struct Piece(int From, int To, double Forward, double Backward, bool IsFerry);

/// <summary>A node to be put into a piece, so far along it from 0 to 1.</summary>
internal readonly record struct Cut(int Piece, double Along, int Node);

/// <summary>Roads as nodes in WGS 84 degrees and the pieces between them.</summary>
internal sealed class RoadMap
{
    public List<Coordinate> Nodes { get; } = [];

    public List<Piece> Pieces { get; private set; } = [];

    public int AddNode(Coordinate place)
    {
        Nodes.Add(place);
        return Nodes.Count - 1;
    }

    /// <summary>Adds a piece with a speed each way, 0 where that way is closed.</summary>
    public void Add(int from, int to, double forwardKmh, double backwardKmh, bool isFerry = false)
    {
        var metres = Earth.Metres(Nodes[from], Nodes[to]);
        double Minutes(double kmh) => kmh > 0 ? metres * Speeds.MinutesPerMetre(kmh) : double.PositiveInfinity;
        if (from != to)
            Pieces.Add(new(from, to, Minutes(forwardKmh), Minutes(backwardKmh), isFerry));
    }

    public Segment SegmentOf(int piece) =>
        new(
            Nodes[Pieces[piece].From].X,
            Nodes[Pieces[piece].From].Y,
            Nodes[Pieces[piece].To].X,
            Nodes[Pieces[piece].To].Y
        );

    /// <summary>Splits pieces at the cuts, sharing out their minutes. Pieces are numbered anew.</summary>
    public void Apply(IEnumerable<Cut> cuts)
    {
        var byPiece = cuts.ToLookup(cut => cut.Piece);
        var split = new List<Piece>(Pieces.Count);
        foreach (var (number, piece) in Pieces.Index())
        {
            var (from, along) = (piece.From, 0.0);
            foreach (
                var cut in byPiece.Contains(number)
                    ? byPiece[number].OrderBy(cut => cut.Along).Append(new(number, 1, piece.To))
                    : [new(number, 1, piece.To)]
            )
            {
                // Two nodes at one place are one junction, even on a one-way street.
                double Share(double minutes) => cut.Along == along ? 0 : minutes * (cut.Along - along);
                split.Add(new(from, cut.Node, Share(piece.Forward), Share(piece.Backward), piece.IsFerry));
                (from, along) = (cut.Node, cut.Along);
            }
        }
        Pieces = split;
    }

    public static List<Arc> ArcsOf(IEnumerable<Piece> pieces)
    {
        var arcs = new List<Arc>();
        foreach (var piece in pieces)
        {
            if (double.IsFinite(piece.Forward))
                arcs.Add(new(piece.From, piece.To, piece.Forward));
            if (double.IsFinite(piece.Backward))
                arcs.Add(new(piece.To, piece.From, piece.Backward));
        }
        return arcs;
    }
}
