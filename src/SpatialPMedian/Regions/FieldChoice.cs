using System.Text.RegularExpressions;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Regions;

/// <summary>The fields to take when the user names none.</summary>
internal static partial class FieldChoice
{
    /// <summary>The field given, else a text or integer field that is filled in and unique, else null for the row number.</summary>
    public static int? Id(Layer layer, params string?[] otherUses)
    {
        if (layer.Source.File.Id is { } given)
            return layer.Field(given, layer.Source.Option("id"));
        return UniqueFields(layer)
            .Where(field => !otherUses.Any(name => name is not null && layer.Find(name) == field))
            .Cast<int?>()
            .FirstOrDefault();
    }

    /// <summary>The fields that could be ids, the likeliest first.</summary>
    public static IEnumerable<int> UniqueFields(Layer layer) =>
        Enumerable
            .Range(0, layer.Fields.Count)
            .Where(field => !IsPopulation(layer.Fields[field]) && !Measure().IsMatch(Words.Bare(layer.Fields[field])))
            .OrderBy(field =>
                RowNumber().IsMatch(Words.Bare(layer.Fields[field])) ? 2
                : IdName().IsMatch(layer.Fields[field]) ? 0
                : layer.Features[0][field] is string && !NumberColumn.IsNumeric(layer, field) ? 1
                : 3
            )
            .Where(field => IsUnique(layer, field));

    public static int? Name(Layer layer) =>
        layer.Source.File.Name is { } given
            ? layer.Field(given, layer.Source.Option("name"))
            : layer.FindAny("name", "areaname", "stationname", "facilityname", "sitename");

    /// <summary>The numeric fields whose names plainly say that they count everyone.</summary>
    public static List<int> Populations(Layer layer) =>
        [.. NumericFields(layer).Where(field => IsPopulation(layer.Fields[field]))];

    public static IEnumerable<int> NumericFields(Layer layer) =>
        Enumerable.Range(0, layer.Fields.Count).Where(field => NumberColumn.IsNumeric(layer, field));

    /// <summary>True for a field that a GIS fills in by itself, and that differs even between copies of a row.</summary>
    public static bool IsAutomatic(string name) =>
        Words.Bare(name) is var bare && (RowNumber().IsMatch(bare) || Measure().IsMatch(bare) || bare == "id");

    private static bool IsPopulation(string name) => Population().IsMatch(Words.Bare(name));

    private static bool IsUnique(Layer layer, int field)
    {
        var seen = new HashSet<string>();
        return layer.Features.All(row =>
            (row[field] is string or long || (row[field] is double number && double.IsInteger(number)))
            && row.Text(field) is { Length: > 0 and <= 100 } text
            && seen.Add(text)
            && !Fraction().IsMatch(text)
        );
    }

    [GeneratedRegex(
        "^(?:(?:total|tot|resident)?(?:pop|popn|population|persons|people|residents|inhabitants)(?:total|tot)?|usualres|allages|demand|aantalinwoners|inwoners|einwohner|ewz|jinko|poblaci[oó]n|popula[cç][aã]o|popolazione)(?:[0-9]{1,2}|(?:19|20)[0-9]{2})?$"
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
