using System.Text.RegularExpressions;

namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>Limits on size and weight, held against a small ambulance.</summary>
internal static partial class SizeLimits
{
    private const double HeightMetres = 2.6;
    private const double WidthMetres = 2;
    private const double LengthMetres = 6;
    private const double Tonnes = 3.5;

    private const double MetresPerFoot = 0.3048;

    public static bool KeepOut(Tags tags)
    {
        var height = Metres(tags["maxheight:physical"]) ?? Metres(tags["maxheight"]);
        if (height < HeightMetres || Metres(tags["maxwidth:physical"]) < WidthMetres)
            return true;

        // The other limits are rules, which a way that is marked for crews waives.
        if (Access.Of(tags) == Entry.Emergency)
            return false;
        var width = StatedWidth(tags) ?? Metres(tags["width"]) ?? Metres(tags["est_width"]);
        return width < WidthMetres || Metres(tags["maxlength"]) < LengthMetres || Weight(tags["maxweight"]) < Tonnes;
    }

    /// <summary>The widest vehicle that may pass, in metres.</summary>
    public static double? StatedWidth(Tags tags) => Metres(tags["maxwidth:physical"]) ?? Metres(tags["maxwidth"]);

    private static double? Metres(string? text)
    {
        if (text is null)
            return null;

        var imperial = FeetAndInches().Match(text);
        if (imperial.Success)
            return (Number(imperial.Groups[1].Value) + Number("0" + imperial.Groups[2].Value) / 12) * MetresPerFoot;

        return Amount(text, unit => unit switch
            {
                "" or "m" => 1,
                "cm" => 0.01,
                "ft" or "feet" => MetresPerFoot,
                _ => null,
            });
    }

    private static double? Weight(string? text) => Amount(text, unit => unit switch
            {
                "" or "t" => 1,
                "kg" => 0.001,
                "st" => 0.907185,
                "lt" => 1.016047,
                "lbs" => 0.000453592,
                _ => null,
            });

    // Null for "none", "default" and 0, which some mappers write for no limit.
    private static double? Amount(string? text, Func<string, double?> factorOf)
    {
        var match = NumberAndUnit().Match(text ?? "");
        var amount = match.Success ? Number(match.Groups[1].Value) * factorOf(match.Groups[2].Value) : null;
        return amount > 0 ? amount : null;
    }

    private static double Number(string digits) => double.Parse(digits.Replace(',', '.'));

    [GeneratedRegex(@"^([0-9]{1,6}(?:\.[0-9]+|,[0-9]{1,2})?) ?([a-z]*)$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex(@"^([0-9]{1,3}) ?(?:'|ft) ?(?:([0-9]{1,2}(?:\.[0-9]+)?) ?(?:""|''|in)?)?$")]
    private static partial Regex FeetAndInches();
}
