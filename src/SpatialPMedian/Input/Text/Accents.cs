using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace SpatialPMedian.Input.Text;

/// <summary>
/// Unicode can write "ö" as one character or as "o" and an accent, and macOS does the second. string.Normalize would
/// make the two alike, but does nothing in a program without ICU, such as the command. So the canonical decompositions
/// are embedded, from tools/make_accent_table.py.
/// </summary>
internal static class Accents
{
    private const int FirstSyllable = 0xAC00;
    private const int SyllableCount = 19 * 21 * 28;

    private static readonly Lazy<Dictionary<char, string>> Parts = new(ReadTable);

    /// <summary>
    /// One spelling for all ways of writing the same letters. It is for comparing, and not for showing.
    /// </summary>
    public static string Decomposed(string text)
    {
        if (Ascii.IsValid(text))
            return text;

        var parts = string.Concat(text.Select(PartsOf)).ToCharArray();

        // The accents on one letter may come in any order.
        for (var start = 0; start < parts.Length; start++)
        {
            var end = start;
            while (end < parts.Length && IsAccent(parts[end]))
                end++;
            parts.AsSpan(start..end).Sort();
            start = end;
        }
        return new(parts);
    }

    public static string Removed(string text) => string.Concat(Decomposed(text).Where(c => !IsAccent(c)));

    private static bool IsAccent(char c) => char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark;

    private static string PartsOf(char c)
    {
        // A Korean syllable is numbered by its first consonant of 19, its vowel of 21, and its last consonant of 27 or
        // none.
        var syllable = c - FirstSyllable;
        if (syllable is < 0 or >= SyllableCount)
            return Parts.Value.GetValueOrDefault(c) ?? c.ToString();

        var first = (char)(0x1100 + syllable / (21 * 28));
        var vowel = (char)(0x1161 + syllable / 28 % 21);
        var last = (char)(0x11A7 + syllable % 28);
        return syllable % 28 == 0 ? new([first, vowel]) : new([first, vowel, last]);
    }

    // Each line is a character and then its parts.
    private static Dictionary<char, string> ReadTable()
    {
        var packed = typeof(Accents).Assembly.GetManifestResourceStream("accents.txt.gz")!;
        using var reader = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        return reader.ReadToEnd().Split('\n').ToDictionary(line => line[0], line => line[1..]);
    }
}
