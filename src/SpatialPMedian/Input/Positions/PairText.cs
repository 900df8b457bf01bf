using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialPMedian.Input.Positions;

/// <summary>What a cell itself shows of the order of its two numbers.</summary>
internal enum PairOrder
{
    /// <summary>Nothing, as in 53.41,-2.29.</summary>
    Open,

    /// <summary>Round brackets, as Socrata and geocoders write latitude and longitude.</summary>
    LikelyLatitudeFirst,

    /// <summary>Square brackets as in GeoJSON, or c(...) as R writes a point.</summary>
    LikelyLongitudeFirst,

    /// <summary>Letters or names said which is which, and the longitude has been put first.</summary>
    Settled,
}

/// <summary>Two coordinates in one cell.</summary>
internal sealed partial record PairText(double First, double Second, PairOrder Order)
{
    private const string Plain = @"[-+−]?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?";
    private const string WithComma = "[-+−]?[0-9]+,[0-9]+";
    private const int LongestText = 400;

    /// <summary>True where the text could hardly be anything but a position, whatever its column is called.</summary>
    public bool IsPlain { get; init; } = true;

    public bool CouldBeDegrees =>
        Math.Max(Math.Abs(First), Math.Abs(Second)) <= 360 && Math.Min(Math.Abs(First), Math.Abs(Second)) <= 90;

    public static PairText? Parse(string text)
    {
        if (text.Length > LongestText)
            return null;
        return Numbers(text, PairOrder.Open) ?? InBrackets(text) ?? Labelled(text) ?? TwoAngles(text);
    }

    private static PairText? Numbers(string text, PairOrder order)
    {
        var match = TwoNumbers().Match(text);
        if (!match.Success)
            return null;

        // Without a space or a decimal point, 53,41 and 1,234 are single numbers.
        var first = match.Groups["first"].Value;
        var second = match.Groups["second"].Value;
        var isOneNumber = order == PairOrder.Open && first.Length < 5 && !HasFraction(first) && !text.Contains(", ");
        if (isOneNumber && !second.StartsWith('-'))
            return null;

        var pair = new PairText(NumberOf(first), NumberOf(second), order);
        return pair with { IsPlain = pair.CouldBeDegrees && HasFraction(first, 4) && HasFraction(second, 4) };
    }

    // Socrata puts the address before it.
    private static PairText? InBrackets(string text)
    {
        var match = LastBrackets().Match(text);
        if (!match.Success)
            return null;

        var order =
            match.Groups["opening"].Value == "(" ? PairOrder.LikelyLatitudeFirst : PairOrder.LikelyLongitudeFirst;
        var inside = match.Groups["inside"].Value.Replace("'", "").Replace("\"", "").Trim();
        return Numbers(inside, order) ?? TwoAngles(match.Groups["inside"].Value);
    }

    // {'latitude': '53.41', 'longitude': '-2.29'}, {"lon": -2.29, "lat": 53.41} and "Lat: 53.41 Long: -2.29".
    private static PairText? Labelled(string text)
    {
        var longitude = LabelledLongitude().Match(text);
        var latitude = longitude.Success ? LabelledLatitude().Match(text) : Match.Empty;
        if (!latitude.Success)
            return null;
        return new(NumberOf(longitude.Groups[1].Value), NumberOf(latitude.Groups[1].Value), PairOrder.Settled);
    }

    private static PairText? TwoAngles(string text)
    {
        if (text.Length > 80 || text.Count(char.IsAsciiLetter) > 8)
            return null;

        // A letter between the two could belong to either, so both must have one, or neither.
        for (var cut = 2; cut < text.Length - 1; cut++)
        {
            if (char.IsAsciiDigit(text[cut - 1]) && char.IsAsciiDigit(text[cut]))
                continue;
            if (
                Angles.Parse(text[..cut].TrimEnd(',', ';', '/', ' ')) is not { } first
                || Angles.Parse(text[cut..]) is not { } second
            )
            {
                continue;
            }

            var isPlain = text.Any("°º˚.'′".Contains);
            if (first.IsLatitude && second.IsLongitude)
                return new(second.Degrees, first.Degrees, PairOrder.Settled) { IsPlain = isPlain };
            if (first.IsLongitude && second.IsLatitude)
                return new(first.Degrees, second.Degrees, PairOrder.Settled) { IsPlain = isPlain };
            if (
                first.Hemisphere is null
                && second.Hemisphere is null
                && StartsWithDegrees(text[cut..])
                && StartsWithDegrees(text)
            )
            {
                return new(first.Degrees, second.Degrees, PairOrder.LikelyLatitudeFirst);
            }
        }
        return null;
    }

    private static bool StartsWithDegrees(string text) => DegreesSign().IsMatch(text);

    private static bool HasFraction(string number, int leastDigits = 1)
    {
        var mark = number.AsSpan().IndexOfAny('.', ',');
        return mark >= 0 && number.Length - mark > leastDigits;
    }

    private static double NumberOf(string text) =>
        double.Parse(text.Replace(',', '.').Replace('−', '-'), CultureInfo.InvariantCulture);

    // A height may follow. Decimal commas need more than a bare comma between the two, or exactly three commas.
    [GeneratedRegex(
        $@"^(?:geo:)?(?:(?<first>{WithComma})(?:\s*[;/|]\s*|,?\s+|,)(?<second>{WithComma})"
            + $@"|(?<first>{Plain})(?:\s*[,;/|]\s*|\s+)(?<second>{Plain})(?:(?<=\.[0-9]+)[, ]\s*{Plain})?)$"
    )]
    private static partial Regex TwoNumbers();

    [GeneratedRegex(@"(?<opening>(?<![^\s])c\(|\(|\[)(?<inside>[^()\[\]]+)[)\]]$")]
    private static partial Regex LastBrackets();

    [GeneratedRegex($@"\b(?:longitude|long|lon|lng)[""']*\s*[:=]\s*u?[""']?({Plain})", RegexOptions.IgnoreCase)]
    private static partial Regex LabelledLongitude();

    [GeneratedRegex($@"\b(?:latitude|lat)[""']*\s*[:=]\s*u?[""']?({Plain})", RegexOptions.IgnoreCase)]
    private static partial Regex LabelledLatitude();

    [GeneratedRegex(@"^\s*[-+−]?[0-9.,]+\s*[°º˚]")]
    private static partial Regex DegreesSign();
}
