using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Index.Strtree;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// Sorts a shapefile's rings into shells and holes by what lies inside what, since real files don't keep to the winding
/// rule. From the largest down, a ring is a hole if the smallest ring round it is a shell, and otherwise a shell.
/// </summary>
internal sealed class RingNesting
{
    /// <summary>Each ring as a polygon of its own, the largest first.</summary>
    private readonly List<Polygon> rings;
    private readonly List<IndexedPointInAreaLocator> locators;
    private readonly STRtree<int> tree = new();

    private RingNesting(List<Coordinate[]> parts)
    {
        var filled = parts.Select(part => Shapes.Polygon([part])).Where(ring => !ring.IsEmpty);
        rings = [.. filled.OrderByDescending(ring => ring.Area)];
        locators = rings.ConvertAll(ring => new IndexedPointInAreaLocator(ring));
        for (var ring = 0; ring < rings.Count; ring++)
            tree.Insert(rings[ring].EnvelopeInternal, ring);
    }

    public static Geometry Polygons(List<Coordinate[]> parts) =>
        parts.Count == 1 ? Shapes.Polygon(parts) : new RingNesting(parts).Nest();

    private MultiPolygon Nest()
    {
        var holesOfShell = new OrderedDictionary<int, List<LinearRing>>();
        for (var ring = 0; ring < rings.Count; ring++)
        {
            if (SmallestAround(ring) is { } outer && holesOfShell.TryGetValue(outer, out var holes))
                holes.Add(rings[ring].Shell);
            else
                holesOfShell.Add(ring, []);
        }

        var polygons = holesOfShell.Select(shell =>
            Shapes.Factory.CreatePolygon(rings[shell.Key].Shell, [.. shell.Value])
        );
        return Shapes.Factory.CreateMultiPolygon([.. polygons]);
    }

    private int? SmallestAround(int ring)
    {
        var box = rings[ring].EnvelopeInternal;
        var larger = tree.Query(box).Where(outer => outer < ring && rings[outer].EnvelopeInternal.Covers(box));
        foreach (var outer in larger.OrderDescending())
        {
            if (LiesInside(ring, outer))
                return outer;
        }
        return null;
    }

    // A hole may touch its shell.
    private bool LiesInside(int ring, int outer)
    {
        var places = rings[ring].Coordinates.Select(locators[outer].Locate).ToHashSet();
        return places.Contains(Location.Interior) && !places.Contains(Location.Exterior);
    }
}
