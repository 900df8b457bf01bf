using SpatialPMedian.Regions;
using SpatialPMedian.Regions.Fields;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Doubts;

/// <summary>
/// Where each polygon of an area was taken for an area of its own, the figure that was copied to each is counted
/// several times. The sign is a field whose repeated values go with repeated demand.
/// </summary>
internal static class CopiedDemand
{
    private const int TooManyForChance = 3;

    public static void Check(Region region, DemandSettings demand, Run run)
    {
        if (demand.Points is not null)
            return;

        if (demand.IsEqual)
        {
            NoteParts(region, run);
            return;
        }

        var layer = region.Layer;
        foreach (var field in Parts.SharedIds(layer))
        {
            var groups = region.Areas.GroupBy(area => area.Rows[0].Text(field)).Select(all => all.ToList()).ToList();
            var copies = Copies(region, groups);
            if (copies.Count > 0)
            {
                run.Warn("copied-demand", Copied(region, field, copies));
                return;
            }
        }
    }

    /// <summary>
    /// The groups that have one figure on every member, if that is more than chance or a shared weight.
    /// </summary>
    private static List<List<Area>> Copies(Region region, List<List<Area>> groups)
    {
        var shared = groups.FindAll(group => group.Count > 1 && group.Exists(area => area.Demand > 1));
        var copies = shared.FindAll(group => group.TrueForAll(area => area.Demand == group[0].Demand));
        if (copies.Count == 0 || copies.Count < 0.9 * shared.Count)
            return [];

        var figureCount = groups.DistinctBy(group => group[0].Demand).Count();
        if (2 * figureCount <= groups.Count)
            return [];

        // A county's figure on each of its tracts is a copy too. But cells of a grid may be given equal shares.
        var fields = Parts.FieldsOfTheWhole(region.Layer);
        bool AreParts(List<Area> group)
        {
            var rows = group.ConvertAll(area => area.Rows[0]);
            return Parts.AreAlike(rows, fields.FindAll(field => !Parts.FollowsSize(rows, field)));
        }

        var areWholeNumbers = copies.TrueForAll(group => double.IsInteger(group[0].Demand));
        var isTheRule = region.HasBoundaries && copies.Count >= TooManyForChance;
        return areWholeNumbers && (isTheRule || copies.TrueForAll(AreParts)) ? copies : [];
    }

    private static void NoteParts(Region region, Run run)
    {
        var layer = region.Layer;
        if (!region.HasBoundaries || layer.Source.File.Id is not null || Parts.IdField(layer) is not { } field)
            return;

        run.Notes.Add(
            $"Some rows of {layer.Source.Name} are alike but for their shapes. "
                + $"If they are parts of one area, give --id {Shells.Argument(layer.Fields[field])}."
        );
    }

    private static string Copied(Region region, int field, List<List<Area>> copies)
    {
        string Describe(List<Area> group) =>
            $"{Words.Printable(group[0].Rows[0].Text(field))} has {Words.Number(group[0].Demand)} "
            + $"on each of {group.Count:N0} rows";

        var name = region.Layer.Fields[field];
        var excess = copies.Sum(group => (group.Count - 1) * group[0].Demand);
        return $"Rows of {region.Layer.Source.Name} that share a {Words.Printable(name)} have the same "
            + "demand, as if it "
            + $"was copied to each part of an area: {Words.List(copies.Select(Describe), 4)}. If so, the total is "
            + $"{Words.Number(excess)} too high. Give --id {Shells.Argument(name)} to count each once.";
    }
}
