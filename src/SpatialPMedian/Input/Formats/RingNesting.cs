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

    /// <summary>Where each of the rings stood among those that were given.</summary>
    private readonly List<int> places;

    private RingNesting(List<Polygon> given)
    {
        places =
        [
            .. Enumerable
                .Range(0, given.Count)
                .Where(place => !given[place].IsEmpty)
                .OrderByDescending(place => given[place].Area),
        ];
        rings = places.ConvertAll(place => given[place]);
        locators = rings.ConvertAll(ring => new IndexedPointInAreaLocator(ring));
        for (var ring = 0; ring < rings.Count; ring++)
            tree.Insert(rings[ring].EnvelopeInternal, ring);
    }

    public static Geometry Polygons(List<Coordinate[]> parts) =>
        parts.Count == 1
            ? Shapes.Polygon(parts)
            : new RingNesting(parts.ConvertAll(part => Shapes.Polygon([part]))).Nest();

    /// <summary>For each ring, the place in the list of the smallest that lies round it, or null.</summary>
    public static int?[] Parents(List<LinearRing> lines)
    {
        var nesting = new RingNesting(lines.ConvertAll(Shapes.Factory.CreatePolygon));
        var parents = new int?[lines.Count];
        foreach (var (ring, place) in nesting.places.Index())
            parents[place] = nesting.SmallestAround(ring) is { } outer ? nesting.places[outer] : null;
        return parents;
    }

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

    // A ring may touch the one round it, even at every corner. Then the middles of its sides tell.
    private bool LiesInside(int ring, int outer)
    {
        var corners = rings[ring].Coordinates;
        var found = corners.Select(locators[outer].Locate).ToHashSet();
        if (found.SetEquals([Location.Boundary]))
        {
            found.UnionWith(
                corners
                    .Zip(corners.Skip(1), (from, to) => new LineSegment(from, to).MidPoint)
                    .Select(locators[outer].Locate)
            );
        }
        return found.Contains(Location.Interior) && !found.Contains(Location.Exterior);
    }
}
