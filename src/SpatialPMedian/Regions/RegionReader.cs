using SpatialPMedian.Input;
using SpatialPMedian.Regions.Fields;
using SpatialPMedian.Regions.Joins;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Reads the areas and gives each its demand.</summary>
internal static class RegionReader
{
    public static Layer ReadRows(AreaSettings areas, Run run)
    {
        var source = new Source(areas.File, "areas")
        {
            Expected = [.. CompoundKey.Names(areas.File.Id), areas.File.Name, areas.DemandField],
        };
        return LayerReader.Read(source, Wanted.Areas, run);
    }

    public static Region Read(AreaSettings areas, DemandSettings settings, Run run) =>
        Read(areas, settings, ReadRows(areas, run), run);

    public static Region Read(AreaSettings areas, DemandSettings settings, Layer layer, Run run)
    {
        if (layer.Features.Count == 0)
            throw NoRows(layer);

        layer = CompoundKey.ForAreas(NullIsland.Cleared(layer));
        var table = settings.Table is null ? null : DemandTable.Open(settings, layer, run);
        var idField = table?.AreaId.Field ?? IdField(layer, areas);
        if (areas.File.Id is null)
            run.Notes.Add(HowIdentified(layer, idField));

        var (region, unplaced) = AreaReader.Read(layer, idField, run);
        if (areas.DistrictField is { } districtField)
            region = region with { District = new(layer, districtField, run) };

        List<Area> all = [.. region.Areas, .. unplaced];
        var demand = ReadDemand(settings, table, region, all, run);
        if (!settings.IsInAreas)
        {
            var repeated = all.FindAll(area => area.Rows.Count > 1);
            OwnDemand.WarnOfRepeats(layer, repeated, "Each area's demand is counted once.", run);
        }
        CheckMissing(settings, demand, [.. region.Areas.Where((_, k) => demand.Amounts[k] is null)], run);

        var weighed = all.Select((area, k) => area with { Demand = demand.Amounts[k] ?? 0 }).ToList();
        var leftOut = weighed[region.Areas.Count..];
        region = region with
        {
            Areas = weighed[..region.Areas.Count],
            UnplacedDemand = leftOut.Sum(area => area.Demand),
            Fields = region.Fields with { Demand = demand.Field },
        };
        if (leftOut.Count > 0)
            run.Warn("no-geometry", LeftOut(region, leftOut));
        return region.TotalDemand > 0 ? region : throw NoDemand(demand);
    }

    // A row of units or a note has no place and no id, and must not cost the areas theirs.
    private static int? IdField(Layer layer, AreaSettings areas)
    {
        if (FieldChoice.Id(layer, areas.AmountFields) is { } field)
            return field;

        var placed = layer with { Features = [.. layer.Features.Where(row => row.Geometry is not null)] };
        if (placed.Features.Count == 0 || FieldChoice.Id(placed, areas.AmountFields) is not { } ofPlaced)
            return null;

        var isBlankOnTheRest = layer.Features.All(row => row.Geometry is not null || row.Text(ofPlaced) == "");
        return isBlankOnTheRest ? ofPlaced : null;
    }

    /// <summary>The demand of every area, those with no place included.</summary>
    private static DemandReading ReadDemand(
        DemandSettings settings,
        DemandTable? table,
        Region region,
        List<Area> all,
        Run run
    )
    {
        if (settings.IsEqual)
            return new(null, [.. all.Select(area => area.Shape.IsEmpty ? 0.0 : 1)]);
        if (table is not null)
            return table.Join(all, run);
        if (settings.Points is not null && region.District is { } district)
            return district.CountIncidents(settings, all, run);
        if (settings.Points is not null)
            return DemandPoints.Count(settings, region, all.Count, run);
        return OwnDemand.Read(settings, region.Layer, all, run);
    }

    private static void CheckMissing(DemandSettings settings, DemandReading demand, List<Area> missing, Run run)
    {
        if (missing.Count == 0)
            return;

        var have = missing.Count == 1 ? "has" : "have";
        var reasons = missing.Select(area => $"{area.Label} {demand.WhyMissing.GetValueOrDefault(area.Id)}".Trim());
        var fact =
            $"{Words.Count(missing.Count, "area")} {have} no {demand.Field} in {demand.Source}: {Words.List(reasons)}.";
        if (!settings.CountsMissingAsZero)
        {
            throw new BadInputException(
                $"{fact} Fill in the values, leave those areas out with --where, "
                    + "or count them as empty with --missing-demand zero."
            );
        }

        run.Warn("missing-demand", $"{fact} They count as having no demand.");
    }

    private static string HowIdentified(Layer layer, int? idField)
    {
        if (idField is not { } field)
            return "Areas are identified by their row numbers, as no field is unique.";
        return $"Areas are identified by {Words.Printable(layer.Fields[field])}. Give --id to choose another field.";
    }

    private static string LeftOut(Region region, List<Area> unplaced)
    {
        var shape = region.HasBoundaries ? "polygon" : "position";
        var fate = unplaced.Count == 1 ? $"has no {shape} and is" : $"have no {shape} and are";
        var labels = unplaced
            .OrderByDescending(area => area.Demand)
            .Select(area => area.Demand > 0 ? $"{area.Label} with {Words.Number(area.Demand)}" : area.Label);
        return $"{Words.Count(unplaced.Count, "row")} of {region.Layer.Source.Name} {fate} left out of the plan, "
            + $"with a demand of {Words.Number(region.UnplacedDemand)}: {Words.List(labels)}.";
    }

    private static BadInputException NoRows(Layer layer) =>
        new($"{layer.Source.Name} has no polygons or points: it has no rows. Check that it is the right file.");

    private static BadInputException NoDemand(DemandReading demand)
    {
        var field = demand.Field ?? "the count";
        return new(
            $"There is no demand: {field} is zero or missing for every area. "
                + "Choose another field with --demand, or give --equal-demand."
        );
    }
}
