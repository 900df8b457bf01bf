using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Aims;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>
/// Puts a brief and an aim to the solvers, as numbers. Sites are numbered as in <see cref="Brief.Sites"/>.
/// </summary>
internal static class Questions
{
    public static Question Of(Brief brief, AimSettings aim, Study study)
    {
        var sites = SitesOf(brief, study);
        var demands = study.Demands;
        var kept = brief.Kept.ToHashSet();
        var required = Enumerable.Range(0, sites.Length).Where(site => kept.Contains(brief.Sites[site])).ToArray();
        var isNew = Array.ConvertAll(sites, site => !site.IsExisting);

        // Where the required stations are enough to keep, any of the rest may be new.
        Quota? QuotaFor(int count) =>
            brief.LeastKept(count) > required.Length && isNew.Contains(true) ? new(isNew, brief.MostNew(count)) : null;

        double Lateness(int area, double minutes) => 1 - study.Targets.ChanceWithin(area, minutes);

        var times = CutOff.TimesFor(study.Times.OnSites(brief.Sites), aim, study);
        var problem = new Problem(times, demands, brief.Count)
        {
            Required = required,
            Quota = QuotaFor(brief.Count),
            HomePoints = Array.ConvertAll(sites, site => site.Area),
            Capacity = study.HasCapacity ? new(demands, Array.ConvertAll(sites, site => site.Capacity!.Value)) : null,
        };
        return new(problem, Enum.Parse<Aim>(aim.Objective.ToString()), aim.TargetMinutes)
        {
            Limit = aim.MaxMinutes ?? double.MaxValue,
            Lateness = study.Response.IsCalibrated ? Lateness : null,
            QuotaFor = QuotaFor,
            LeastCount = Math.Max(1, required.Length),
        };
    }

    /// <summary>The plan that --start names, with the required stations added; null where none is named.</summary>
    public static int[]? Start(IReadOnlyList<string> texts, Brief brief, Study study, Problem problem)
    {
        if (texts.Count == 0)
            return null;

        var sites = SitesOf(brief, study);
        // A comma parts two ids, unless a site has one in its own.
        var ids = texts.SelectMany(text => Array.Exists(sites, site => site.Id == text) ? [text] : text.Split(','));
        var start = ids.Select(id => SiteList.Find(sites, id, "--start")).Union(problem.Required).ToArray();

        var movesTooMany = problem.Quota is { } quota && quota.CountIn(start) > quota.MostNew;
        if (start.Length != brief.Count || movesTooMany)
            throw BadStart(brief, start.Length - brief.NeighbourCount);
        return start;
    }

    private static Site[] SitesOf(Brief brief, Study study) =>
        Array.ConvertAll(brief.Sites, site => study.Travel.Sites[site]);

    private static BadInputException BadStart(Brief brief, int givenCount)
    {
        var size = Words.Count(brief.OwnCount, "different site");
        var leastKept = brief.LeastKept(brief.Count) - brief.NeighbourCount;
        var keeping = brief.ExistingCount > 0 ? $" that keeps {leastKept} of the existing ones" : "";
        return new($"--start must name a plan of {size}{keeping}, but it gives {givenCount:N0}.");
    }
}
