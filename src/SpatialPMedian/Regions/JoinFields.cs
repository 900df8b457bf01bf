using SpatialPMedian.Input;

namespace SpatialPMedian.Regions;

/// <summary>Chooses the field of the areas and the column of a demand table that hold the same ids.</summary>
internal static class JoinFields
{
    private const int MostRowsCompared = 50_000;

    public static int OfAreas(Layer areas, Layer table) => Likeliest(areas, table) ?? throw NoField(areas, table);

    public static int OfTable(Layer table, Layer areas, int idField)
    {
        if (table.Source.File.Id is { } key)
            return table.Field(key, "--demand-key");
        return table.Find(areas.Fields[idField]) ?? throw NoColumn(table, areas, idField);
    }

    public static string Hint(Layer table, Layer areas, int idField)
    {
        if (Matching(table, areas, idField) is not { } field)
            return "";
        return $", perhaps --demand-key {Words.Argument(table.Fields[field])}";
    }

    private static int? Likeliest(Layer areas, Layer table)
    {
        if (areas.Source.File.Id is not null)
            return FieldChoice.Id(areas);
        if (table.Source.File.Id is { } key)
            return areas.Find(key) ?? Matching(areas, table, table.Field(key, "--demand-key"));

        var shared = FieldChoice.UniqueFields(areas).Where(field => table.Find(areas.Fields[field]) is not null);
        return shared.FirstOrNull() ?? FieldChoice.Id(areas);
    }

    /// <summary>The field of one layer whose values are most often among those of another's, if most are.</summary>
    private static int? Matching(Layer layer, Layer other, int otherField)
    {
        var index = new IdIndex(other.Features.Select(row => row.Text(otherField)));
        var rows = layer.Features.Take(MostRowsCompared).ToList();
        int MatchCount(int field) => rows.Select(row => index.Find(row.Text(field))).OfType<int>().Distinct().Count();

        var counts = layer.Fields.Numbers().Select(MatchCount).ToList();
        var most = counts.DefaultIfEmpty().Max();
        return most > Math.Min(rows.Count, other.Features.Count) / 2 ? counts.IndexOf(most) : null;
    }

    private static BadInputException NoField(Layer areas, Layer table) =>
        new(
            $"No field of {areas.Source.Name} is known to hold the ids in {table.Source.Name}. "
                + $"Name it with --id FIELD. {areas.FieldList}"
        );

    private static BadInputException NoColumn(Layer table, Layer areas, int idField) =>
        new(
            $"{table.Source.Name} has no column {Words.Quote(areas.Fields[idField])} to join on. "
                + $"Name the one that holds the areas' ids with --demand-key{Hint(table, areas, idField)}. "
                + table.FieldList
        );
}
