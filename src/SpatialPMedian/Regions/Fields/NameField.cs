using System.Text.RegularExpressions;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Regions.Fields;

/// <summary>Chooses the field that names each area or site.</summary>
internal static partial class NameField
{
    public static int? In(Layer layer, int? idField)
    {
        if (layer.Source.File.Name is { } given)
            return layer.Field(given, layer.Source.Option("name"));
        return layer.FindAny("name", "areaname", "stationname", "facilityname", "sitename")
            ?? Likeliest(layer, idField);
    }

    public static bool SoundsLikeOne(FieldName name)
    {
        var saysName = Name().IsMatch(name.Letters) || name.Has(NameWord()) || Official().IsMatch(name.Bare);
        return (saysName || name.IsPlace) && !OfSomethingElse().IsMatch(name.Letters) && !name.Has(OtherWord());
    }

    // The name of a ward's borough is a name too, but tells few wards apart.
    private static int? Likeliest(Layer layer, int? idField)
    {
        var rows = FieldChoice.Sample(layer).ToList();
        int DistinctCount(int field) =>
            rows.Select(row => row.Text(field)).Where(text => text != "").Distinct().Count();

        var placeCount = idField is { } id ? DistinctCount(id) : rows.Count;
        var idStem = idField is null ? null : Stem(layer.Fields[idField.Value]);
        return layer
            .Fields.Numbers()
            .Where(field => SoundsLikeOne(new(layer.Fields[field])) && !NumberColumn.IsNumeric(layer, field))
            .Where(field => field != idField && 2 * DistinctCount(field) > placeCount)
            .OrderByDescending(field => Stem(layer.Fields[field]) == idStem)
            .ThenByDescending(DistinctCount)
            .FirstOrNull();
    }

    /// <summary>What WD22CD and WD22NM have in common.</summary>
    private static string Stem(string name) => CodeOrName().Replace(new FieldName(name).Bare, "");

    [GeneratedRegex("^(name|naam|nombre|nazwa|nazev)|(name|naam|navn|namn|nimi|nm|bezeichnung)$")]
    private static partial Regex Name();

    [GeneratedRegex(
        "^(name|nam|nom|nome|nombre|nm|naam|navn|namn|nimi|nazwa|nazev|nazov|naziv|nev|nume|denumire|label|libelle|lib"
            + "|denominazione|denominacion|designacao|名称|название)$"
    )]
    private static partial Regex NameWord();

    [GeneratedRegex("^(gen|libgeo|libcom|nomgeo|nomcom|nommun|nmun|nameunit|moji|n03004|title)$")]
    private static partial Regex Official();

    [GeneratedRegex(
        "corporator|council+or|alder|member|represent|mayor|incumbent|candidate(first|last)|officer|chief|contact|owner"
            + "|manager|person|surname|firstname|lastname|username|filename|layername|street|party|maire|meister"
    )]
    private static partial Regex OfSomethingElse();

    [GeneratedRegex("^(mp|mla|rep|cllr|first|last|user|file|layer|road|rue|elu)$")]
    private static partial Regex OtherWord();

    [GeneratedRegex("code|name|naam|nom|insee|(cd|nm|id|no)$|^(cd|nm)")]
    private static partial Regex CodeOrName();
}
