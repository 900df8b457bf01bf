using NetTopologySuite.Index.Strtree;
using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Regions;

/// <summary>Finds the areas at or near a place. Safe on many threads.</summary>
internal sealed class AreaLocator
{
    private readonly Region region;
    private readonly STRtree<int> tree = new();
    private readonly Boundary?[] boundaries;

    public AreaLocator(Region region)
    {
        this.region = region;
        boundaries = new Boundary?[region.Areas.Count];
        for (var area = 0; area < boundaries.Length; area++)
            tree.Insert(region.Areas[area].Shape.EnvelopeInternal, area);
        tree.Build();
    }

    public Boundary BoundaryOf(int area) => boundaries[area] ??= new Boundary(region.Areas[area].Shape);

    /// <summary>The areas whose boxes come within so many metres of this one, in order.</summary>
    public IEnumerable<int> Near(Envelope box, double metres) => tree.Query(Earth.Expanded(box, metres)).Order();

    /// <summary>The area that holds a point, its edge included: the smallest where they overlap, and null where none does.</summary>
    public int? Holder(Coordinate point)
    {
        var near = Near(new Envelope(point), 0.01).ToList();
        return near.Where(area => BoundaryOf(area).Holds(point.X, point.Y))
            .OrderBy(area => region.Areas[area].SquareMetres)
            .Cast<int?>()
            .FirstOrDefault()
            ?? near.Cast<int?>().FirstOrDefault(area => MetresTo(area!.Value, point) <= 0.01);
    }

    /// <summary>The area that holds a point, or else the nearest, and the distance to it.</summary>
    public (int Area, double Metres) Nearest(Coordinate point)
    {
        if (Holder(point) is { } holder)
            return (holder, 0);
        for (var reach = 200.0; ; reach *= 2)
        {
            var (metres, area) = Near(new Envelope(point), reach)
                .Select(area => (MetresTo(area, point), area))
                .DefaultIfEmpty((double.PositiveInfinity, -1))
                .Min();
            if (metres <= reach)
                return (area, metres);
        }
    }

    private double MetresTo(int area, Coordinate point) =>
        BoundaryOf(area).MetresTo(new Boundary(Shapes.Factory.CreatePoint(point)));
}
