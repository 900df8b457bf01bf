using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>
/// A smaller plan with stations added. It is never worse than that plan, so a search that ends worse, as one without a
/// proof can, has something to fall back on.
/// </summary>
internal static class Growth
{
    /// <summary>
    /// The plan as a solution of the brief. Its value is the smaller plan's, which it at least equals.
    /// </summary>
    public static Solution Of(Plan smaller, Brief brief, Study study)
    {
        var sites = Array.ConvertAll(brief.Sites, site => study.Travel.Sites[site]);
        var numbers = sites.Index().ToDictionary(site => site.Item, site => site.Index);
        var open = smaller.Stations.Select(station => numbers[station.Site]).ToHashSet();
        open.UnionWith(sites.Where(site => site.IsNeighbour).Select(site => numbers[site]));

        // Today's stations reopen first, as the limit on moves may ask. New ones go where the most minutes are spent.
        double MinutesSpent(Assignment area) => area.Demand * (area.Minutes ?? 0);
        var added = Enumerable
            .Range(0, sites.Length)
            .Where(site => !open.Contains(site))
            .OrderByDescending(site => sites[site].IsExisting)
            .ThenByDescending(site => MinutesSpent(smaller.Assignments[sites[site].Area]))
            .Take(brief.Count - open.Count);

        int StationOf(Assignment area) => area.Demand > 0 ? numbers[area.Station!.Site] : -1;
        return new([.. open.Concat(added).Order()], smaller.ObjectiveValue)
        {
            Assignment = study.HasCapacity ? [.. smaller.Assignments.Select(StationOf)] : null,
        };
    }
}
