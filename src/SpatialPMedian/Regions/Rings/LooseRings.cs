using SpatialPMedian.Input;
using SpatialPMedian.Input.Formats;

namespace SpatialPMedian.Regions.Rings;

/// <summary>
/// Keeps lakes and islands out of a merging of valid shapes, since it would leave them as they are. A cluster of rings
/// is loose if it is all of one shape, no other shape covers it, and whatever lies inside it is loose too.
/// </summary>
internal static class LooseRings
{
    /// <summary>The merged shapes, or null where the merging gives null.</summary>
    /// <param name="shapes">Each valid by itself.</param>
    /// <param name="reach">How far apart two rings may be for the merging still to join them.</param>
    /// <param name="merge">Is given the shapes without their loose rings.</param>
    public static Geometry? SetAside(Geometry[] shapes, double reach, Func<Geometry[], Geometry?> merge)
    {
        if (!RingClusters.AreNeededFor(shapes))
            return merge(shapes);

        var all = new RingClusters(shapes, reach);
        var staying = Staying(all);
        var cores = all
            .Rings.Where((_, number) => staying[number])
            .GroupBy(ring => ring.Shape)
            .Select(Geometry (rings) => ShapeOf(rings))
            .ToArray();

        var merged = cores.Length == 0 ? Shapes.Polygons(null) : merge(cores);
        if (merged is null)
            return null;

        var loose = all.Rings.Where((_, number) => !staying[number]).Select(ring => ring.Line);
        return RingNesting.Polygons([.. Shapes.Rings(merged).Concat(loose).Select(ring => ring.Coordinates)]);
    }

    // A ring that stays keeps its shell, which comes before it.
    private static MultiPolygon ShapeOf(IEnumerable<Ring> rings)
    {
        var polygons = rings.GroupBy(
            ring => ring.Polygon,
            ring => ring.Line.Coordinates,
            ReferenceEqualityComparer.Instance
        );
        return Shapes.Factory.CreateMultiPolygon([.. polygons.Select(Shapes.Polygon)]);
    }

    /// <summary>For each ring, whether it must take part.</summary>
    private static bool[] Staying(RingClusters all)
    {
        var parents = RingNesting.Parents(all.Rings.ConvertAll(ring => ring.Line));
        var clusterOf = all.Clusters.SelectMany(cluster => cluster.Select(ring => (ring, cluster))).ToDictionary();
        var shellOf = all
            .Rings.Index()
            .Where(ring => !ring.Item.IsHole)
            .ToDictionary(ring => (object)ring.Item.Polygon, ring => ring.Index, ReferenceEqualityComparer.Instance);

        var staying = new bool[all.Rings.Count];
        var waiting = new Stack<List<int>>(all.Clusters.Where(cluster => MeetsAnotherShape(cluster, all)));
        while (waiting.TryPop(out var cluster))
        {
            if (staying[cluster[0]])
                continue;

            foreach (var ring in cluster)
            {
                staying[ring] = true;
                waiting.Push(clusterOf[shellOf[all.Rings[ring].Polygon]]);
                if (parents[ring] is { } parent)
                    waiting.Push(clusterOf[parent]);
            }
        }
        return staying;
    }

    private static bool MeetsAnotherShape(List<int> cluster, RingClusters all)
    {
        var first = all.Rings[cluster[0]];
        return cluster.Exists(ring => all.Rings[ring].Shape != first.Shape)
            || all.ShapesAround(first.Line.Coordinate).Any(shape => shape != first.Shape);
    }
}
