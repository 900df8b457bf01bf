using SpatialPMedian.Input;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Every site of a job: the existing stations first, then where one may build.</summary>
internal static class SiteList
{
    /// <param name="settings">Their files.</param>
    /// <param name="region">The areas.</param>
    /// <param name="locator">An index of them.</param>
    /// <param name="mayBuild">Given the existing stations, whether a plan can use any other site.</param>
    /// <param name="run">For warnings.</param>
    public static List<Site> Read(
        SiteSettings settings,
        Region region,
        AreaLocator locator,
        Func<IReadOnlyList<Site>, bool> mayBuild,
        Run run
    )
    {
        var existingFile = settings.Existing is null ? null : ReadFile(SiteKind.Existing);
        var existing = existingFile?.Sites ?? [];

        SiteLayer? buildable = null;
        // Districts share their options, and one may need the candidates where another doesn't.
        if (mayBuild(existing) || (region.District is not null && settings.Candidates is not null))
            buildable = settings.Candidates is null ? AreaPoints(settings, region) : ReadFile(SiteKind.Candidate);
        else if (settings.Candidates is not null)
            throw UnusedCandidates(existing.Count);
        var others = buildable?.Sites ?? [];

        var layers = new[] { existingFile?.Layer, buildable?.Layer }.OfType<Layer>().ToList();
        CheckField(settings.Capacity.Field, "--capacity-field", layers);
        CheckField(settings.TurnoutMinutes.Field, "--turnout-field", layers);
        WarnOfMissingTurnouts(settings.TurnoutMinutes, layers, run);

        // An existing station keeps one id whether or not the run builds at the areas' points.
        var otherIds = settings.Candidates is null
            ? region.Areas.Select(area => area.Id).ToHashSet()
            : others.Select(site => site.Id).ToHashSet();
        var doIdsClash = existing.Exists(site => otherIds.Contains(site.Id));
        List<Site> all = [.. existing, .. others];
        return doIdsClash ? all.ConvertAll(WithKindInId) : all;

        SiteLayer ReadFile(SiteKind kind) =>
            region.District?.ReadSites(settings, kind, region, locator, run)
            ?? SiteFile.Read(settings, kind, region, locator, run);
    }

    /// <summary>The site with a station id. An id from a site's own file will do where only one site has it.</summary>
    public static int Find(IReadOnlyList<Site> sites, string id, string option, Func<Site, bool>? among = null)
    {
        var allowed = sites.Numbers().Where(site => among is null || among(sites[site])).ToList();
        if (new IdIndex(allowed.Select(site => sites[site].Id)).Find(id.Trim()) is { } exact)
            return allowed[exact];

        var matches = allowed.FindAll(site => sites[site].OwnIds.Contains(id.Trim()));
        if (matches.Count == 1)
            return matches[0];
        if (matches.Count > 1)
            throw Unclear("several sites", matches);
        throw Unclear(among is null ? "no site" : "no existing station", allowed);

        BadInputException Unclear(string named, List<int> choices)
        {
            var ids = Words.List(choices.Select(site => sites[site].Id), 12);
            return new($"{option} {Words.Quote(id)} names {named}. Use one of: {ids}.");
        }
    }

    private static SiteLayer AreaPoints(SiteSettings settings, Region region)
    {
        var amounts = new SiteAmounts(settings, region.Layer);
        Site SiteIn(Area area, int index) =>
            amounts.Apply(new(area.Id, area.Name, area.Point, index, SiteKind.AreaPoint), area.Rows[0]);
        return new(region.Layer, [.. region.Areas.Select(SiteIn)]);
    }

    private static Site WithKindInId(Site site) =>
        site.Kind switch
        {
            SiteKind.Existing => site with { Id = "existing:" + site.Id },
            SiteKind.Candidate => site with { Id = "candidate:" + site.Id },
            _ => site,
        };

    private static void CheckField(string? field, string option, List<Layer> layers)
    {
        if (field is not null && layers.TrueForAll(layer => layer.Find(field) is null))
            throw layers[0].NoSuchField(field, option);
    }

    private static void WarnOfMissingTurnouts(PerSite turnout, List<Layer> layers, Run run)
    {
        if (turnout.Field is not { } field || turnout.Otherwise is not null)
            return;
        if (layers.Find(layer => layer.Find(field) is null) is not { } lacking)
            return;

        run.Warn(
            "turnout-assumed",
            $"{lacking.Source.Name} has no field {Words.Quote(field)}, so its sites have no turnout time, "
                + "which favours them. Give --turnout MINUTES for them."
        );
    }

    private static BadInputException UnusedCandidates(int existingCount) =>
        new(
            $"--candidates plays no part, since no station is added to or moved from the {existingCount:N0} existing. "
                + "Give --add N or --move K, or leave it out."
        );
}
