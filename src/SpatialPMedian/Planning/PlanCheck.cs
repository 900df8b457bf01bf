using SpatialPMedian.Regions;

namespace SpatialPMedian.Planning;

/// <summary>
/// Checks a finished plan against every limit again, so that a solver's fault can't reach the user as a plan.
/// </summary>
internal static class PlanCheck
{
    /// <param name="plan">The plan.</param>
    /// <param name="brief">What it was allowed to do.</param>
    /// <param name="stations">Every open station, with the neighbours' that the plan doesn't show.</param>
    public static void Hold(Plan plan, Brief brief, List<Station> stations)
    {
        var aim = plan.Job.Aim;
        Require(aim.FindsCount || stations.Count == brief.Count, "the number of stations");

        var mayLackTime = CutOff.ForgivesAbsent(aim, plan.Study);
        var owed = plan.Assignments.Where(area => area.Demand > 0 && !(mayLackTime && area.Minutes is null)).ToList();
        bool IsInLimit(Assignment area) => area.Minutes <= aim.LimitMinutes(area.TargetMinutes);
        Require(owed.TrueForAll(IsInLimit), "the limit on minutes");
        Require(!aim.NeedsShare || plan.Times.WithinTargetPercent >= aim.SharePercent - 1e-9, "the share to reach");

        var isAnyUnserved = owed.Exists(area => area.Station is null);
        Require(!isAnyUnserved, "the rule that an open station serves each area");

        var isAnyOverloaded = stations.Exists(station => station.Demand > station.Site.Capacity * (1 + 1e-9));
        Require(!isAnyOverloaded, "a capacity");

        var keptCount = stations.Count(station => station.IsExisting);
        Require(keptCount >= brief.LeastKept(stations.Count), "the limit on moves");

        var neighbourCount = stations.Count(station => station.Site.IsNeighbour);
        Require(neighbourCount == brief.NeighbourCount, "the rule that neighbours' stations stay");

        var rules = plan.Study.Own(plan.Job.Stations);
        Require(rules.Keep.All(id => IsOpen(plan, stations, id, site => site.IsExisting)), "--keep");
        Require(!rules.Exclude.Any(id => IsOpen(plan, stations, id)), "--exclude");
    }

    private static bool IsOpen(Plan plan, List<Station> stations, string id, Func<Site, bool>? among = null)
    {
        var sites = plan.Study.Travel.Sites;
        var site = sites[SiteList.Find(sites, id, "", among)];
        return stations.Exists(station => station.Site == site);
    }

    private static void Require(bool holds, string rule)
    {
        if (!holds)
            throw new InvalidOperationException($"The solver's plan breaks {rule}.");
    }
}
