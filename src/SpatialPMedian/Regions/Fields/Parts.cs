using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Regions.Fields;

/// <summary>
/// Many files have a row for each polygon of an area, with the area's figures copied to each. Such rows differ only in
/// what belongs to the polygon.
/// </summary>
internal static class Parts
{
    /// <summary>The fields that say something of an area, rather than of one row or polygon.</summary>
    public static List<int> FieldsOfTheWhole(Layer layer) =>
        [.. layer.Fields.Numbers().Where(field => !IsOfTheRow(layer, field))];

    public static bool AreAlike(IEnumerable<Feature> rows, List<int> fields) =>
        fields.TrueForAll(field => rows.DistinctBy(row => row.Text(field)).Count() == 1);

    /// <summary>True for a field whose values keep in step with the sizes of the rows' shapes, in any unit.</summary>
    public static bool FollowsSize(IReadOnlyList<Feature> rows, int field)
    {
        var amounts = rows.Select(row => Numerals.Parse(row.Text(field), DecimalMark.Point) ?? double.NaN).ToList();
        bool Follows(Func<Geometry, double> size)
        {
            var ratios = rows.Select((row, k) => row.Geometry is null ? double.NaN : amounts[k] / size(row.Geometry));
            return ratios.All(ratio => ratio > 0 && double.IsFinite(ratio)) && ratios.Max() < 1.05 * ratios.Min();
        }

        return Follows(shape => shape.Area) || Follows(shape => shape.Length);
    }

    /// <summary>
    /// Fields that could say which area a row is a part of: some values repeat. The finest come first.
    /// </summary>
    public static IEnumerable<int> SharedIds(Layer layer)
    {
        int DistinctCount(int field) => layer.Features.DistinctBy(row => row.Text(field)).Count();
        return layer
            .Fields.Numbers()
            .Select(field => (Field: field, Name: new FieldName(layer.Fields[field])))
            .Where(column => column.Name.IsId || NameField.SoundsLikeOne(column.Name))
            .Where(column => !column.Name.IsMeasure && layer.Features.All(row => row.Text(column.Field) != ""))
            .Select(column => (column.Field, column.Name, Count: DistinctCount(column.Field)))
            .Where(column => column.Count > 1 && column.Count < layer.Features.Count)
            .OrderByDescending(column => column.Count)
            .ThenByDescending(column => column.Name.IsId)
            .Select(column => column.Field);
    }

    /// <summary>
    /// The field that seems to identify areas which are drawn in parts: the rows that share a value are alike. Many
    /// areas must be in one piece, or the cells of a grid would pass for the parts of their district.
    /// </summary>
    public static int? IdField(Layer layer)
    {
        var fields = FieldsOfTheWhole(layer);
        bool GroupsCopies(int field)
        {
            var groups = layer.Features.GroupBy(row => row.Text(field)).ToList();
            return 3 * groups.Count(rows => rows.Count() == 1) >= groups.Count
                && groups.TrueForAll(rows => AreAlike(rows, fields));
        }

        return SharedIds(layer).Take(1).Where(GroupsCopies).FirstOrNull();
    }

    private static bool IsOfTheRow(Layer layer, int field)
    {
        var name = new FieldName(layer.Fields[field]);
        if (FieldChoice.IsAutomatic(name) || (name.IsId && FieldChoice.CountsRows(layer, field)))
            return true;
        return name.DescribesShape && NumberColumn.IsNumeric(layer, field);
    }
}
