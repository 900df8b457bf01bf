using SpatialPMedian.Input;
using SpatialPMedian.Input.Formats;

namespace SpatialPMedian.Regions.Rings;

/// <summary>
/// The library's test of a valid polygon or multipolygon, in a time that keeps in step with its holes.
/// </summary>
internal static class Validity
{
    /// <summary>
    /// With many holes, a shape is valid if each cluster of its rings is valid by itself, each hole lies directly in
    /// its own shell, and no shell lies directly in another.
    /// </summary>
    public static bool Holds(Geometry shape)
    {
        if (!RingClusters.AreNeededFor([shape]))
            return shape.IsValid;

        var rings = new RingClusters([shape]);
        var groups = rings.Clusters.SelectMany(cluster => GroupsOf(cluster, rings));
        return groups.All(group => IsValidAlone(group, rings)) && AreWellNested(rings.Rings);
    }

    // A hole that touches at a single point neither crosses a ring nor cuts any ground off, so it can stand alone.
    private static IEnumerable<List<int>> GroupsOf(List<int> cluster, RingClusters all)
    {
        var alone = cluster.FindAll(ring => all.Rings[ring].IsHole && all.OnlyTouches(ring));
        List<int> rest = [.. cluster.Except(alone)];
        return alone.Select(List<int> (ring) => [ring]).Append(rest).Where(group => group.Count > 0);
    }

    private static bool IsValidAlone(List<int> cluster, RingClusters all)
    {
        if (cluster.Count == 1)
            return Shapes.Factory.CreatePolygon(all.Rings[cluster[0]].Line).IsValid;

        var frame = all.FrameFor(cluster).Shell;
        var polygons = cluster
            .Select(ring => all.Rings[ring])
            .GroupBy(ring => ring.Polygon, ReferenceEqualityComparer.Instance)
            .Select(rings => PolygonOf([.. rings]));
        return Shapes.Factory.CreateMultiPolygon([.. polygons]).IsValid;

        Polygon PolygonOf(List<Ring> rings)
        {
            var holes = rings.Where(ring => ring.IsHole).Select(ring => ring.Line);
            return Shapes.Factory.CreatePolygon(rings.Find(ring => !ring.IsHole)?.Line ?? frame, [.. holes]);
        }
    }

    private static bool AreWellNested(List<Ring> rings)
    {
        var parents = RingNesting.Parents(rings.ConvertAll(ring => ring.Line));
        return rings
            .Zip(parents)
            .All(pair => IsInItsPlace(pair.First, pair.Second is { } parent ? rings[parent] : null));
    }

    private static bool IsInItsPlace(Ring ring, Ring? parent) =>
        ring.IsHole ? ReferenceEquals(parent?.Line, ring.Polygon.Shell) : parent is null || parent.IsHole;
}
