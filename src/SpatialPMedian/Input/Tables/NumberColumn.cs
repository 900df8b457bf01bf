namespace SpatialPMedian.Input.Tables;

/// <summary>Reads fields as numbers, under one decimal mark for the whole column.</summary>
internal sealed class NumberColumn
{
    private const double MostAmount = 1e15;
    private readonly Layer layer;
    private readonly int[] fields;
    private readonly DecimalMark mark;

    /// <param name="layer">The table.</param>
    /// <param name="isCount">True for counts of people or calls, where a fraction is the less likely reading.</param>
    /// <param name="fields">The field, or several that are written alike.</param>
    public NumberColumn(Layer layer, bool isCount, params int[] fields)
    {
        this.layer = layer;
        this.fields = fields;
        mark = layer.Source.File.DecimalMark ?? new DecimalMarkChoice(layer, fields, isCount).Settle();
    }

    /// <summary>True where every value is a number or marked as missing, and some are numbers.</summary>
    public static bool IsNumeric(Layer layer, int field)
    {
        var values = layer
            .Features.Take(RowStore.EvidenceRows)
            .Select(feature => feature[field])
            .Where(IsPresent)
            .ToList();
        return values.Count > 0 && values.TrueForAll(IsNumber);
    }

    /// <summary>A value of any sign, or null where it is blank or marked as missing.</summary>
    public double? Read(Feature feature, int? field = null)
    {
        if (feature.IsRagged)
            throw Ragged(layer, feature);

        var column = field ?? fields[0];
        return feature[column] switch
        {
            null or double.NaN => null,
            long whole => whole,
            double number when double.IsFinite(number) => number,
            _ => ReadText(feature, column),
        };
    }

    /// <summary>A value of any sign, or null where there is none for whatever reason.</summary>
    public double? TryRead(Feature feature, int? field = null) =>
        feature[field ?? fields[0]] switch
        {
            _ when feature.IsRagged => null,
            long whole => whole,
            double number when double.IsFinite(number) => number,
            string text => Numerals.Parse(text.Trim(), mark),
            _ => null,
        };

    /// <summary>An amount that can't be negative, or null where it is missing or a no-data code.</summary>
    public double? ReadAmount(Feature feature, string owner, int? field = null)
    {
        if (Read(feature, field) is not { } amount || Numerals.IsNoDataCode(amount))
            return null;
        if (amount is < 0 or > MostAmount)
            throw OutOfRange(feature, field ?? fields[0], owner);

        // Adding zero turns -0 into 0.
        return amount + 0.0;
    }

    private static bool IsPresent(object? value) =>
        value is string text ? !Numerals.IsMissingMark(text.Trim()) : value is not null;

    private static bool IsNumber(object? value) =>
        value is not string text || Numerals.ParseEither(text.Trim()) is not null;

    private double? ReadText(Feature feature, int field)
    {
        var text = feature.Text(field);
        var number = Numerals.Parse(text, mark);
        if (number is null && !Numerals.IsMissingMark(text))
            throw NotANumber(feature, field);
        return number;
    }

    public static BadInputException Ragged(Layer layer, Feature feature)
    {
        var delimiter = Words.Quote($"{layer.Delimiter}");
        return new(
            $"{layer.Place(feature)} has more cells than the header, so its values can't be trusted. "
                + $"Put quotes round any value that holds {delimiter}."
        );
    }

    private BadInputException NotANumber(Feature feature, int field)
    {
        var text = feature.Text(field);
        var isOneUnderTheOtherMark = Numerals.MarkOf(text) is not null;
        var wanted = isOneUnderTheOtherMark ? $"a number with a decimal {Words.Lower(mark)}" : "a number";
        return new(
            $"{layer.Place(feature)}: {layer.Fields[field]} is {Words.Quote(text)}, which is not {wanted}. "
                + "Correct it, or choose another field."
        );
    }

    private BadInputException OutOfRange(Feature feature, int field, string owner) =>
        new(
            $"{layer.Place(feature)}: {layer.Fields[field]} of {owner} is {feature.Text(field)}. "
                + "It can't be negative or above 10^15: correct it, or choose another field."
        );
}
