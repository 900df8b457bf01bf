using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using SpatialPMedian.Input;

namespace SpatialPMedian.Regions;

/// <summary>Makes polygons valid without losing ground.</summary>
internal static class Repair
{
    /// <summary>
    /// Mends each ring and combines a polygon's rings by symmetric difference, which is how GIS programs draw them.
    /// Mending a polygon whole can empty it when a hole is mistaken for its shell. Parts that overlap are merged.
    /// </summary>
    public static MultiPolygon Mended(Geometry shape) => Union(Shapes.Parts<Polygon>(shape).Select(Valid));

    public static MultiPolygon Union(IEnumerable<Geometry> shapes)
    {
        var parts = shapes.SelectMany(Shapes.Parts<Polygon>).ToList<Geometry>();
        return Shapes.Polygons(parts.Count > 1 ? OverlayNGRobust.Union(parts) : parts.FirstOrDefault());
    }

    private static Geometry Valid(Polygon polygon) => polygon.IsValid ? polygon : RingsCombined(polygon);

    private static MultiPolygon RingsCombined(Polygon polygon)
    {
        var combined = Shapes.Polygons(null);
        foreach (var ring in Shapes.Rings(polygon).Distinct())
        {
            var enclosed = Shapes.Polygons(GeometryFixer.Fix(Shapes.Polygon([ring.Coordinates])));
            combined = Shapes.Polygons(OverlayNGRobust.Overlay(combined, enclosed, SpatialFunction.SymDifference));
        }
        return combined;
    }
}
