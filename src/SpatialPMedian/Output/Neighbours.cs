using System.Text.Json.Nodes;

namespace SpatialPMedian.Output;

/// <summary>What a district's plan says of the stations across its border.</summary>
internal static class Neighbours
{
    /// <summary>For the summary. Empty unless the plan is a district's and there are stations today.</summary>
    public static JsonObject Record(Plan plan)
    {
        if (!AreAtIssue(plan))
            return [];

        JsonObject Entry(Station station) =>
            new()
            {
                ["station_id"] = station.Id,
                ["district"] = station.Site.District,
                ["demand"] = station.Demand,
            };

        return new() { ["neighbours"] = Json.Array(Of(plan).Select(Entry)) };
    }

    /// <summary>For the terminal and the report's first screen. Null where no neighbour serves any demand.</summary>
    public static string? Share(Plan plan)
    {
        var serving = Of(plan).Where(station => station.Demand > 0).ToList();
        if (serving.Count == 0)
            return null;

        var percent = Wording.Percent(100 * serving.Sum(station => station.Demand) / plan.Study.Region.TotalDemand);
        var stations = Words.Count(serving.Count, "station");
        return $"Neighbours answer {percent} of the demand, from {stations} that this plan doesn't count or change.";
    }

    public static string? Assumption(Plan plan)
    {
        if (!AreAtIssue(plan))
            return null;

        const string OnlyOwn = "Only this district's own stations are counted, moved or closed.";
        if (plan.Study.HasCapacity)
            return $"{OnlyOwn} Neighbours' stations answer no calls here, since their spare capacity is not known.";

        return $"{OnlyOwn} Neighbours' stations answer calls across the border wherever they are quicker, and are "
            + "taken as fixed where they stand today. "
            + "If a neighbour's own plan closes or moves one, these figures change.";
    }

    private static bool AreAtIssue(Plan plan) => plan.Study.Region.District is not null && plan.Study.HasExisting;

    private static IEnumerable<Station> Of(Plan plan) => plan.Stations.Where(station => station.Site.IsNeighbour);
}
