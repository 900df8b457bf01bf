using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using QuikGraph.Collections;
using SpatialPMedian.Input;

namespace SpatialPMedian.Regions;

/// <summary>Makes polygons valid without losing ground.</summary>
internal static class Repair
{
    /// <summary>
    /// Mends each ring and combines a polygon's rings by symmetric difference, which is how GIS programs draw them.
    /// Mending a polygon whole can empty it when a hole is mistaken for its shell. Parts that overlap are merged.
    /// </summary>
    public static MultiPolygon Mended(Geometry shape) =>
        Union(
            Shapes.Parts<Polygon>(shape).Select(Geometry (polygon) => polygon.IsValid ? polygon : FromRings(polygon))
        );

    public static MultiPolygon Union(IEnumerable<Geometry> shapes)
    {
        var parts = shapes.SelectMany(Shapes.Parts<Polygon>).ToList<Geometry>();
        return Shapes.Polygons(parts.Count > 1 ? OverlayNGRobust.Union(parts) : parts.FirstOrDefault());
    }

    // An overlay costs as much as both its shapes, so taking the holes out one by one would be quadratic. Holes that
    // are apart need no overlay among themselves, and all are taken out of the shell at once.
    private static MultiPolygon FromRings(Polygon polygon)
    {
        var rings = Shapes.Rings(polygon).Distinct().Select(Enclosed).ToList();
        var holes = Clusters(rings[1..]).Select(InOddlyMany).SelectMany(Shapes.Parts<Polygon>);
        return InEither(rings[0], Shapes.Factory.CreateMultiPolygon([.. holes]));
    }

    private static MultiPolygon Enclosed(LineString ring)
    {
        var polygon = Shapes.Polygon([ring.Coordinates]);
        return Shapes.Polygons(polygon.IsValid ? polygon : GeometryFixer.Fix(polygon));
    }

    /// <summary>The shapes in groups, so that the boxes of no two in different groups meet.</summary>
    private static IEnumerable<List<MultiPolygon>> Clusters(List<MultiPolygon> shapes)
    {
        var tree = new STRtree<int>();
        var sets = new ForestDisjointSet<int>();
        for (var shape = 0; shape < shapes.Count; shape++)
        {
            tree.Insert(shapes[shape].EnvelopeInternal, shape);
            sets.MakeSet(shape);
        }

        for (var shape = 0; shape < shapes.Count; shape++)
        {
            foreach (var other in tree.Query(shapes[shape].EnvelopeInternal))
                sets.Union(shape, other);
        }
        return Enumerable
            .Range(0, shapes.Count)
            .GroupBy(sets.FindSet, shape => shapes[shape], (_, group) => group.ToList());
    }

    /// <summary>The ground that lies in an odd number of the shapes, worked out by halves.</summary>
    private static MultiPolygon InOddlyMany(List<MultiPolygon> shapes)
    {
        var half = shapes.Count / 2;
        return half == 0 ? shapes[0] : InEither(InOddlyMany(shapes[..half]), InOddlyMany(shapes[half..]));
    }

    /// <summary>The ground that lies in one of the two, but not in both.</summary>
    private static MultiPolygon InEither(MultiPolygon one, MultiPolygon other) =>
        Shapes.Polygons(OverlayNGRobust.Overlay(one, other, SpatialFunction.SymDifference));
}
