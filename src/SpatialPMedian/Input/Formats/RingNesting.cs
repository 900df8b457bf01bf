using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Index.Strtree;

namespace SpatialPMedian.Input.Formats;

/// <summary>Sorts a shapefile's rings into shells and holes by what lies inside what. Real files don't keep to the winding rule.</summary>
internal static class RingNesting
{
    public static Geometry Polygons(List<Coordinate[]> parts)
    {
        if (parts is [var only])
            return Shapes.Polygon([only]);
        var rings = parts
            .Select(part => Shapes.Polygon([part]))
            .Where(ring => !ring.IsEmpty)
            .OrderByDescending(ring => ring.Area)
            .ToList();
        var tree = new STRtree<int>();
        for (var ring = 0; ring < rings.Count; ring++)
            tree.Insert(rings[ring].EnvelopeInternal, ring);
        var locators = rings.ConvertAll(ring => new IndexedPointInAreaLocator(ring));

        // Null for a ring that is itself a hole.
        var holes = new List<LinearRing>?[rings.Count];
        for (var ring = 0; ring < rings.Count; ring++)
        {
            var inner = rings[ring];
            var around = tree.Query(inner.EnvelopeInternal)
                .Where(outer => outer < ring && rings[outer].EnvelopeInternal.Covers(inner.EnvelopeInternal))
                .OrderDescending()
                .FirstOrDefault(
                    outer =>
                        inner
                            .Coordinates.Select(locators[outer].Locate)
                            .Where(place => place != Location.Boundary)
                            .Distinct()
                            .ToList()
                            is [Location.Interior],
                    -1
                );
            if (around >= 0 && holes[around] is { } siblings)
                siblings.Add(inner.Shell);
            else
                holes[ring] = [];
        }
        return Shapes.Factory.CreateMultiPolygon([
            .. rings
                .Zip(holes)
                .Where(pair => pair.Second is not null)
                .Select(pair => Shapes.Factory.CreatePolygon(pair.First.Shell, [.. pair.Second!])),
        ]);
    }
}
