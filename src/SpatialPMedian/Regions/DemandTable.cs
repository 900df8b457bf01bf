using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Demand from a table that is joined to the areas by id.</summary>
internal sealed record DemandTable(Layer Table, int KeyField, int DemandField, Layer Areas, int AreaIdField)
{
    public static DemandTable Open(DemandSettings settings, Layer areas, Run run)
    {
        var key = settings.Table!.Id;
        var table = LayerReader.Read(
            new(settings.Table, "demand-table") { Expected = [key ?? areas.Source.File.Id, settings.Field] },
            Wanted.Table,
            run
        );
        var demand = OwnDemand.Field(settings, table, run);
        var idField =
            areas.Source.File.Id is not null ? FieldChoice.Id(areas)
            : key is not null ? areas.Find(key) ?? Matching(areas, table, table.Field(key, "--demand-key"))
            : FieldChoice
                .UniqueFields(areas)
                .Cast<int?>()
                .FirstOrDefault(field => table.Find(areas.Fields[field!.Value]) is not null)
                ?? FieldChoice.Id(areas);
        if (idField is not { } id)
        {
            throw new BadInputException(
                $"No field of {areas.Source.Name} is known to hold the ids in {table.Source.Name}. Name it with --id FIELD. {areas.FieldList}"
            );
        }

        var keyField = key is not null
            ? table.Field(key, "--demand-key")
            : table.Find(areas.Fields[id])
                ?? throw new BadInputException(
                    $"{table.Source.Name} has no column {Words.Quote(areas.Fields[id])} to join on. Name the one that holds the areas' ids with --demand-key{Hint(table, areas, id)}. {table.FieldList}"
                );
        return new(table, keyField, demand, areas, id);
    }

    public DemandReading Join(List<Area> areas, Run run)
    {
        // Rows are matched against every id in the file, so those of areas that --where left out are not strays.
        var ids = areas
            .Select(area => area.Id)
            .Concat(Areas.Unfiltered.Select(row => row.Text(AreaIdField)))
            .Where(id => id.Length > 0)
            .Distinct()
            .ToList();
        var index = new IdIndex(ids);
        var matches = Table.Features.ToLookup(row => index.Find(row.Text(KeyField)) ?? -1);
        if (!Enumerable.Range(0, areas.Count).Any(matches.Contains))
            throw NoMatch(areas);

        var numbers = new NumberColumn(Table, isCount: true, DemandField);
        var reading = new DemandReading(Table.Fields[DemandField], new double?[areas.Count])
        {
            Source = Table.Source.Name,
        };
        List<Area> repeated = [];
        foreach (var (k, area) in areas.Index())
        {
            // Beside the area's own id, one that differs in leading zeros is another area's.
            var rows = matches[k].Any(row => row.Text(KeyField) == area.Id)
                ? matches[k].Where(row => Layer.Fold(row.Text(KeyField)) == Layer.Fold(area.Id)).ToList()
                : [.. matches[k]];
            var amounts = rows.ConvertAll(row => numbers.ReadAmount(row, $"area {area.Label}"));
            if (amounts.Distinct().Count() > 1)
                throw Conflict(area, rows, amounts);
            if (rows.Count > 1)
                repeated.Add(area);
            if ((reading.Amounts[k] = amounts.FirstOrDefault()) is null)
            {
                reading.WhyMissing[area.Id] =
                    rows.Count == 0 ? "has no row" : DemandReading.Describe(rows[0], DemandField);
            }
        }
        if (repeated.Count > 0)
        {
            run.Warn(
                "repeated-id",
                $"{Table.Source.Name} repeats {Words.Count(repeated.Count, "id")} with the same demand, which is counted once: {Words.List(repeated.Select(area => area.Label))}."
            );
        }

        if (matches[-1].ToList() is { Count: > 0 } strays)
        {
            run.Warn(
                "unmatched-rows",
                $"{Words.Count(strays.Count, "row")} of {Table.Source.Name} match{(strays.Count == 1 ? "es" : "")} no area and {(strays.Count == 1 ? "is" : "are")} left out, as totals and other regions should be: "
                    + $"{Words.List(strays.Select(row => row.Text(KeyField) is { Length: > 0 } id ? Words.Quote(id) : $"line {row.Row}").Distinct(), 5)}."
            );
        }
        return reading;
    }

    /// <summary>The field of one layer whose values are most often among those of another's field, if any are.</summary>
    private static int? Matching(Layer layer, Layer other, int otherField)
    {
        var index = new IdIndex(other.Features.Select(row => row.Text(otherField)));
        var counts = Enumerable
            .Range(0, layer.Fields.Count)
            .Select(field =>
                layer.Features.Take(50_000).Select(row => index.Find(row.Text(field))).OfType<int>().Distinct().Count()
            )
            .ToList();
        return
            counts.Count > 0
            && counts.Max() > Math.Min(50_000, Math.Min(layer.Features.Count, other.Features.Count)) / 2
            ? counts.IndexOf(counts.Max())
            : null;
    }

    private static string Hint(Layer table, Layer areas, int idField) =>
        Matching(table, areas, idField) is { } field
            ? $", perhaps --demand-key {Words.Argument(table.Fields[field])}"
            : "";

    private BadInputException NoMatch(List<Area> areas)
    {
        var keys = Table.Features.Select(row => row.Text(KeyField)).ToList();
        return new(
            $"No id in {Areas.Source.Name} matches a row of {Table.Source.Name}. {Areas.Fields[AreaIdField]} has {Words.List(areas.Take(3).Select(area => Words.Quote(area.Id)))}, "
                + $"but column {Words.Quote(Table.Fields[KeyField])} has {Words.List(keys.Distinct().Take(3).Select(Words.Quote))}. "
                + (
                    keys.Exists(IdIndex.IsRoundedOff)
                        ? "A spreadsheet has rounded these ids off. Download the table again, and don't save it from the spreadsheet."
                        : $"Choose fields that hold the same ids with --id and --demand-key{Hint(Table, Areas, AreaIdField)}."
                )
        );
    }

    private BadInputException Conflict(Area area, List<Feature> rows, List<double?> amounts)
    {
        // The column to choose by tells these rows apart with few values in the whole table.
        var column = Enumerable
            .Range(0, Table.Fields.Count)
            .Where(field => field != DemandField && rows.DistinctBy(row => row.Text(field)).Count() > 1)
            .OrderBy(field => Table.Features.DistinctBy(row => row.Text(field)).Count())
            .Cast<int?>()
            .FirstOrDefault();
        var values = Words.List(amounts.Select(amount => amount is { } known ? Words.Number(known) : "missing"));
        return new(
            $"{Table.Source.Name} has {rows.Count} rows for area {area.Label} ({values}), on lines {Words.List(rows.Select(row => $"{row.Row}"))}. "
                + (
                    column is { } by
                        ? $"They differ in column {Words.Quote(Table.Fields[by])}.\nChoose one, for example: --demand-where {Words.Argument($"{Table.Fields[by]}={rows[0].Text(by)}")}"
                        : "Nothing tells them apart, so --demand-where can't choose. Remove or add up the rows in the table."
                )
        );
    }
}
