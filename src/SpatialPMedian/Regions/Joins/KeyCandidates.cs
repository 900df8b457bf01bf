using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Regions.Fields;

namespace SpatialPMedian.Regions.Joins;

/// <summary>The columns that a join might use. Those of figures are left out: a census table has hundreds.</summary>
internal static class KeyCandidates
{
    public static List<KeyColumn> OfAreas(Layer areas, Layer table)
    {
        if (areas.Source.File.Id is { } given)
            return [.. KeyColumn.Readings(areas, areas.Field(given, "--id"))];

        var key = table.Source.File.Id;
        var idOfParts = Parts.IdField(areas);
        bool IsCandidate(int field)
        {
            var isNamesake = key is null ? table.Find(areas.Fields[field]) is not null : areas.Find(key) == field;
            if (key is not null && isNamesake)
                return true;
            if (!CouldBeKey(areas, field, takesAnyNumbers: isNamesake || key is not null))
                return false;

            // Rows that share an id become one area, which is too much to do on a mere guess.
            return isNamesake || key is not null || field == idOfParts || DistinctShare(areas, field) >= 0.9;
        }

        return Readings(areas, IsCandidate);
    }

    public static List<KeyColumn> OfTable(Layer table, int demandField, Layer areas)
    {
        if (table.Source.File.Id is { } given)
            return [.. KeyColumn.Readings(table, table.Field(given, "--demand-key"))];

        bool IsNamesake(int field) => areas.Find(table.Fields[field]) is not null;
        return Readings(table, field => field != demandField && CouldBeKey(table, field, IsNamesake(field)));
    }

    private static List<KeyColumn> Readings(Layer layer, Func<int, bool> isCandidate) =>
        [.. layer.Fields.Numbers().Where(isCandidate).SelectMany(field => KeyColumn.Readings(layer, field))];

    private static bool CouldBeKey(Layer layer, int field, bool takesAnyNumbers)
    {
        var name = new FieldName(layer.Fields[field]);
        if (FieldChoice.IsAmount(name) && !name.IsPlace)
            return false;
        if (field == 0 || name.IsId || name.IsRowNumber || name.IsPlace || !NumberColumn.IsNumeric(layer, field))
            return true;

        // Under any other name, numbers are codes if all have one length.
        var values = FieldChoice.Sample(layer).Select(row => row.Text(field)).ToList();
        if (values[0].Length >= 4 && values.TrueForAll(value => value.Length == values[0].Length))
            return true;
        return takesAnyNumbers && values.TrueForAll(IsWhole) && DistinctShare(layer, field) > 0.5;
    }

    private static bool IsWhole(string value) => IdIndex.Loose(value).All(char.IsAsciiDigit);

    private static double DistinctShare(Layer layer, int field)
    {
        var values = FieldChoice.Sample(layer).Select(row => row.Text(field)).ToList();
        return (double)values.Distinct().Count() / values.Count;
    }
}
