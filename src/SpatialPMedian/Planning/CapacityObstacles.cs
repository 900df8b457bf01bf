using SpatialPMedian.Regions;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>The ways in which capacities rule out every plan that take no search to see.</summary>
internal static class CapacityObstacles
{
    public static void Check(Problem problem, Region region)
    {
        var limits = problem.Capacity!.Limits;
        CheckEveryAreaFits(region, limits.Max());
        CheckAllDemandFits(region, MostServed(problem, limits), problem.StationCount);
    }

    /// <summary>The capacity of the required stations, and of the largest sites that could join them.</summary>
    private static double MostServed(Problem problem, double[] limits)
    {
        var largestOthers = Enumerable
            .Range(0, problem.SiteCount)
            .Except(problem.Required)
            .Select(site => limits[site])
            .OrderDescending()
            .Take(problem.StationCount - problem.Required.Length);
        return problem.Required.Sum(site => limits[site]) + largestOthers.Sum();
    }

    private static void CheckEveryAreaFits(Region region, double largest)
    {
        var oversized = region
            .Areas.Where(area => area.Demand > largest)
            .OrderByDescending(area => area.Demand)
            .ToList();
        if (oversized.Count == 0)
            return;

        var have = oversized.Count == 1 ? "has" : "have";
        var listed = Words.List(oversized.Select(area => $"{area.Label} with {Words.Number(area.Demand)}"));
        throw Obstacles.Impossible(
            $"Each area goes whole to one station, and {Words.Count(oversized.Count, "area")} {have} more demand "
                + $"than the largest capacity of {Words.Number(largest)}: {listed}. "
                + $"Raise the capacity to at least {Words.Number(Math.Ceiling(oversized[0].Demand * 100) / 100)}."
        );
    }

    private static void CheckAllDemandFits(Region region, double mostServed, int stationCount)
    {
        var total = region.TotalDemand;
        if (total <= mostServed * (1 + 1e-12))
            return;

        throw Obstacles.Impossible(
            $"{Words.Count(stationCount, "station")} can serve at most {Words.Number(mostServed)} "
                + $"of the total demand of {Words.Number(total)}: "
                + $"a capacity of {Words.Number(total - mostServed)} is lacking. "
                + "Raise the capacity, or give more stations."
        );
    }
}
