using SpatialPMedian.Input;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Every site of a job: the existing stations first, then where one may build.</summary>
internal static class SiteList
{
    /// <param name="settings">Their files.</param>
    /// <param name="region">The areas.</param>
    /// <param name="locator">An index of them.</param>
    /// <param name="mayBuild">Given the number of existing stations, whether a plan can use any other site.</param>
    /// <param name="run">For warnings.</param>
    public static List<Site> Read(
        SiteSettings settings,
        Region region,
        AreaLocator locator,
        Func<int, bool> mayBuild,
        Run run
    )
    {
        var layers = new List<Layer>();
        List<Site> FromFile(SiteKind kind)
        {
            var (layer, sites) = SiteFile.Read(settings, kind, region, locator, run);
            layers.Add(layer);
            return sites;
        }

        var existing = settings.Existing is null ? [] : FromFile(SiteKind.Existing);
        List<Site> others = [];
        if (!mayBuild(existing.Count))
        {
            if (settings.Candidates is not null)
            {
                throw new BadInputException(
                    $"--candidates plays no part, since no station is added to or moved from the {existing.Count:N0} existing. Give --add N or --move K, or leave it out."
                );
            }
        }
        else if (settings.Candidates is not null)
        {
            others = FromFile(SiteKind.Candidate);
        }
        else
        {
            var amounts = new SiteAmounts(settings, region.Layer);
            others =
            [
                .. region.Areas.Select(
                    (area, k) => amounts.Apply(new(area.Id, area.Name, area.Point, k, SiteKind.AreaPoint), area.Rows[0])
                ),
            ];
            layers.Add(region.Layer);
        }
        CheckField(settings.Capacity.Field, "--capacity-field", layers);
        CheckField(settings.TurnoutMinutes.Field, "--turnout-field", layers);
        if (
            settings.TurnoutMinutes is { Field: { } field, Otherwise: null }
            && layers.Find(layer => layer.Find(field) is null) is { } lacking
        )
        {
            run.Warn(
                "turnout-assumed",
                $"{lacking.Source.Name} has no field {Words.Quote(field)}, so its sites have no turnout time, which favours them. Give --turnout MINUTES for them."
            );
        }

        // An existing station keeps one id whether or not the run builds at the areas' points.
        var otherIds = (
            settings.Candidates is null ? region.Areas.Select(area => area.Id) : others.Select(site => site.Id)
        ).ToHashSet();
        return existing.Exists(site => otherIds.Contains(site.Id))
            ?
            [
                .. existing.Select(site => site with { Id = "existing:" + site.Id }),
                .. others.Select(site =>
                    site.Kind == SiteKind.Candidate ? site with { Id = "candidate:" + site.Id } : site
                ),
            ]
            : [.. existing, .. others];
    }

    /// <summary>The site with a station id. An id from a site's own file will do where only one site has it.</summary>
    public static int Find(IReadOnlyList<Site> sites, string id, string option, Func<Site, bool>? among = null)
    {
        var allowed = Enumerable.Range(0, sites.Count).Where(site => among?.Invoke(sites[site]) ?? true).ToList();
        if (new IdIndex(allowed.Select(site => sites[site].Id)).Find(id.Trim()) is { } exact)
            return allowed[exact];
        var matches = allowed.FindAll(site => sites[site].OwnIds.Contains(id.Trim()));
        return matches is [var only]
            ? only
            : throw new BadInputException(
                $"{option} {Words.Quote(id)} names {(matches.Count == 0 ? $"no {(among is null ? "site" : "existing station")}" : "several sites")}. Use one of: {Words.List((matches.Count == 0 ? allowed : matches).Select(site => sites[site].Id), 12)}."
            );
    }

    private static void CheckField(string? field, string option, List<Layer> layers)
    {
        if (field is not null && layers.TrueForAll(layer => layer.Find(field) is null))
            layers[0].Field(field, option);
    }
}
