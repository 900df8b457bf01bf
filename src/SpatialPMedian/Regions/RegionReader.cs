using SpatialPMedian.Input;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Reads the areas and gives each its demand.</summary>
internal static class RegionReader
{
    public static Layer ReadRows(AreaSettings areas, Run run)
    {
        var source = new Source(areas.File, "areas") { Expected = [areas.File.Id, areas.File.Name, areas.DemandField] };
        return LayerReader.Read(source, Wanted.Areas, run);
    }

    public static Region Read(AreaSettings areas, DemandSettings settings, Run run) =>
        Read(areas, settings, ReadRows(areas, run), run);

    public static Region Read(AreaSettings areas, DemandSettings settings, Layer layer, Run run)
    {
        if (layer.Features.Count == 0)
        {
            throw new BadInputException(
                $"{layer.Source.Name} has no polygons or points: it has no rows. Check that it is the right file."
            );
        }

        var table = settings.Table is null ? null : DemandTable.Open(settings, layer, run);
        var idField = table?.AreaIdField ?? FieldChoice.Id(layer, areas.AmountFields);
        if (areas.File.Id is null)
        {
            run.Notes.Add(
                idField is { } field
                    ? $"Areas are identified by {Words.Printable(layer.Fields[field])}. Give --id to choose another field."
                    : "Areas are identified by their row numbers, as no field is unique."
            );
        }

        var (region, unplaced) = AreaReader.Read(layer, idField, run);
        List<Area> all = [.. region.Areas, .. unplaced];
        var demand =
            settings.IsEqual ? new DemandReading(null, [.. all.Select(area => area.Shape.IsEmpty ? 0.0 : 1)])
            : table is not null ? table.Join(all, run)
            : settings.Points is not null ? DemandPoints.Count(settings, region, all.Count, run)
            : OwnDemand.Read(settings, layer, all, run);
        if (!settings.IsInAreas && all.FindAll(area => area.Rows.Count > 1) is { Count: > 0 } repeated)
        {
            run.Warn("repeated-id", $"{OwnDemand.Repeats(layer, repeated)} Each area's demand is counted once.");
        }

        region = region with
        {
            Areas = [.. region.Areas.Select((area, k) => area with { Demand = demand.Amounts[k] ?? 0 })],
            UnplacedDemand = demand.Amounts.Skip(region.Areas.Count).Sum(amount => amount ?? 0),
            Fields = region.Fields with { Demand = demand.Field },
        };
        CheckMissing(settings, demand, [.. region.Areas.Where((_, k) => demand.Amounts[k] is null)], run);
        if (unplaced.Count > 0)
        {
            var named = unplaced
                .Select((area, k) => (area.Label, Demand: demand.Amounts[region.Areas.Count + k] ?? 0))
                .OrderByDescending(row => row.Demand);
            run.Warn(
                "no-geometry",
                $"{Words.Count(unplaced.Count, "row")} of {layer.Source.Name} {(unplaced.Count == 1 ? "has" : "have")} no {(region.HasBoundaries ? "polygon" : "position")} and "
                    + $"{(unplaced.Count == 1 ? "is" : "are")} left out of the plan, with a demand of {Words.Number(region.UnplacedDemand)}: {Words.List(named.Select(row => row.Demand > 0 ? $"{row.Label} with {Words.Number(row.Demand)}" : row.Label))}."
            );
        }
        return region.TotalDemand > 0
            ? region
            : throw new BadInputException(
                $"There is no demand: {demand.Field ?? "the count"} is zero or missing for every area. Choose another field with --demand, or give --equal-demand."
            );
    }

    private static void CheckMissing(DemandSettings settings, DemandReading demand, List<Area> missing, Run run)
    {
        if (missing.Count == 0)
            return;
        var fact =
            $"{Words.Count(missing.Count, "area")} {(missing.Count == 1 ? "has" : "have")} no {demand.Field} in {demand.Source}: "
            + $"{Words.List(missing.Select(area => $"{area.Label} {demand.WhyMissing.GetValueOrDefault(area.Id)}".Trim()))}.";
        if (!settings.CountsMissingAsZero)
        {
            throw new BadInputException(
                $"{fact} Fill in the values, leave those areas out with --where, or count them as empty with --missing-demand zero."
            );
        }

        run.Warn("missing-demand", $"{fact} They count as having no demand.");
    }
}

/// <summary>The demand of each area, or null where it is missing, and the field that it came from.</summary>
internal sealed record DemandReading(string? Field, double?[] Amounts)
{
    public string Source { get; init; } = "";

    /// <summary>By area id, what stood where a number should.</summary>
    public Dictionary<string, string> WhyMissing { get; init; } = [];

    public static string Describe(Feature row, int field) =>
        row.Text(field) is { Length: > 0 } text ? $"is marked {Words.Quote(text)}" : "is blank";
}
