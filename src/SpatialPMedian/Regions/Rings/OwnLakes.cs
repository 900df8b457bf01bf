using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using SpatialPMedian.Input;

namespace SpatialPMedian.Regions.Rings;

/// <summary>
/// Keeps out of a merging the holes that no other polygon comes near. Those that touch their own shell are no
/// <see cref="LooseRings"/>, yet cost the library's buffer as dearly. The merging may shift that shell by a rounding,
/// so they are filled first and cut out again afterwards.
/// </summary>
internal sealed class OwnLakes
{
    private readonly List<Polygon> polygons;
    private readonly List<Boundary> boundaries;
    private readonly List<IndexedPointInAreaLocator> locators;
    private readonly STRtree<int> tree = new();
    private readonly double reach;

    private OwnLakes(Geometry[] shapes, double reach)
    {
        this.reach = reach;
        polygons = [.. shapes.SelectMany(Shapes.Parts<Polygon>)];
        boundaries = polygons.ConvertAll(polygon => new Boundary(polygon));
        locators = polygons.ConvertAll(polygon => new IndexedPointInAreaLocator(polygon));
        foreach (var (number, polygon) in polygons.Index())
            tree.Insert(polygon.EnvelopeInternal, number);
    }

    /// <summary>The merged shapes, or null where the merging gives null.</summary>
    /// <param name="shapes">Each valid by itself.</param>
    /// <param name="reach">How far apart two rings may be for the merging still to join them.</param>
    /// <param name="merge">Is given the shapes with those holes filled.</param>
    public static Geometry? SetAside(Geometry[] shapes, double reach, Func<Geometry[], Geometry?> merge)
    {
        if (!RingClusters.AreNeededFor(shapes))
            return merge(shapes);

        var lakes = new OwnLakes(shapes, reach).Find();
        if (lakes.Count == 0)
            return merge(shapes);

        var isLake = new HashSet<LinearRing>(lakes, ReferenceEqualityComparer.Instance);
        Polygon Filled(Polygon polygon) =>
            Shapes.Factory.CreatePolygon(polygon.Shell, Array.FindAll(polygon.Holes, hole => !isLake.Contains(hole)));
        Geometry AllFilled(Geometry shape) =>
            Shapes.Factory.CreateMultiPolygon([.. Shapes.Parts<Polygon>(shape).Select(Filled)]);
        if (merge(Array.ConvertAll(shapes, AllFilled)) is not { } merged)
            return null;

        var water = Shapes.Factory.CreateMultiPolygon([.. lakes.Select(Shapes.Factory.CreatePolygon)]);
        return Shapes.Polygons(OverlayNGRobust.Overlay(merged, water, SpatialFunction.Difference));
    }

    private List<LinearRing> Find() =>
        [.. polygons.SelectMany((polygon, owner) => polygon.Holes.Where(hole => IsClearOfOthers(hole, owner)))];

    private bool IsClearOfOthers(LinearRing hole, int owner)
    {
        var around = hole.EnvelopeInternal.Copy();
        around.ExpandBy(reach);

        List<Segment> near = [];
        foreach (var other in tree.Query(around).Where(other => other != owner))
        {
            boundaries[other].Collect(new(around.MinX, around.MinY, around.MaxX, around.MaxY), near);
            if (near.Count > 0 || locators[other].Locate(hole.Coordinate) != Location.Exterior)
                return false;
        }
        return true;
    }
}
