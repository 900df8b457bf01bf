using System.Globalization;

namespace SpatialPMedian.Running;

/// <summary>The phrases that messages are made of.</summary>
internal static class Words
{
    private const int LongestQuote = 80;

    public static string Count(long count, string one, string? many = null)
    {
        var noun = count == 1 ? one : many ?? one + "s";
        return $"{count:N0} {noun}";
    }

    public static string Number(double value)
    {
        var isTiny = Math.Abs(value) is > 0 and < 0.01;
        return value.ToString(isTiny ? "G3" : "#,0.##", CultureInfo.InvariantCulture);
    }

    public static string Distance(double metres) =>
        metres switch
        {
            >= 1000 => $"{metres / 1000:N1} km",
            >= 10 => $"{metres:N0} m",
            _ => $"{metres:0.#} m",
        };

    public static string List(IEnumerable<string> items, int most = 8, string between = ", ")
    {
        var all = items.ToList();
        var shown = string.Join(between, all.Take(most));
        return all.Count <= most ? shown : $"{shown} and {all.Count - most:N0} more";
    }

    /// <summary>A user's text, cut short and with nothing in it that a terminal would act on.</summary>
    public static string Quote(string text)
    {
        var shown = text.Length > LongestQuote ? text[..(LongestQuote - 3)] + "..." : text;
        return $"\"{Printable(shown)}\"";
    }

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    public static string Lower<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>Letters and digits alone, in lower case: names match whatever their spacing and punctuation.</summary>
    public static string Bare(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>
    /// The name that a mistyped one was likely meant for: the shortest of those that begin most like it.
    /// </summary>
    /// <param name="typed">The name as it was given.</param>
    /// <param name="known">The names that there are.</param>
    /// <param name="comparable">Leaves out of a name what should not count.</param>
    public static string? Nearest(string typed, IEnumerable<string> known, Func<string, string> comparable)
    {
        const int leastShared = 3;
        int Shared(string name) => comparable(name).AsSpan().CommonPrefixLength(comparable(typed));
        return known
            .Where(name => Shared(name) >= leastShared)
            .OrderByDescending(Shared)
            .ThenBy(name => name.Length)
            .FirstOrDefault();
    }
}
