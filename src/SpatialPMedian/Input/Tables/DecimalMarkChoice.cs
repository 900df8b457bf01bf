namespace SpatialPMedian.Input.Tables;

/// <summary>
/// Settles whether 7,657 is seven or seven thousand, once for a whole column. The column's values that can be read only
/// one way decide. Failing those, the rest of the table suggests a mark, which is taken only where nothing in the
/// column speaks against it. Otherwise the user is asked.
/// </summary>
internal sealed class DecimalMarkChoice(Layer layer, int[] fields, bool isCount)
{
    /// <summary>
    /// So many values that read only one way are enough. A later one that disagrees is refused when read.
    /// </summary>
    private const int EnoughEvidence = 1000;

    private IEnumerable<string> Texts => TextsOf(layer.Unfiltered, fields);

    /// <summary>412 beside 1.206 suggests that the mark groups thousands.</summary>
    private bool HasHundreds => Texts.Any(text => text.Length == 3 && text.All(char.IsAsciiDigit));

    /// <summary>1661 beside 1.206 suggests that it doesn't.</summary>
    private bool HasBareThousands => Texts.Any(text => text.Length > 3 && text.All(char.IsAsciiDigit));

    public DecimalMark Settle()
    {
        if (AgreedMark(Texts) is { } own)
            return own;

        var example = Texts.FirstOrDefault(Numerals.IsAmbiguous);
        if (example is null)
            return Texts.Select(Numerals.MarkOf).OfType<DecimalMark>().FirstOrDefault(DecimalMark.Point);

        // A semicolon between cells is the sign of a locale whose decimal mark is the comma.
        var tablesMark = MarkOfOtherColumns();
        var likely = tablesMark ?? (layer.Delimiter == ';' ? DecimalMark.Comma : DecimalMark.Point);

        var isTableAgreed = tablesMark is not null;
        var isSafe =
            likely == MarkIn(example) ? IsSafeAsFraction(likely, isTableAgreed) : IsSafeAsThousands(isTableAgreed);
        if (!isSafe || !IsAllWrittenLike(example))
            throw Ambiguous(example);
        return likely;
    }

    private static IEnumerable<string> TextsOf(IEnumerable<Feature> features, int[] columns) =>
        features
            .SelectMany(feature => columns.Select(column => feature[column]))
            .OfType<string>()
            .Select(text => text.Trim());

    private static DecimalMark? AgreedMark(IEnumerable<string> texts)
    {
        var marks = texts.Select(Numerals.MarkOf).OfType<DecimalMark>().Take(EnoughEvidence).Distinct().ToList();
        return marks.Count == 1 ? marks[0] : null;
    }

    private static DecimalMark MarkIn(string ambiguous) => ambiguous[^4] == '.' ? DecimalMark.Point : DecimalMark.Comma;

    private DecimalMark? MarkOfOtherColumns()
    {
        var numeric = Enumerable.Range(0, layer.Fields.Count).Where(field => NumberColumn.IsNumeric(layer, field));
        return AgreedMark(TextsOf(layer.Unfiltered.Take(RowStore.EvidenceRows), [.. numeric]));
    }

    private bool IsAllWrittenLike(string example)
    {
        var hasMarkedValues = Texts.Any(text => Numerals.MarkOf(text) is not null);
        return !hasMarkedValues && Texts.Where(Numerals.IsAmbiguous).All(text => MarkIn(text) == MarkIn(example));
    }

    private bool IsSafeAsThousands(bool isTableAgreed)
    {
        if (isTableAgreed)
            return true;
        if (layer.Delimiter == ';')
            return isCount && !HasBareThousands && (HasHundreds || Texts.Count(Numerals.IsAmbiguous) >= 3);
        return isCount || (layer.Delimiter == ',' && !HasBareThousands);
    }

    private bool IsSafeAsFraction(DecimalMark mark, bool isTableAgreed)
    {
        if (!isCount || HasBareThousands)
            return true;
        if (HasHundreds)
            return false;
        return isTableAgreed || (mark == DecimalMark.Point && layer.Delimiter is ',' or null);
    }

    private BadInputException Ambiguous(string example)
    {
        var forFraction = MarkIn(example);
        var forThousands = forFraction == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;
        var large = Numerals.Parse(example, forThousands);
        var small = Numerals.Parse(example, forFraction);
        return new(
            $"In {layer.Source.Name}, {layer.Fields[fields[0]]} has values such as {Words.Quote(example)}, "
                + $"which could be {large:0} or {small}. "
                + $"Say which mark is the decimal one: {layer.Source.Option("decimal")} {Words.Lower(forThousands)} "
                + $"for the first, or {Words.Lower(forFraction)} for the second."
        );
    }
}
