using System.Text.RegularExpressions;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Regions.Fields;

/// <summary>
/// The fields that may count everyone. A name is evidence and so are the values: no part is larger than its whole.
/// </summary>
/// <param name="Contenders">Each field whose name may mean everyone, the likeliest first.</param>
/// <param name="Likeliest">The first of them, unless it seems to be a subgroup.</param>
internal sealed partial record PopulationField(List<int> Contenders, int? Likeliest)
{
    private const string People =
        "pop|popn|population|persons|people|residents|inhabitants|habitants|einwohner(zahl)?|bev(oe|o)lkerung"
        + "|inwoners|inw|bevolking|poblacion?|pob|habitantes|populacao|popolazione|abitanti|residenti|residentes"
        + "|befolkning|folkmangd|folketall?|invanare|innbyggere|indbyggere|vaesto|asukkaat|asukasluku|vakiluku"
        + "|ludnosc|ludnosci|obyvatel|nepesseg|lakossag|populati[ea]|население|人口";

    private const string All = "total[e]?|tot|all|gesamt|insgesamt|totaal|totalt|総|总|総数";

    /// <summary>The field to take without asking: the only one, if there is only one.</summary>
    public int? Plain => Contenders.Count == 1 ? Likeliest : null;

    public static PopulationField In(Layer layer)
    {
        var counts = layer
            .Fields.Numbers()
            .Select(field => (Field: field, Name: new FieldName(layer.Fields[field])))
            .Where(column => MayCountPeople(column.Name) && NumberColumn.IsNumeric(layer, column.Field))
            .Select(column => new Count(column.Field, column.Name, Total(layer, column.Field)))
            .ToList();

        // A column that only repeats another is no rival to it.
        var contenders = counts
            .Where(count => MayBeEveryone(count.Name))
            .DistinctBy(count => string.Join('\0', FieldChoice.Sample(layer).Select(row => row.Text(count.Field))))
            .OrderBy(count => IsSubgroup(count, counts))
            .ThenByDescending(count => YearOf(count.Name))
            .ThenByDescending(count => count.Total)
            .ToList();
        var likeliest = contenders.Find(count => !IsSubgroup(count, counts));
        return new(contenders.ConvertAll(count => count.Field), likeliest?.Field);
    }

    public static bool MayBeEveryone(FieldName name)
    {
        if (Official().IsMatch(name.Bare))
            return true;
        return Everyone().IsMatch(name.Letters) && !Band().IsMatch(name.Text) && OneNumberAtMost().IsMatch(name.Text);
    }

    private static bool MayCountPeople(FieldName name) =>
        MayBeEveryone(name) || (AnyPeople().IsMatch(name.Letters) && !name.IsId && !Rate().IsMatch(name.Text));

    // POP_16 may be the year 2016 or an age, and POP2024 the ages 20 to 24.
    private static bool IsSubgroup(Count count, List<Count> counts)
    {
        if (Official().IsMatch(count.Name.Bare) || NumberIn(count.Name) is not { } number)
            return false;
        if (number is >= 60 and <= 85 && number % 5 == 0)
            return true;

        var otherBands = counts.Where(other => !MayBeEveryone(other.Name) && other.Name.Letters == count.Name.Letters);
        if (otherBands.Sum(other => other.Total) > 3 * count.Total)
            return true;

        var mayBeAnAge = number < 100;
        return mayBeAnAge && counts.Exists(other => other.Total > 1.5 * count.Total);
    }

    /// <summary>Zero where the name gives none, and for a projection.</summary>
    private static int YearOf(FieldName name)
    {
        if (Official().IsMatch(name.Bare) || NumberIn(name) is not { } number)
            return 0;

        var year = number < 100 ? number + (number < 50 ? 2000 : 1900) : number;
        return year > DateTime.UtcNow.Year ? 0 : year;
    }

    private static int? NumberIn(FieldName name)
    {
        var digits = string.Concat(name.Text.Where(char.IsAsciiDigit));
        return digits == "" ? null : int.Parse(digits);
    }

    // Only the size matters, and a count has no decimals, so "1,200" and "1.200" are both taken as thousands.
    private static double Total(Layer layer, int field)
    {
        double Amount(Feature row)
        {
            if (row[field] is double number)
                return double.IsFinite(number) ? number : 0;

            var underPoint = Numerals.Parse(row.Text(field), DecimalMark.Point) ?? 0;
            var underComma = Numerals.Parse(row.Text(field), DecimalMark.Comma) ?? 0;
            return Math.Max(underPoint, underComma);
        }

        return FieldChoice.Sample(layer).Sum(row => Math.Max(0, Amount(row)));
    }

    [GeneratedRegex(
        $"^(e|est|sum|census)?({All})?(usual)?"
            + $"(resident|aantal|aant|anzahl|antal|liczba|pocet|{FieldName.Places})?({People})"
            + $"({All}|est|estimate|count|municipale|residente|census)?$|^(usualres|allages|demand|ewz|jinko|pmun)$"
    )]
    private static partial Regex Everyone();

    // The totals of the American, Australian, European and French censuses.
    [GeneratedRegex("^(b01003001e?|b01001001e?|p1001n|p0010001|totpp|totp(20[0-9]{2})?|p[0-9]{2}pop)$")]
    private static partial Regex Official();

    [GeneratedRegex($"{People}|^({All})$")]
    private static partial Regex AnyPeople();

    [GeneratedRegex(
        "(?<!resi)den|dicht|pct|per(?!son)|rate|ratio|share|year|km|sq|acre|hect|_ha$|%",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Rate();

    [GeneratedRegex("[+<>≤≥%]")]
    private static partial Regex Band();

    [GeneratedRegex("^[^0-9]*([0-9]{1,2}|(19|20)[0-9]{2})?[^0-9]*$")]
    private static partial Regex OneNumberAtMost();

    private sealed record Count(int Field, FieldName Name, double Total);
}
