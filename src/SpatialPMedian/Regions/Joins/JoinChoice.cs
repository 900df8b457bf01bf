using SpatialPMedian.Input;
using SpatialPMedian.Regions.Fields;

namespace SpatialPMedian.Regions.Joins;

/// <summary>
/// Chooses the field of the areas and the column of a table that hold the same ids, by their values. Every likely
/// pair is tried. Small numbers match each other by chance, so they yield to better evidence; where two pairs are left
/// that give the areas different rows, the user is asked.
/// </summary>
internal static class JoinChoice
{
    /// <summary>A pair is a rival to the best if it has this share of its matches.</summary>
    private const double RivalShare = 0.75;

    public static Pairing Choose(Layer areas, List<KeyColumn> areaColumns, Layer table, int demandField, Run run)
    {
        var rivals = Rivals(Fitting(areaColumns, KeyCandidates.OfTable(table, demandField, areas)));
        if (rivals.Count == 0)
            return ByName(areas, table, demandField);

        var chosen = Likeliest(rivals);
        if (rivals.Find(rival => !chosen.AgreesWith(rival)) is { } other)
            throw TwoWays(chosen, other);

        // The id that inspect suggests for the areas alone may be a row number.
        var wasRowNumberGiven = (chosen.OfAreas.IsRowNumber || chosen.OfTable.IsRowNumber) && !chosen.IsOnARowNumber;
        if (wasRowNumberGiven && Unasked(areas, table, demandField) is { } better && !chosen.AgreesWith(better))
            run.Warn("row-number-join", GivenRowNumber(chosen, better));
        Tell(chosen, run);
        return chosen;
    }

    /// <summary>
    /// The join that the values suggest, whatever the user named; null if it would be on a row number.
    /// </summary>
    public static Pairing? Unasked(Layer areas, Layer table, int demandField)
    {
        static Layer WithNoId(Layer layer) =>
            layer with
            {
                Source = layer.Source with { File = layer.Source.File with { Id = null } },
            };

        areas = WithNoId(areas);
        table = WithNoId(table);
        var fitting = Fitting(KeyCandidates.OfAreas(areas, table), KeyCandidates.OfTable(table, demandField, areas));
        var rivals = Rivals(fitting).FindAll(pair => !pair.IsOnARowNumber);
        return rivals.Count == 0 ? null : Likeliest(rivals);
    }

    /// <summary>The best reading of each pair of fields that fits, those with most matches first.</summary>
    private static List<Pairing> Fitting(List<KeyColumn> areaColumns, List<KeyColumn> tableColumns) =>
        [
            .. areaColumns
                .SelectMany(ofAreas => tableColumns.Select(ofTable => new Pairing(ofAreas, ofTable)))
                .Where(pair => pair.Fits && IsFair(pair))
                .OrderByDescending(pair => pair.MatchCount)
                .DistinctBy(pair => (pair.OfAreas.Field, pair.OfTable.Field)),
        ];

    // Bared on both sides, E01000001 would be W01000001.
    private static bool IsFair(Pairing pair)
    {
        if (pair.IsAsStored)
            return true;
        return (pair.OfAreas.IsAsStored || pair.OfTable.IsAsStored) && !pair.IsOnARowNumber;
    }

    /// <summary>The pairs that nothing speaks against, in the same order.</summary>
    private static List<Pairing> Rivals(List<Pairing> fitting)
    {
        var pairs = fitting.FindAll(pair => 2 * pair.MatchCount >= fitting[0].MatchCount);
        if (pairs.Exists(pair => !pair.IsOnARowNumber))
            pairs.RemoveAll(pair => pair.IsOnARowNumber);

        // Names and long codes don't match by chance, so even where some are misspelt they show which numbers do.
        if (pairs.Find(pair => !pair.MayBeChance) is { } witness)
        {
            bool IsWeak(Pairing pair) => pair.MayBeChance && (!pair.HasOneName || IsBareRowCount(pair));
            pairs.RemoveAll(pair => IsWeak(pair) && !pair.AgreesWith(witness));
        }

        var rivals = pairs.FindAll(pair => pair.MatchCount >= RivalShare * pairs[0].MatchCount);
        var namesakes = rivals.FindAll(pair => pair.HasOneName);
        return rivals.FindAll(pair => pair.HasOneName || !namesakes.Exists(pair.SharesASideWith));
    }

    private static Pairing Likeliest(List<Pairing> rivals)
    {
        static FieldChoice.IdKind KindOf(Pairing pair) => FieldChoice.KindOf(pair.OfAreas.Layer, pair.OfAreas.Field);

        return rivals
            .OrderByDescending(pair => pair.HasOneName && KindOf(pair) == FieldChoice.IdKind.NamedAsAnId)
            .ThenByDescending(pair => pair.MatchCount)
            .ThenByDescending(pair => pair.HasOneName)
            .ThenBy(IsBareRowCount)
            .ThenBy(KindOf)
            .First();
    }

    private static bool IsBareRowCount(Pairing pair) =>
        FieldChoice.IsAutomatic(new(pair.OfAreas.Name)) && pair.MayBeChance && pair.CountsRows;

    /// <summary>
    /// Where no values fit, the names still say what was meant, and the join then says what is wrong.
    /// </summary>
    private static Pairing ByName(Layer areas, Layer table, int demandField)
    {
        var key = table.Source.File.Id;
        var idField = IdFieldByName(areas, table) ?? throw NoField(areas, table);
        var keyField = table.Find(key ?? areas.Fields[idField]) ?? throw NoColumn(table, areas, idField, demandField);
        return new(new(areas, idField), new(table, keyField));
    }

    private static int? IdFieldByName(Layer areas, Layer table)
    {
        if (areas.Source.File.Id is not null)
            return FieldChoice.Id(areas);
        if (table.Source.File.Id is { } key)
            return areas.Find(key);

        var shared = FieldChoice.UniqueFields(areas).Where(field => table.Find(areas.Fields[field]) is not null);
        return shared.FirstOrNull() ?? FieldChoice.Id(areas);
    }

    private static void Tell(Pairing pair, Run run)
    {
        var fact =
            $"{pair.OfTable.Layer.Source.Name} is joined by its column {Words.Quote(pair.OfTable.Name)} "
            + $"to the areas' {Words.Printable(pair.OfAreas.Name)}";
        var isAnyGiven = (pair.OfAreas.Layer.Source.File.Id ?? pair.OfTable.Layer.Source.File.Id) is not null;
        if (pair.IsOnARowNumber || (!isAnyGiven && !pair.HasOneName && IsBareRowCount(pair)))
        {
            var doubt =
                $"{fact}. That is a row number, so it is right only if both files list the "
                + $"areas in one order. If they do, give {pair.Options}.";
            if (pair.HasOneName)
                run.Notes.Add(doubt);
            else
                run.Warn("row-number-join", doubt);
        }
        else if (!pair.IsAsStored)
        {
            var dressed = pair.OfTable.IsAsStored ? pair.OfAreas : pair.OfTable;
            var row = dressed.Layer.Features.First(row => dressed.IdOf(row) != row.Text(dressed.Field));
            run.Notes.Add(
                $"{fact}, taking {Words.Quote(row.Text(dressed.Field))} as {Words.Quote(dressed.IdOf(row))}."
            );
        }
        else if (!pair.HasOneName && pair.OfTable.Layer.Source.File.Id is null)
        {
            run.Notes.Add($"{fact}, whose values it matches. Give --demand-key to choose another column.");
        }
    }

    private static string GivenRowNumber(Pairing given, Pairing better) =>
        $"{given.Options} joins {given.OfTable.Layer.Source.Name} on a row number. Other fields match too, "
        + $"and give the areas different rows: {better.Options}";

    private static BadInputException TwoWays(Pairing one, Pairing other) =>
        new(
            $"{one.OfTable.Layer.Source.Name} can be joined to {one.OfAreas.Layer.Source.Name} in two ways, which give "
                + $"the areas different rows. Say which is right:\n  {one.Options}\n  {other.Options}"
        );

    private static BadInputException NoField(Layer areas, Layer table) =>
        new(
            $"No field of {areas.Source.Name} is known to hold the ids in {table.Source.Name}. "
                + $"Name it with --id FIELD. {areas.FieldList}"
        );

    private static BadInputException NoColumn(Layer table, Layer areas, int idField, int demandField)
    {
        var examples = Words.List(areas.Features.Take(3).Select(row => Words.Quote(row.Text(idField))));
        var mend = Unasked(areas, table, demandField) is { } pair
            ? $"Try {pair.Options}."
            : "Name the column with --demand-key, or several as --demand-key A,B where the id is split.";
        return new(
            $"{table.Source.Name} has no column {Words.Quote(areas.Fields[idField])} to join on, "
                + $"and no other holds ids such as {examples}. {mend} {table.FieldList}"
        );
    }
}
