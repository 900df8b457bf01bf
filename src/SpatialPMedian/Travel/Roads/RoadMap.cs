using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Roads;

internal enum RoadKind : byte
{
    Street,

    /// <summary>A motorway, tunnel or bridge, which can be entered only from another road.</summary>
    Sealed,

    Ferry,
}

/// <summary>How a road is driven: its speed along and against its points, 0 where that way is closed.</summary>
internal readonly record struct Driving(double ForwardKmh, double BackwardKmh, RoadKind Kind);

/// <summary>A dead end, and the node on another road that it stops just short of.</summary>
internal readonly record struct NearMiss(int End, int Beside, double Metres);

/// <summary>A straight piece of road, with its minutes each way: infinite against a one-way street.</summary>
internal readonly record struct Piece(int From, int To, double Forward, double Backward, RoadKind Kind)
{
    /// <summary>The same piece, turned if need be to start at one of its ends.</summary>
    public Piece Leaving(int node) =>
        node == From ? this : this with { From = To, To = From, Forward = Backward, Backward = Forward };
}

/// <summary>A node to be put into a piece, so far along it from 0 to 1.</summary>
internal readonly record struct Cut(int Piece, double Along, int Node);

/// <summary>Roads as nodes in WGS 84 degrees and the pieces between them.</summary>
internal sealed class RoadMap
{
    public List<Coordinate> Nodes { get; } = [];

    public List<Piece> Pieces { get; private set; } = [];

    public List<MainRoad> MainRoads { get; } = [];

    public List<NearMiss> NearMisses { get; } = [];

    public int AddNode(Coordinate place)
    {
        Nodes.Add(place);
        return Nodes.Count - 1;
    }

    public void Add(int from, int to, Driving driving)
    {
        var metres = Earth.Metres(Nodes[from], Nodes[to]);
        double Minutes(double kmh) => kmh > 0 ? metres * Speeds.MinutesPerMetre(kmh) : double.PositiveInfinity;
        if (from != to)
            Pieces.Add(new(from, to, Minutes(driving.ForwardKmh), Minutes(driving.BackwardKmh), driving.Kind));
    }

    public void AddMainRoad(int[] path, int rank, string? name) =>
        MainRoads.Add(new(Array.ConvertAll(path, node => Nodes[node]), rank, name));

    /// <summary>The number of pieces that meet at each node.</summary>
    public int[] Degrees()
    {
        var degrees = new int[Nodes.Count];
        foreach (var piece in Pieces)
        {
            degrees[piece.From]++;
            degrees[piece.To]++;
        }
        return degrees;
    }

    public double MetresOf(Piece piece) => Earth.Metres(Nodes[piece.From], Nodes[piece.To]);

    public Segment SegmentOf(int piece)
    {
        var from = Nodes[Pieces[piece].From];
        var to = Nodes[Pieces[piece].To];
        return new(from.X, from.Y, to.X, to.Y);
    }

    /// <summary>Splits pieces at the cuts, sharing out their minutes. Pieces are numbered anew.</summary>
    public void Apply(IEnumerable<Cut> cuts)
    {
        var byPiece = cuts.ToLookup(cut => cut.Piece);
        var split = new List<Piece>(Pieces.Count);
        foreach (var (number, piece) in Pieces.Index())
        {
            if (!byPiece.Contains(number))
            {
                split.Add(piece);
                continue;
            }

            var last = new Cut(number, 0, piece.From);
            foreach (var cut in byPiece[number].OrderBy(cut => cut.Along).Append(new(number, 1, piece.To)))
            {
                split.Add(Between(piece, last, cut));
                last = cut;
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

    private static Piece Between(Piece piece, Cut from, Cut to)
    {
        // Two nodes at one place are one junction, even on a one-way street.
        double Share(double minutes) => to.Along == from.Along ? 0 : minutes * (to.Along - from.Along);
        return piece with
        {
            From = from.Node,
            To = to.Node,
            Forward = Share(piece.Forward),
            Backward = Share(piece.Backward),
        };
    }
}
