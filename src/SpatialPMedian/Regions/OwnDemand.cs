using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Demand from a field of the areas' own rows.</summary>
internal static class OwnDemand
{
    public static DemandReading Read(DemandSettings settings, Layer layer, List<Area> areas, Run run)
    {
        var field = Field(settings, layer, run);
        var (numbers, compared) = (
            new NumberColumn(layer, isCount: true, field),
            Enumerable
                .Range(0, layer.Fields.Count)
                .Where(other => other == field || !FieldChoice.IsAutomatic(layer.Fields[other]))
                .ToList()
        );
        var reading = new DemandReading(layer.Fields[field], new double?[areas.Count]) { Source = layer.Source.Name };
        List<Area> summed = [],
            copied = [],
            partial = [];
        foreach (var (k, area) in areas.Index())
        {
            var amounts = area.Rows.ToDictionary(row => row.Row, row => numbers.ReadAmount(row, $"area {area.Label}"));
            var distinct = area.Rows.Count == 1 ? area.Rows : Distinct(area.Rows, compared, field);
            if (area.Rows.Count > 1)
                (distinct.Count > 1 ? summed : copied).Add(area);
            // One part with no figure leaves the whole without one, unless the user has said that missing is zero.
            var gap = area.Rows.FirstOrDefault(row => amounts[row.Row] is null);
            var isPartial =
                gap is not null && settings.CountsMissingAsZero && amounts.Values.Any(amount => amount is not null);
            reading.Amounts[k] = gap is null || isPartial ? distinct.Sum(row => amounts[row.Row] ?? 0) : null;
            if (isPartial)
                partial.Add(area);
            else if (gap is not null)
                reading.WhyMissing[area.Id] = DemandReading.Describe(gap, field);
        }
        if (summed.Count > 0)
            run.Warn("repeated-id", $"{Repeats(layer, summed)} The rows differ, so their demand is summed.");
        if (copied.Count > 0)
        {
            run.Warn(
                "repeated-id",
                $"{Repeats(layer, copied)} The rows are copies of each other, so their demand is counted once."
            );
        }

        if (partial.Count > 0)
        {
            run.Warn(
                "missing-demand",
                $"Some rows of {Words.Count(partial.Count, "area")} have no {layer.Fields[field]} and count as zero: {Words.List(partial.Select(area => area.Label))}."
            );
        }

        return reading;
    }

    public static string Repeats(Layer layer, List<Area> areas) =>
        $"{Words.Count(areas.Count, "id")} in {layer.Source.Name} {(areas.Count == 1 ? "is" : "are")} on several rows, taken as parts of one area: {Words.List(areas.Select(area => area.Label))}.";

    /// <summary>The field given, or the single one that plainly holds population.</summary>
    public static int Field(DemandSettings settings, Layer layer, Run run)
    {
        if (settings.Field is { } given)
            return layer.Field(given, "--demand");
        if (FieldChoice.Populations(layer) is [var only])
        {
            run.Notes.Add(
                $"Demand is taken from {Words.Printable(layer.Fields[only])}. Give --demand to choose another field."
            );
            return only;
        }
        var numeric = FieldChoice.NumericFields(layer).Select(field => Words.Printable(layer.Fields[field])).ToList();
        throw new BadInputException(
            numeric.Count > 0
                ? $"Say which field of {layer.Source.Name} holds the demand, with --demand FIELD, or give --equal-demand. Its numeric fields are: {Words.List(numeric, 80)}."
                : $"{layer.Source.Name} has no numeric field to take demand from. Join one with --demand-table FILE and --demand FIELD, or give --equal-demand. {layer.FieldList}"
        );
    }

    // A copy says the same as an earlier row in every field, or has its very shape and demand.
    private static List<Feature> Distinct(IReadOnlyList<Feature> rows, List<int> fields, int demand) =>
        [
            .. rows.DistinctBy(row => string.Join('\0', fields.Select(row.Text)))
                .DistinctBy(row => (row.Geometry as IPolygonal ?? (object)row.Row, row.Text(demand))),
        ];
}
