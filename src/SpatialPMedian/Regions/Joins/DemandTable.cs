using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions.Joins;

/// <summary>Demand from a table that is joined to the areas by id.</summary>
internal sealed record DemandTable(KeyColumn Key, int DemandField, KeyColumn AreaId)
{
    private const int NoArea = -1;

    private Layer Table => Key.Layer;

    private Layer Areas => AreaId.Layer;

    public static DemandTable Open(DemandSettings settings, Layer areas, Run run)
    {
        var file = settings.Table!;
        var source = new Source(file, "demand-table")
        {
            Expected = [.. CompoundKey.Names(file.Id ?? areas.Source.File.Id), settings.Field],
        };
        try
        {
            var table = LayerReader.Read(source, Wanted.Table, run);
            var demandField = OwnDemand.Field(settings, table, run);
            var areaColumns = KeyCandidates.OfAreas(areas, table);
            table = CompoundKey.ForTable(table, areaColumns);
            var pair = JoinChoice.Choose(areas, areaColumns, table, demandField, run);
            return new(pair.OfTable, demandField, pair.OfAreas);
        }
        catch (BadInputException)
        {
            Transposition.Check(file, areas, run);
            throw;
        }
    }

    public DemandReading Join(List<Area> areas, Run run)
    {
        // Rows are matched against every id in the file, so those of areas that --where left out are not strays.
        var ids = areas.ConvertAll(area => AreaId.IdIn(area.Id));
        var index = new IdIndex(ids.Concat(Areas.Unfiltered.Select(AreaId.IdOf).Where(id => id != "")));
        var matches = Table.Features.ToLookup(row => index.Find(Key.IdOf(row)) ?? NoArea);
        if (!areas.Numbers().Any(matches.Contains))
            throw NoMatch(areas);

        var numbers = new NumberColumn(Table, isCount: true, DemandField);
        var reading = DemandReading.Blank(Table, DemandField, areas.Count);
        List<Area> repeated = [];
        foreach (var (k, area) in areas.Index())
        {
            var rows = OwnRows(ids[k], [.. matches[k]]);
            var amounts = rows.ConvertAll(row => numbers.ReadAmount(row, $"area {area.Label}"));
            if (amounts.Distinct().Count() > 1)
                throw Conflict(area, rows, amounts);
            if (rows.Count > 1)
                repeated.Add(area);

            reading.Amounts[k] = amounts.FirstOrDefault();
            if (rows.Count == 0)
                reading.WhyMissing[area.Id] = "has no row";
            else if (amounts[0] is null)
                reading.WhyMissing[area.Id] = DemandReading.Describe(rows[0], DemandField);
        }

        if (repeated.Count > 0)
            run.Warn("repeated-id", Repeats(repeated));
        if (matches.Contains(NoArea))
            run.Warn("unmatched-rows", Unmatched([.. matches[NoArea]]));
        return reading;
    }

    // Beside the area's own id, one that differs in leading zeros is another area's.
    private List<Feature> OwnRows(string id, List<Feature> rows)
    {
        if (!rows.Exists(row => Key.IdOf(row) == id))
            return rows;
        return rows.FindAll(row => Layer.Fold(Key.IdOf(row)) == Layer.Fold(id));
    }

    private string Repeats(List<Area> areas) =>
        $"{Table.Source.Name} repeats {Words.Count(areas.Count, "id")} with the same demand, "
        + $"which is counted once: {Area.List(areas)}.";

    private string Unmatched(List<Feature> rows)
    {
        var fate = rows.Count == 1 ? "matches no area and is" : "match no area and are";
        var keys = rows.Select(row => row.Text(Key.Field) == "" ? $"line {row.Row}" : Words.Quote(row.Text(Key.Field)));
        return $"{Words.Count(rows.Count, "row")} of {Table.Source.Name} {fate} left out, "
            + $"as totals and other regions should be: {Words.List(keys.Distinct(), 5)}.";
    }

    private BadInputException NoMatch(List<Area> areas)
    {
        var keys = Table.Features.Select(row => row.Text(Key.Field)).ToList();
        var someIds = Words.List(areas.Take(3).Select(area => Words.Quote(area.Id)));
        var someKeys = Words.List(keys.Distinct().Take(3).Select(Words.Quote));
        var fact =
            $"No id in {Areas.Source.Name} matches a row of {Table.Source.Name}. "
            + $"{AreaId.Name} has {someIds}, "
            + $"but column {Words.Quote(Key.Name)} has {someKeys}.";
        if (keys.Exists(IdIndex.IsRoundedOff))
        {
            return new(
                $"{fact} A spreadsheet has rounded these ids off. "
                    + "Download the table again, and don't save it from the spreadsheet."
            );
        }

        var hint = JoinChoice.Unasked(Areas, Table, DemandField) is { } pair ? $", perhaps {pair.Options}" : "";
        return new($"{fact} Choose fields that hold the same ids with --id and --demand-key{hint}.");
    }

    private BadInputException Conflict(Area area, List<Feature> rows, List<double?> amounts)
    {
        var values = Words.List(amounts.Select(amount => amount is { } known ? Words.Number(known) : "missing"));
        var lines = Words.List(rows.Select(row => $"{row.Row}"));
        var fact = $"{Table.Source.Name} has {rows.Count} rows for area {area.Label} ({values}), on lines {lines}.";
        if (ColumnToChooseBy(rows) is not { } column)
        {
            return new(
                $"{fact} Nothing tells them apart, so --demand-where can't choose. "
                    + "Remove or add up the rows in the table."
            );
        }

        var filter = Shells.Argument($"{Table.Fields[column]}={rows[0].Text(column)}");
        return new(
            $"{fact} They differ in column {Words.Quote(Table.Fields[column])}.\n"
                + $"Choose one, for example: --demand-where {filter}"
        );
    }

    /// <summary>Of the columns that tell these rows apart, the one with fewest values in the whole table.</summary>
    private int? ColumnToChooseBy(List<Feature> rows) =>
        Table
            .Fields.Numbers()
            .Where(field => field != DemandField && rows.DistinctBy(row => row.Text(field)).Count() > 1)
            .OrderBy(field => Table.Features.DistinctBy(row => row.Text(field)).Count())
            .FirstOrNull();
}
