using NetTopologySuite.Index.Strtree;
using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Regions;

/// <summary>An area, and how far a place is from it.</summary>
internal readonly record struct NearestArea(int Area, double Metres);

/// <summary>Finds the areas at or near a place. Safe on many threads.</summary>
internal sealed class AreaLocator
{
    /// <summary>A point this close to an area is on its edge.</summary>
    private const double EdgeMetres = 0.01;
    private const double FirstReachMetres = 200;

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

    /// <summary>
    /// The area that holds a point, its edge included: the smallest where they overlap, and null where none does.
    /// </summary>
    public int? Holder(Coordinate point)
    {
        var near = Near(new Envelope(point), EdgeMetres).ToList();
        var holders = near.FindAll(area => BoundaryOf(area).Holds(point.X, point.Y));
        if (holders.Count > 0)
            return holders.MinBy(area => region.Areas[area].SquareMetres);
        return near.Where(area => MetresTo(area, point) <= EdgeMetres).FirstOrNull();
    }

    /// <summary>The area that holds a point, or else the nearest, and the distance to it.</summary>
    public NearestArea Nearest(Coordinate point)
    {
        if (Holder(point) is { } holder)
            return new(holder, 0);

        for (var reach = FirstReachMetres; ; reach *= 2)
        {
            var nearest = new NearestArea(-1, double.PositiveInfinity);
            foreach (var area in Near(new Envelope(point), reach))
            {
                var metres = MetresTo(area, point);
                if (metres < nearest.Metres)
                    nearest = new(area, metres);
            }

            // Beyond the reach, an area that was not looked at could be nearer.
            if (nearest.Metres <= reach)
                return nearest;
        }
    }

    private double MetresTo(int area, Coordinate point) =>
        BoundaryOf(area).MetresTo(new Boundary(Shapes.Factory.CreatePoint(point)));
}
