using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Formats;
using SpatialPMedian.Regions.Rings;

namespace SpatialPMedian.Regions;

/// <summary>Makes polygons valid without losing ground.</summary>
internal static class Repair
{
    /// <summary>
    /// Mends each ring and combines a polygon's rings by symmetric difference, which is how GIS programs draw them.
    /// Mending a polygon whole can empty it when a hole is mistaken for its shell. Parts that overlap are merged.
    /// </summary>
    public static MultiPolygon Mended(Geometry shape) =>
        Union(Shapes.Parts<Polygon>(shape).Select(polygon => Validity.Holds(polygon) ? polygon : FromRings(polygon)));

    /// <summary>The union of shapes that are each valid.</summary>
    public static MultiPolygon Union(IEnumerable<Geometry> shapes) =>
        Shapes.Polygons(LooseRings.SetAside([.. shapes], reach: 0, UnionOfParts));

    private static Geometry? UnionOfParts(Geometry[] shapes)
    {
        var parts = shapes.SelectMany(Shapes.Parts<Polygon>).ToList<Geometry>();
        return parts.Count > 1 ? OverlayNGRobust.Union(parts) : parts.FirstOrDefault();
    }

    private static Geometry FromRings(Polygon polygon)
    {
        var enclosed = Shapes.Rings(polygon).Distinct().Select(Enclosed).ToList();
        if (!RingClusters.AreNeededFor([polygon]))
            return InOddlyMany(enclosed);

        // A valid shape is the symmetric difference of its own rings, so each of those can stand alone.
        var simple = enclosed
            .SelectMany(Shapes.Rings)
            .Select(Geometry (ring) => Shapes.Polygon([ring.Coordinates]))
            .ToList();
        var rings = new RingClusters(simple);
        var edges = rings.Clusters.SelectMany(cluster => EdgesOf(cluster, rings));
        return RingNesting.Polygons([.. edges.Select(edge => edge.Coordinates)]);
    }

    private static Geometry Enclosed(LineString ring)
    {
        var polygon = Shapes.Polygon([ring.Coordinates]);
        return polygon.IsValid ? polygon : Shapes.Polygons(GeometryFixer.Fix(polygon));
    }

    /// <summary>The rings that a cluster gives to the mended shape.</summary>
    private static IEnumerable<LineString> EdgesOf(List<int> cluster, RingClusters all)
    {
        if (cluster.Count == 1)
            return [all.Rings[cluster[0]].Line];

        var own = cluster.Select(ring => all.Rings[ring].Shape).ToHashSet();
        var ringsAround = all.ShapesAround(all.Rings[cluster[0]].Line.Coordinate).Count(shape => !own.Contains(shape));
        var ground = InOddlyMany(cluster.ConvertAll(Geometry (ring) => all.Rings[ring].Polygon));
        if (ringsAround % 2 == 0)
            return Shapes.Rings(ground);

        // On land the cluster is water, and where its rings touch they must be joined up the other way.
        var frame = all.FrameFor(cluster);
        return Shapes
            .Rings(InEither(frame, ground))
            .Where(ring => !ring.EnvelopeInternal.Equals(frame.EnvelopeInternal));
    }

    /// <summary>
    /// The ground that lies in an odd number of the shapes. An overlay costs as much as both its shapes, so it is
    /// worked out by halves, and not one shape after another.
    /// </summary>
    private static Geometry InOddlyMany(List<Geometry> shapes)
    {
        var half = shapes.Count / 2;
        return half == 0 ? shapes[0] : InEither(InOddlyMany(shapes[..half]), InOddlyMany(shapes[half..]));
    }

    /// <summary>The ground that lies in one of the two, but not in both.</summary>
    private static MultiPolygon InEither(Geometry one, Geometry other) =>
        Shapes.Polygons(OverlayNGRobust.Overlay(one, other, SpatialFunction.SymDifference));
}
