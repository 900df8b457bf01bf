using System.Text.RegularExpressions;

namespace SpatialPMedian.Travel.Roads;

/// <summary>Speeds as OpenStreetMap writes them, and as layers made from it keep them.</summary>
internal static partial class SpeedText
{
    public const double KmPerMile = 1.609344;
    private const double KmPerNauticalMile = 1.852;
    private const double WalkingKmh = 5;

    /// <summary>
    /// From "50", "30 mph", "walk" or "DE:zone30", or the first of several; null for anything that gives no number.
    /// </summary>
    /// <param name="text">The speed.</param>
    /// <param name="kmhPerUnit">What a number with no unit is multiplied by.</param>
    public static double? Kmh(string? text, double kmhPerUnit = 1)
    {
        if (text is null)
            return null;
        if (text == "walk")
            return WalkingKmh;

        var zone = NumberedZone().Match(text);
        if (zone.Success)
        {
            var isBritish = zone.Groups[1].Value.ToUpperInvariant() is "GB" or "UK";
            return Believable(double.Parse(zone.Groups[2].Value) * (isBritish ? KmPerMile : 1));
        }

        var limit = Limit().Match(text);
        if (!limit.Success)
            return null;
        var factor = limit.Groups[2].Value.ToLowerInvariant() switch
        {
            "" => kmhPerUnit,
            "mph" => KmPerMile,
            "knots" => KmPerNauticalMile,
            _ => 1,
        };
        return Believable(double.Parse(limit.Groups[1].Value) * factor);
    }

    /// <summary>True for a limit that is no number, such as "none" or a country's code like "FR:rural".</summary>
    public static bool IsCode(string text) =>
        text.ToLowerInvariant()
            is "none"
                or "signals"
                or "variable"
                or "national"
                or "implicit"
                or "unposted"
                or "unknown"
        || Zone().IsMatch(text);

    private static double? Believable(double kmh) => kmh is >= 1 and <= 300 ? kmh : null;

    [GeneratedRegex(@"^([0-9]{1,3}(?:\.[0-9]+)?) ?(mph|knots|km/h|kmh|kph)?(?:;.*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Limit();

    [GeneratedRegex("^([a-z]{2})(?:-[a-z]{2,3})?:(?:zone:?)?([0-9]{1,3})$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedZone();

    [GeneratedRegex("^[a-z]{2}(-[a-z]{2,3})?:[a-z_:0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex Zone();
}
