using System.Text.RegularExpressions;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Regions.Fields;

/// <summary>Chooses the field that identifies each row, when the user names none.</summary>
internal static partial class FieldChoice
{
    private const int LongestId = 100;
    private const int SampleRows = 2000;

    /// <summary>What a field's name and values say of it as an id, the likeliest first.</summary>
    public enum IdKind
    {
        NamedAsAnId,
        Text,
        NumberOfAPlace,
        RowNumber,
        OtherNumber,
    }

    /// <summary>The field given, else one that is filled in and unique, else null for the row number.</summary>
    public static int? Id(Layer layer, params string?[] otherUses)
    {
        if (layer.Source.File.Id is { } given)
            return layer.Field(given, layer.Source.Option("id"));

        var taken = otherUses.OfType<string>().Select(layer.Find).ToList();
        return UniqueFields(layer).Where(field => !taken.Contains(field)).FirstOrNull();
    }

    /// <summary>The fields that could be ids, the likeliest first.</summary>
    public static IEnumerable<int> UniqueFields(Layer layer) =>
        layer
            .Fields.Numbers()
            .Where(field => !IsAmount(new(layer.Fields[field])))
            .OrderBy(field => KindOf(layer, field))
            .Where(field => IsUnique(layer, field));

    public static IEnumerable<int> NumericFields(Layer layer) =>
        layer.Fields.Numbers().Where(field => NumberColumn.IsNumeric(layer, field));

    /// <summary>Enough rows to learn what kind of values a field holds.</summary>
    public static IEnumerable<Feature> Sample(Layer layer) => layer.Features.Take(SampleRows);

    public static bool IsAmount(FieldName name) => name.IsMeasure || PopulationField.MayBeEveryone(name);

    /// <summary>True for a field that a GIS fills in, and that differs even between copies of a row.</summary>
    public static bool IsAutomatic(FieldName name) => name.IsRowNumber || name.IsMeasure || name.Bare == "id";

    /// <summary>True where each row's value is one more than that of the row before.</summary>
    public static bool CountsRows(Layer layer, int field)
    {
        var values = layer.Unfiltered.Take(SampleRows).Select(row => row.Text(field)).ToList();
        return long.TryParse(values[0], out var first)
            && first is 0 or 1
            && values.Index().All(value => value.Item == $"{first + value.Index}");
    }

    public static IdKind KindOf(Layer layer, int field)
    {
        var name = new FieldName(layer.Fields[field]);
        if (name.IsRowNumber)
            return IdKind.RowNumber;
        if (name.IsId)
            return IdKind.NamedAsAnId;

        var isText = layer.Features[0][field] is string && !NumberColumn.IsNumeric(layer, field);
        if (isText)
            return IdKind.Text;
        return name.IsPlace ? IdKind.NumberOfAPlace : IdKind.OtherNumber;
    }

    private static bool IsUnique(Layer layer, int field)
    {
        var seen = new HashSet<string>();
        return layer.Features.All(row => CouldBeId(row, field) && seen.Add(row.Text(field)));
    }

    private static bool CouldBeId(Feature row, int field)
    {
        if (row[field] is double number && !double.IsInteger(number))
            return false;

        var text = row.Text(field);
        return text.Length is > 0 and <= LongestId && !Fraction().IsMatch(text);
    }

    [GeneratedRegex(@"^-?[0-9]{1,6}[.,][0-9]+$")]
    private static partial Regex Fraction();
}
