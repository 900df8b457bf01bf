using QuikGraph.Collections;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Adjacency;

/// <summary>Two areas in different groups, and the gap between their boundaries.</summary>
internal readonly record struct Gap(int Low, int High, double Metres);

/// <summary>The fewest, shortest gaps that join all groups: Kruskal's spanning tree, over a reach that doubles.</summary>
internal static class Bridges
{
    private const double FarthestMetres = 5e7;

    public static List<Gap> Between(
        Region region,
        AreaLocator locator,
        ForestDisjointSet<int> groups,
        Func<(int, int), bool> isClosed,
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
            bridges.AddRange(
                gaps.SelectMany(found => found)
                    .OrderBy(gap => (gap.Metres, gap.Low, gap.High))
                    .Where(gap => groups.Union(gap.Low, gap.High))
            );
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
        Func<(int, int), bool> isClosed
    )
    {
        var (boundary, shortest) = (locator.BoundaryOf(area), new Dictionary<int, Gap>());
        double AtLeast(int other)
        {
            var both = boundary.Box.With(locator.BoundaryOf(other).Box);
            return 0.98
                * boundary.Box.MetresTo(
                    locator.BoundaryOf(other).Box,
                    Earth.MetresPerDegree(Math.Max(both.North, -both.South))
                );
        }

        foreach (
            var (other, atLeast) in locator
                .Near(region.Areas[area].Shape.EnvelopeInternal, reach)
                .Where(other => groupOf[other] != groupOf[area])
                .Select(other => (other, AtLeast(other)))
                .OrderBy(near => near.Item2)
        )
        {
            var (low, high, limit) = (
                Math.Min(area, other),
                Math.Max(area, other),
                shortest.TryGetValue(groupOf[other], out var known) ? known.Metres : reach
            );
            // To the centimetre, so that the same place in another coordinate system breaks ties the same way.
            if (
                atLeast <= limit
                && !isClosed((low, high))
                && Math.Round(boundary.MetresTo(locator.BoundaryOf(other)), 2) is var metres
                && metres < limit
            )
            {
                shortest[groupOf[other]] = new(low, high, metres);
            }
        }
        return [.. shortest.Values];
    }
}
