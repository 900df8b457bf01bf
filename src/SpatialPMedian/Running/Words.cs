using System.Globalization;

namespace SpatialPMedian.Running;

/// <summary>The phrases that messages are made of.</summary>
internal static class Words
{
    public static string Count(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    public static string Number(double value) =>
        value.ToString(Math.Abs(value) is > 0 and < 0.01 ? "G3" : "#,0.##", CultureInfo.InvariantCulture);

    public static string Distance(double metres) =>
        metres >= 1000 ? $"{metres / 1000:N1} km"
        : metres >= 10 ? $"{metres:N0} m"
        : $"{metres:0.#} m";

    public static string List(IEnumerable<string> items, int most = 8, string between = ", ")
    {
        var all = items.ToList();
        return all.Count <= most
            ? string.Join(between, all)
            : $"{string.Join(between, all.Take(most))} and {all.Count - most:N0} more";
    }

    /// <summary>A user's text, cut short and with nothing in it that a terminal would act on.</summary>
    public static string Quote(string text) => $"\"{Printable(text.Length > 80 ? text[..77] + "..." : text)}\"";

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>An argument as it must be typed, so that a shell passes it on unchanged.</summary>
    public static string Argument(string text) =>
        text.Length > 0 && text.All(c => char.IsLetterOrDigit(c) || "_-.,/=:+".Contains(c)) ? text
        : text.AsSpan().ContainsAny("\"$`!") || text.EndsWith('\\') || text.Contains(@"\\")
            ? $"'{text.Replace("'", @"'\''")}'"
        : $"\"{text}\"";

    public static string Lower<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>Letters and digits alone, in lower case: names match whatever their spacing and punctuation.</summary>
    public static string Bare(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
