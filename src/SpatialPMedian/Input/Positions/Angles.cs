using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialPMedian.Input.Positions;

/// <summary>An angle as a cell gave it.</summary>
/// <param name="Degrees">Negative to the south and west.</param>
/// <param name="Hemisphere">N, S, E, W or O, or null where it has no letter.</param>
internal readonly record struct Angle(double Degrees, char? Hemisphere)
{
    public bool IsLatitude => Hemisphere is 'N' or 'S';

    public bool IsLongitude => Hemisphere is 'E' or 'W' or 'O';
}

/// <summary>
/// Angles that are more than a plain number: 45°00'16.2"N, N 45 00.27, 45:00:16, 93-16-05.9W, 450016N and 45.0045° N.
/// </summary>
internal static partial class Angles
{
    private const string Number = "[0-9]+(?:[.,][0-9]+)?";
    private const string Pattern =
        @"^(?<letter>[NSEWO])?\s*(?<minus>[-−])?\+?\s*"
        + $@"(?<degrees>{Number})(?:\s*(?:[°º˚⁰*d:]|deg)\s*|\s+|-|(?=[NSEWO]$)|$)"
        + $@"(?:(?<minutes>{Number})(?:\s*['′’‘´`m:]\s*|\s+|-|(?=[NSEWO]$)|$))?"
        + $@"(?:(?<seconds>{Number})\s*(?:[""″”“¨]|['′’´`]{{2}}|(?<=m\s*{Number}\s*)s)?)?"
        + @"\s*(?<letter>[NSEWO])?$";

    /// <summary>Null for any other text, a plain number included.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="isOEast">O is Ost or oost in German and Dutch, but elsewhere ouest, oeste or ovest.</param>
    public static Angle? Parse(string text, bool isOEast = false)
    {
        var match = text.Length < 40 ? Written().Match(text.Trim()) : Match.Empty;
        var letters = match.Groups["letter"].Captures;
        var isMoreThanANumber =
            letters.Count > 0 || match.Groups["minutes"].Success || text.AsSpan().ContainsAny("°º˚");
        if (!match.Success || letters.Count > 1 || !isMoreThanANumber || SizeOf(match) is not { } size)
            return null;

        char? letter = letters.Count == 1 ? char.ToUpperInvariant(letters[0].Value[0]) : null;
        var isNegative = match.Groups["minus"].Success || letter is 'S' or 'W' || (letter == 'O' && !isOEast);
        var angle = new Angle(isNegative ? -size : size, letter);
        return size <= (angle.IsLatitude ? 90 : 360) ? angle : null;
    }

    private static double? SizeOf(Match match)
    {
        List<string> parts = [.. new[] { "degrees", "minutes", "seconds" }.Select(part => match.Groups[part].Value)];
        parts.RemoveAll(part => part.Length == 0);
        if (parts.Count == 1 && match.Groups["letter"].Success)
            parts = Unpacked(parts[0]);

        var numbers = parts.ConvertAll(part => double.Parse(part.Replace(',', '.'), CultureInfo.InvariantCulture));
        var hasEarlyFraction = numbers.SkipLast(1).Any(number => !double.IsInteger(number));

        // Seconds that were rounded may come to 60.
        if (hasEarlyFraction || numbers.Skip(1).Any(number => number > 60))
            return null;
        return numbers.Select((number, place) => number / Math.Pow(60, place)).Sum();
    }

    // Gazetteers write DDMMSS, and GPS receivers DDMM.mmm, with three digits for the degrees of a longitude.
    private static List<string> Unpacked(string digits)
    {
        var whole = digits.TakeWhile(char.IsAsciiDigit).Count();
        return whole switch
        {
            4 or 5 => [digits[..(whole - 2)], digits[(whole - 2)..]],
            6 or 7 => [digits[..(whole - 4)], digits[(whole - 4)..(whole - 2)], digits[(whole - 2)..]],
            _ => [digits],
        };
    }

    [GeneratedRegex(Pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Written();
}
