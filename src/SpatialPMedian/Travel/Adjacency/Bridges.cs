using QuikGraph.Collections;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Adjacency;

/// <summary>Two areas in different groups, and the gap between their boundaries.</summary>
internal readonly record struct Gap(int Low, int High, double Metres);

/// <summary>
/// The fewest, shortest gaps that join all groups: Kruskal's spanning tree, over a reach that doubles.
/// </summary>
internal static class Bridges
{
    private const double FarthestMetres = 5e7;

    public static List<Gap> Between(
        Region region,
        AreaLocator locator,
        ForestDisjointSet<int> groups,
        Func<AreaPair, bool> isClosed,
        Run run
    )
    {
        var bridges = new List<Gap>();
        for (var reach = 25.0; groups.SetCount > 1 && reach < FarthestMetres; reach *= 2)
        {
            var groupOf = Enumerable.Range(0, region.Areas.Count).Select(groups.FindSet).ToArray();
            // Every gap has an end outside the largest group, so that one need not be searched from.
            var largest = groupOf.CountBy(group => group).MaxBy(group => group.Value).Key;
            var outside = Enumerable.Range(0, groupOf.Length).Where(area => groupOf[area] != largest).ToList();
            var gaps = run.Workers.Map(outside.Count, k =>
                GapsFrom(outside[k], reach, region, locator, groupOf, isClosed)
            );

            foreach (var gap in gaps.SelectMany(found => found).OrderBy(gap => (gap.Metres, gap.Low, gap.High)))
            {
                if (groups.Union(gap.Low, gap.High))
                    bridges.Add(gap);
            }
        }
        return bridges;
    }

    // The shortest gap within reach from an area to each other group.
    private static List<Gap> GapsFrom(
        int area,
        double reach,
        Region region,
        AreaLocator locator,
        int[] groupOf,
        Func<AreaPair, bool> isClosed
    )
    {
        var boundary = locator.BoundaryOf(area);
        var nearestFirst = locator
            .Near(region.Areas[area].Shape.EnvelopeInternal, reach)
            .Where(other => groupOf[other] != groupOf[area])
            .Select(other => (Area: other, LeastMetres: LeastMetres(boundary, locator.BoundaryOf(other))))
            .OrderBy(near => near.LeastMetres);

        var shortest = new Dictionary<int, Gap>();
        foreach (var (other, leastMetres) in nearestFirst)
        {
            var pair = AreaPair.Of(area, other);
            var toBeat = shortest.TryGetValue(groupOf[other], out var known) ? known.Metres : reach;
            if (leastMetres > toBeat || isClosed(pair))
                continue;

            // To the centimetre, so that the same place in another coordinate system breaks ties the same way.
            var metres = Math.Round(boundary.MetresTo(locator.BoundaryOf(other)), 2);
            if (metres < toBeat)
                shortest[groupOf[other]] = new(pair.Low, pair.High, metres);
        }
        return [.. shortest.Values];
    }

    // A cheap bound from the boxes, measured where a degree is shortest and then shaved for the earth's curve.
    private static double LeastMetres(Boundary one, Boundary other)
    {
        var both = one.Box.With(other.Box);
        var scale = Earth.MetresPerDegree(Math.Max(both.North, -both.South));
        return 0.98 * one.Box.MetresTo(other.Box, scale);
    }
}
