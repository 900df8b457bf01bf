namespace SpatialPMedian.Input.Tables;

/// <summary>
/// Reads fields as numbers. Whether 7,657 is seven or seven thousand is settled once for the whole column, by the
/// values that can be read only one way; where the file can't settle it, the user is asked.
/// </summary>
internal sealed class NumberColumn
{
    private const int EvidenceRows = 2000;
    private readonly Layer layer;
    private readonly int[] fields;
    private readonly DecimalMark mark;

    /// <param name="layer">The table.</param>
    /// <param name="isCount">True for counts of people or calls, where a fraction is the less likely reading.</param>
    /// <param name="fields">The field, or several that are written alike.</param>
    public NumberColumn(Layer layer, bool isCount, params int[] fields)
    {
        (this.layer, this.fields) = (layer, fields);
        mark = layer.Source.File.DecimalMark ?? SettleMark(isCount);
    }

    /// <summary>True where every value is a number or marked as missing, and some are numbers.</summary>
    public static bool IsNumeric(Layer layer, int field)
    {
        var values = layer
            .Features.Take(EvidenceRows)
            .Select(feature => feature[field])
            .Where(value => value is not null && !(value is string text && Numerals.IsMissingMark(text.Trim())))
            .ToList();
        return values.Count > 0
            && values.TrueForAll(value =>
                value is not string text
                || (Numerals.Parse(text.Trim(), DecimalMark.Point) ?? Numerals.Parse(text.Trim(), DecimalMark.Comma))
                    is not null
            );
    }

    /// <summary>A value of any sign, or null where it is blank or marked as missing.</summary>
    public double? Read(Feature feature, int? field = null)
    {
        if (feature.IsRagged)
        {
            throw new BadInputException(
                $"{layer.Place(feature)} has more cells than the header, so its values can't be trusted. Put quotes round any value that holds {Words.Quote($"{layer.Delimiter}")}."
            );
        }

        var column = field ?? fields[0];
        return feature[column] switch
        {
            null or double.NaN => null,
            long whole => whole,
            double number when double.IsFinite(number) => number,
            _ when feature.Text(column) is var text => Numerals.Parse(text, mark)
                ?? (
                    Numerals.IsMissingMark(text)
                        ? null
                        : throw new BadInputException(
                            $"{layer.Place(feature)}: {layer.Fields[column]} is {Words.Quote(text)}, which is not a number{(Numerals.MarkOf(text) is null ? "" : $" with a decimal {Words.Lower(mark)}")}. Correct it, or choose another field."
                        )
                ),
            _ => null,
        };
    }

    /// <summary>An amount that can't be negative, or null where it is missing or a no-data code.</summary>
    public double? ReadAmount(Feature feature, string owner, int? field = null) =>
        Read(feature, field) switch
        {
            { } code when Numerals.IsNoDataCode(code) => null,
            < 0 or > 1e15 => throw new BadInputException(
                $"{layer.Place(feature)}: {layer.Fields[field ?? fields[0]]} of {owner} is {feature.Text(field ?? fields[0])}. It can't be negative or above 10^15: correct it, or choose another field."
            ),
            var amount => amount + 0.0,
        };

    private DecimalMark SettleMark(bool isCount)
    {
        var texts = Texts(layer.Unfiltered, fields);
        if (Agreed(texts) is { } own)
            return own;
        if (texts.FirstOrDefault(Numerals.IsAmbiguous) is not { } example)
            return texts.Select(Numerals.MarkOf).FirstOrDefault(found => found is not null) ?? DecimalMark.Point;

        var (asDecimal, asThousands) =
            example[^4] == '.' ? (DecimalMark.Point, DecimalMark.Comma) : (DecimalMark.Comma, DecimalMark.Point);
        var isConsistent = !texts.Any(text =>
            Numerals.MarkOf(text) is not null || (Numerals.IsAmbiguous(text) && text[^4] != example[^4])
        );
        var hasHundreds = texts.Any(text => text.Length == 3 && text.All(char.IsAsciiDigit));
        var hasBareThousands = texts.Any(text => text.Length > 3 && text.All(char.IsAsciiDigit));
        var others = Agreed(
            Texts(
                layer.Unfiltered.Take(EvidenceRows),
                [.. Enumerable.Range(0, layer.Fields.Count).Where(field => IsNumeric(layer, field))]
            )
        );
        // A semicolon between cells is the sign of a locale whose decimal mark is the comma.
        var likely = others ?? (layer.Delimiter == ';' ? DecimalMark.Comma : DecimalMark.Point);
        var isSafe =
            likely == asThousands
                ? others is not null
                    || (
                        isCount
                        && (layer.Delimiter != ';' || hasHundreds || texts.Count(Numerals.IsAmbiguous) >= 3)
                        && !(hasBareThousands && layer.Delimiter == ';')
                    )
                    || (layer.Delimiter == ',' && !hasBareThousands)
                : !isCount
                    || hasBareThousands
                    || (others is not null && !hasHundreds)
                    || (
                        asDecimal == DecimalMark.Point
                        && !texts.Any(text => text.All(char.IsAsciiDigit) && text.Length == 3)
                        && layer.Delimiter is ',' or null
                    );
        return isConsistent && isSafe
            ? likely
            : throw new BadInputException(
                $"In {layer.Source.Name}, {layer.Fields[fields[0]]} has values such as {Words.Quote(example)}, which could be {Numerals.Parse(example, asThousands):0} or {Numerals.Parse(example, asDecimal)}. "
                    + $"Say which mark is the decimal one: {layer.Source.Option("decimal")} {Words.Lower(asThousands)} for the first, or {Words.Lower(asDecimal)} for the second."
            );
    }

    private static IEnumerable<string> Texts(IEnumerable<Feature> features, int[] columns) =>
        features
            .SelectMany(feature => columns.Select(column => feature[column]))
            .OfType<string>()
            .Select(text => text.Trim());

    // A thousand values that can be read only one way are enough; any later one that disagrees is refused when read.
    private static DecimalMark? Agreed(IEnumerable<string> texts) =>
        texts.Select(Numerals.MarkOf).OfType<DecimalMark>().Take(1000).Distinct().ToList() is [var only] ? only : null;
}
