using System.Text.RegularExpressions;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Regions;

/// <summary>The fields to take when the user names none.</summary>
internal static partial class FieldChoice
{
    private const int LongestId = 100;

    /// <summary>What a field's name and values say of it as an id, the likeliest first.</summary>
    private enum IdKind
    {
        NamedAsAnId,
        Text,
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
            .Where(field => !IsPopulation(layer.Fields[field]) && !Measure().IsMatch(Words.Bare(layer.Fields[field])))
            .OrderBy(field => KindOf(layer, field))
            .Where(field => IsUnique(layer, field));

    public static int? Name(Layer layer) =>
        layer.Source.File.Name is { } given
            ? layer.Field(given, layer.Source.Option("name"))
            : layer.FindAny("name", "areaname", "stationname", "facilityname", "sitename");

    /// <summary>The numeric fields whose names plainly say that they count everyone.</summary>
    public static List<int> Populations(Layer layer) =>
        [.. NumericFields(layer).Where(field => IsPopulation(layer.Fields[field]))];

    public static IEnumerable<int> NumericFields(Layer layer) =>
        layer.Fields.Numbers().Where(field => NumberColumn.IsNumeric(layer, field));

    /// <summary>True for a field that a GIS fills in, and that differs even between copies of a row.</summary>
    public static bool IsAutomatic(string name)
    {
        var bare = Words.Bare(name);
        return RowNumber().IsMatch(bare) || Measure().IsMatch(bare) || bare == "id";
    }

    private static IdKind KindOf(Layer layer, int field)
    {
        var name = layer.Fields[field];
        if (RowNumber().IsMatch(Words.Bare(name)))
            return IdKind.RowNumber;
        if (IdName().IsMatch(name))
            return IdKind.NamedAsAnId;

        var isText = layer.Features[0][field] is string && !NumberColumn.IsNumeric(layer, field);
        return isText ? IdKind.Text : IdKind.OtherNumber;
    }

    private static bool IsPopulation(string name) => Population().IsMatch(Words.Bare(name));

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

    [GeneratedRegex(
        "^(?:(?:total|tot|resident)?(?:pop|popn|population|persons|people|residents|inhabitants)(?:total|tot)?"
            + "|usualres|allages|demand|aantalinwoners|inwoners|einwohner|ewz|jinko"
            + "|poblaci[oó]n|popula[cç][aã]o|popolazione)(?:[0-9]{1,2}|(?:19|20)[0-9]{2})?$"
    )]
    private static partial Regex Population();

    [GeneratedRegex("(id|code|cd|key|fips|no|num)[0-9_ ]*$", RegexOptions.IgnoreCase)]
    private static partial Regex IdName();

    [GeneratedRegex("^(fid|ogcfid|objectid|oid|gid|globalid|field)[0-9]*$")]
    private static partial Regex RowNumber();

    [GeneratedRegex(
        "^(shape|st)(area|leng|perim)|^(area|perimeter|x|y|lon|long|lat|longitude|latitude|easting|northing)$"
    )]
    private static partial Regex Measure();

    [GeneratedRegex(@"^-?[0-9]{1,6}[.,][0-9]+$")]
    private static partial Regex Fraction();
}
