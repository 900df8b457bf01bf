using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning.Review;

/// <summary>A group of areas, such as a district, and how it is served.</summary>
/// <param name="Name">The value of its areas' field; empty for the areas that have none.</param>
/// <param name="Areas">Their numbers in the region.</param>
/// <param name="Demand">Where this is 0, the times mean nothing.</param>
/// <param name="Times">Under the plan.</param>
/// <param name="Before">From today's stations, where there are any.</param>
internal sealed record Zone(string Name, int[] Areas, double Demand, ResponseTimes Times, ResponseTimes? Before);

internal static class Zoning
{
    /// <summary>The zones with the worst served first, by the measure that the aim goes by.</summary>
    public static List<Zone> Of(Layout layout)
    {
        if (layout.Study.Zones is not { } names)
            return [];

        return Enumerable
            .Range(0, names.Length)
            .GroupBy(area => names[area])
            .Select(areas => Measure(areas.Key, [.. areas], layout))
            .OrderBy(zone => zone.Demand == 0)
            .ThenByDescending(zone => Shortfall(zone.Times, layout.Aim.Objective))
            .ThenByDescending(zone => zone.Times.MeanMinutes)
            .ThenBy(zone => zone.Name, StringComparer.Ordinal)
            .ToList();
    }

    private static Zone Measure(string name, int[] areas, Layout layout)
    {
        var study = layout.Study;
        ResponseTimes Over(Cover[] covers)
        {
            var serving = areas.Select(area => covers[area].First).Where(station => station >= 0).Distinct();
            return ResponseTimes.Of(Trip.To(areas, study, covers), study.Targets, serving.Count());
        }

        var times = Over(layout.Covers);
        var before = layout.Before is { } today ? Over(today) : null;
        return new(name, areas, areas.Sum(area => study.Demands[area]), times, before);
    }

    private static double Shortfall(ResponseTimes times, Objective objective) =>
        objective switch
        {
            Objective.Median => times.MeanMinutes,
            Objective.Center => times.MaxMinutes,
            _ => 100 - times.WithinTargetPercent,
        };
}
