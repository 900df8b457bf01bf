using SpatialPMedian.Input;

namespace SpatialPMedian.Regions;

/// <summary>A place with demand.</summary>
/// <param name="Id">As stored.</param>
/// <param name="Name">The id, where the file gives no name.</param>
/// <param name="Shape">A valid MultiPolygon, or a Point.</param>
/// <param name="Point">Where trips to it end.</param>
/// <param name="SquareMetres">Its size on the ground.</param>
/// <param name="Rows">The rows of the file that it was made from.</param>
internal sealed record Area(
    string Id,
    string Name,
    Geometry Shape,
    Coordinate Point,
    double SquareMetres,
    IReadOnlyList<Feature> Rows
)
{
    public double Demand { get; init; }

    public string Label => Words.Printable(Name == Id ? Id : $"{Id} ({Name})");

    /// <summary>The first few labels, for a message.</summary>
    public static string List(IEnumerable<Area> areas) => Words.List(areas.Select(area => area.Label));
}

/// <summary>The fields that were read, whether the user named them or not.</summary>
internal sealed record ChosenFields(string? Id = null, string? Name = null, string? Demand = null);

/// <summary>
/// The areas to serve, in WGS 84 degrees. Longitudes run on past 180 where the region crosses that meridian, so that
/// neighbours are always close in numbers too.
/// </summary>
/// <param name="Layer">The rows that it was read from.</param>
/// <param name="Areas">In the file's order.</param>
/// <param name="Meridian">Every longitude is within 180 degrees of this.</param>
internal sealed record Region(Layer Layer, IReadOnlyList<Area> Areas, double Meridian)
{
    /// <summary>The demand on rows that have no geometry.</summary>
    public double UnplacedDemand { get; init; }

    public ChosenFields Fields { get; init; } = new();

    /// <summary>Null unless it is planned as one part of its file.</summary>
    public District? District { get; init; }

    /// <summary>True where no areas were given, and the places of some calls stand in for them.</summary>
    public bool IsOfCalls { get; init; }

    public bool HasBoundaries => Areas[0].Shape is MultiPolygon;

    public double TotalDemand => Areas.Sum(area => area.Demand);

    public Envelope Box() =>
        Areas.Aggregate(new Envelope(), (all, area) => all.ExpandedBy(area.Shape.EnvelopeInternal));
}
