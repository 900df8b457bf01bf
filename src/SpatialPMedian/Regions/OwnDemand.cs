using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Regions.Fields;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Demand from a field of the areas' own rows.</summary>
internal static class OwnDemand
{
    public static DemandReading Read(DemandSettings settings, Layer layer, List<Area> areas, Run run)
    {
        var field = Field(settings, layer, run);
        var numbers = new NumberColumn(layer, isCount: true, field);
        var compared = layer
            .Fields.Numbers()
            .Where(other => other == field || !FieldChoice.IsAutomatic(new(layer.Fields[other])))
            .ToList();
        var withOneFigure = WithOneFigureOnEachPart(layer, areas, field);

        var reading = DemandReading.Blank(layer, field, areas.Count);
        List<Area> summed = [];
        List<Area> copied = [];
        List<Area> partial = [];
        foreach (var (k, area) in areas.Index())
        {
            var amounts = area.Rows.ToDictionary(row => row.Row, row => numbers.ReadAmount(row, $"area {area.Label}"));
            var isOneFigure = area.Rows.Count == 1 || withOneFigure.Contains(area.Id);
            var distinct = isOneFigure ? [area.Rows[0]] : Distinct(area.Rows, compared, field);
            if (distinct.Count > 1)
                summed.Add(area);
            else if (area.Rows.Count > 1)
                copied.Add(area);

            // One part with no figure leaves the whole without one, unless the user has said that missing is zero.
            var gap = area.Rows.FirstOrDefault(row => amounts[row.Row] is null);
            var countsTheRest = settings.CountsMissingAsZero && amounts.Values.Any(amount => amount is not null);
            if (gap is not null && !countsTheRest)
            {
                reading.WhyMissing[area.Id] = DemandReading.Describe(gap, field);
                continue;
            }

            reading.Amounts[k] = distinct.Sum(row => amounts[row.Row] ?? 0);
            if (gap is not null)
                partial.Add(area);
        }

        WarnOfRepeats(layer, summed, "The rows differ, so their demand is summed.", run);
        WarnOfRepeats(layer, copied, "The rows are copies of each other, so their demand is counted once.", run);
        if (partial.Count > 0)
            run.Warn("missing-demand", PartlyMissing(layer.Fields[field], partial));
        return reading;
    }

    public static void WarnOfRepeats(Layer layer, List<Area> areas, string whatWasDone, Run run)
    {
        if (areas.Count == 0)
            return;

        var are = areas.Count == 1 ? "is" : "are";
        run.Warn(
            "repeated-id",
            $"{Words.Count(areas.Count, "id")} in {layer.Source.Name} {are} on several rows, "
                + $"taken as parts of one area: {Area.List(areas)}. {whatWasDone}"
        );
    }

    /// <summary>The field given, or the single one that plainly holds population.</summary>
    public static int Field(DemandSettings settings, Layer layer, Run run)
    {
        if (settings.Field is { } given)
            return layer.Field(given, "--demand");

        var population = PopulationField.In(layer);
        if (population.Plain is not { } plain)
            throw NoPlainField(layer, population);

        var name = Words.Printable(layer.Fields[plain]);
        run.Notes.Add($"Demand is taken from {name}. Give --demand to choose another field.");
        return plain;
    }

    /// <summary>
    /// The ids of the areas whose whole demand was copied to each part. Their rows differ only in measures of their
    /// own shapes; or they differ in anything, but the figure is the same too often for chance.
    /// </summary>
    private static HashSet<string> WithOneFigureOnEachPart(Layer layer, List<Area> areas, int demand)
    {
        const int TooManyForChance = 3;
        bool HasDemand(Area area) => area.Rows.Any(row => row.Text(demand) is not ("" or "0"));
        var inParts = areas.FindAll(area => area.Rows.Count > 1 && HasDemand(area));
        var sameOnEach = inParts.FindAll(area => Parts.AreAlike(area.Rows, [demand]));

        // Where most parts have figures of their own, two that are equal are a coincidence.
        if (sameOnEach.Count == 0 || 2 * sameOnEach.Count < inParts.Count)
            return [];

        var figureCount = sameOnEach.DistinctBy(area => area.Rows[0].Text(demand)).Count();
        var isTheRule = sameOnEach.Count == inParts.Count && figureCount >= TooManyForChance;
        var ofTheWhole = Parts.FieldsOfTheWhole(layer);
        bool DiffersOnlyInShape(Area area) =>
            Parts.AreAlike(area.Rows, ofTheWhole.FindAll(field => !Parts.FollowsSize(area.Rows, field)));
        return [.. sameOnEach.Where(area => isTheRule || DiffersOnlyInShape(area)).Select(area => area.Id)];
    }

    // A copy says the same as an earlier row in every field, or has its very shape and demand.
    private static List<Feature> Distinct(IReadOnlyList<Feature> rows, List<int> fields, int demand)
    {
        object ShapeOrRow(Feature row) => row.Geometry is IPolygonal ? row.Geometry : row.Row;

        var differing = rows.DistinctBy(row => string.Join('\0', fields.Select(row.Text)));
        return [.. differing.DistinctBy(row => (ShapeOrRow(row), row.Text(demand)))];
    }

    private static string PartlyMissing(string field, List<Area> areas) =>
        $"Some rows of {Words.Count(areas.Count, "area")} have no {field} and count as zero: {Area.List(areas)}.";

    private static BadInputException NoPlainField(Layer layer, PopulationField population)
    {
        var numeric = FieldChoice.NumericFields(layer).Select(field => Words.Printable(layer.Fields[field])).ToList();
        if (numeric.Count == 0)
        {
            return new(
                $"{layer.Source.Name} has no numeric field to take demand from. "
                    + $"Join one with --demand-table FILE and --demand FIELD, or give --equal-demand. {layer.FieldList}"
            );
        }

        var likeliest = population.Likeliest is { } field
            ? $" The likeliest is --demand {Shells.Argument(layer.Fields[field])}."
            : "";
        return new(
            $"Say which field of {layer.Source.Name} holds the demand, with --demand FIELD, or give --equal-demand. "
                + $"Its numeric fields are: {Words.List(numeric, 80)}.{likeliest}"
        );
    }
}
