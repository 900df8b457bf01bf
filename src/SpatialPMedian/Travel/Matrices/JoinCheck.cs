using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>Tells of the ids that a matrix and the scenario do not share, or share only by chance.</summary>
internal sealed class JoinCheck(MatrixJoin join, MatrixSettings settings, Run run)
{
    private readonly string name = join.FileName;

    /// <summary>Refuses a matrix that has nothing to do with the scenario.</summary>
    public void RequireMatches()
    {
        if (!join.IsListed.Contains(true))
        {
            throw new BadInputException(
                $"No site in {name} is one of the scenario's. It has {Some(join.StraySites)}, but the sites are "
                    + $"{Some(join.Sites.Select(site => site.Id))}. {RowNumberHint(join.SiteSide)}"
                    + "Give the sites with --candidates and --candidates-id or, if the matrix has a row for each pair, "
                    + "name its columns with --matrix-columns SITE,AREA,COST."
            );
        }

        if (!join.HasAnyArea)
        {
            throw new BadInputException(
                $"No area in {name} is one of {join.Region.Layer.Source.Name}'s. It has {Some(join.StrayAreas)}, but "
                    + $"the areas are {Some(join.Region.Areas.Select(area => area.Id))}. {RowNumberHint(join.AreaSide)}"
                    + "Choose the matching field with --id."
            );
        }
    }

    public void Tell()
    {
        if (!settings.AreAreasFiltered)
            WarnOfStrays(join.StrayAreas, "area", join.AreaSide);
        var areSitesFiltered = settings.AreAreasFiltered || settings.AreCandidatesFiltered;
        if (!areSitesFiltered && join.Sites.Any(site => !site.IsExisting))
            WarnOfStrays(join.StraySites, "site", join.SiteSide);

        WarnOfRowNumbers(join.AreaSide, join.Region.Areas.Select(area => area.Id), "areas");
        var listed = join.Sites.Where((_, k) => join.IsListed[k]);
        foreach (var fromOneFile in listed.GroupBy(site => site.Kind))
            WarnOfRowNumbers(join.SiteSide, fromOneFile.Select(site => site.OwnIds[0]), "sites");

        TellOfUnlisted([.. join.Sites.Where((_, k) => !join.IsListed[k])]);
    }

    private static string Some(IEnumerable<string> ids) => Words.List(ids.Select(Words.Quote), 4);

    private static string RowNumberHint(Side side) =>
        side.IsRowNumbers ? $"{side.Description} holds the router's row numbers, not ids. " : "";

    private void TellOfUnlisted(List<Site> unlisted)
    {
        var stations = unlisted.FindAll(site => site.IsExisting);
        if (stations.Count > 0)
        {
            throw new BadInputException(
                $"{name} has no times for {Words.Count(stations.Count, "existing station")}: "
                    + $"{Some(stations.Select(site => site.Id))}. "
                    + "Add them, or choose the matching field with --existing-id."
            );
        }

        if (unlisted.Count > 0)
        {
            run.Warn(
                "unreachable",
                $"{name} has no times for {Words.Count(unlisted.Count, "site")}, where no station can then go: "
                    + $"{Some(unlisted.Select(site => site.Id))}."
            );
        }
    }

    private void WarnOfStrays(List<string> strays, string noun, Side side)
    {
        if (strays.Count == 0)
            return;

        var hint = strays is ["0"] ? "If it numbers the places from 0, every id is one out." : RowNumberHint(side);
        var fact = $"{Words.Count(strays.Count, "id")} in {name} match no {noun} and are left out: {Some(strays)}.";
        run.Warn("unmatched-rows", $"{fact} {hint}".TrimEnd());
    }

    // Object ids rise from row to row. Ids that don't are the user's own, and only happen to be numbers too.
    private void WarnOfRowNumbers(Side side, IEnumerable<string> ids, string noun)
    {
        if (!side.IsRowNumbers)
            return;

        var numbers = ids.Select(id => long.TryParse(id, out var number) ? number : long.MinValue).ToList();
        var areRising = numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        if (areRising)
            return;

        run.Warn(
            "row-numbers",
            $"{side.Description} in {name} holds the router's row numbers, but is matched to ids of the {noun} that "
                + $"are not in row order ({Some(ids)}). The times may belong to other {noun}. Put the real ids in the "
                + $"matrix under another heading, or make the object id the {noun}' id."
        );
    }
}
