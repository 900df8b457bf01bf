using System.Text;
using System.Text.Unicode;

namespace SpatialPMedian.Input.Text;

/// <summary>
/// Decides a file's encoding: the option, else a byte-order mark, else what it declares, else a guess with a warning.
/// </summary>
internal static class TextDecoding
{
    private const int MostSampleBytes = 200_000;

    /// <summary>A text file as UTF-8 with no byte-order mark, and the name of the encoding that it was in.</summary>
    public static (ArraySegment<byte> Text, string Encoding) ToUtf8(
        byte[] bytes,
        Source source,
        Run run,
        Encoding? declared = null
    )
    {
        var encoding = Marked(bytes) ?? Choose(bytes, declared, source, run);
        var text = new ArraySegment<byte>(bytes);
        if (text.AsSpan().StartsWith(encoding.Preamble))
            text = text[encoding.Preamble.Length..];

        if (encoding.CodePage != Encoding.UTF8.CodePage || !Utf8.IsValid(text))
            text = Encoding.Convert(encoding, Encoding.UTF8, bytes, text.Offset, text.Count);

        // Each program that saves a file may add a mark of its own.
        while (text.AsSpan().StartsWith(Encoding.UTF8.Preamble))
            text = text[Encoding.UTF8.Preamble.Length..];
        return (text, encoding.WebName);
    }

    /// <summary>The start of a text file, near enough to tell its format by.</summary>
    public static string Head(byte[] bytes, int length = 4096)
    {
        var encoding = Marked(bytes) ?? Encoding.UTF8;
        return encoding.GetString(bytes, 0, Math.Min(bytes.Length, length)).TrimStart('\uFEFF');
    }

    public static Encoding Choose(ReadOnlySpan<byte> text, Encoding? declared, Source source, Run run)
    {
        if (source.File.Encoding is { } name)
            return Encodings.Named(name) ?? throw UnknownEncoding(source, name);
        if (Ascii.IsValid(text))
            return declared is null or UnicodeEncoding or UTF32Encoding ? Encoding.UTF8 : declared;

        var isUtf8 = IsUtf8(text);
        if (declared is not null && IsCredible(declared, isUtf8))
            return declared;
        if (isUtf8)
            return Encoding.UTF8;

        var sample = Sample(text);
        var guess = EncodingGuess.For(sample);
        run.Warn("encoding-guessed", Guessed(source, declared, guess, sample));
        return guess;
    }

    private static bool IsCredible(Encoding declared, bool isUtf8)
    {
        if (declared.CodePage == Encoding.UTF8.CodePage)
            return isUtf8;

        // Many programs stamp "Western" on everything they write, and Western text is never valid UTF-8 by chance.
        return !isUtf8 || declared.CodePage != Encodings.Western.CodePage;
    }

    private static BadInputException UnknownEncoding(Source source, string name) =>
        new(
            $"{source.Option("encoding")} {Words.Quote(name)} is not an encoding that we know. "
                + "Try utf-8, windows-1252, iso-8859-2 or shift_jis."
        );

    private static string Guessed(Source source, Encoding? declared, Encoding guess, byte[] sample)
    {
        var fault = declared is null ? "doesn't say how its text is encoded" : "says UTF-8 but isn't";
        var example = guess.GetString(sample).Split('\n')[0];
        return $"{source.Name} {fault}. It was read as {guess.WebName}, which gives {Words.Quote(example)}. "
            + $"If that looks wrong, give {source.Option("encoding")} NAME.";
    }

    /// <summary>
    /// The encoding that a byte-order mark shows, or the zeros in the first two characters of UTF-16.
    /// </summary>
    private static Encoding? Marked(byte[] bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] when Utf8.IsValid(bytes) => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    // Fixed-width fields cut characters in half and editors leave stray bytes, so a few faults among many good
    // characters are allowed.
    private static bool IsUtf8(ReadOnlySpan<byte> text)
    {
        if (Utf8.IsValid(text))
            return true;

        var decoded = Encoding.UTF8.GetString(Sample(text));
        var faultCount = decoded.Count(c => c == '\uFFFD');
        return decoded.Count(c => c > 0x7F) > 5 * Math.Max(1, faultCount);
    }

    // The cells that hold more than ASCII, a line each. Digits and punctuation would only drown them.
    private static byte[] Sample(ReadOnlySpan<byte> text)
    {
        var sample = new List<byte>();
        foreach (var range in text.SplitAny("\n\r\t,;\"<>"u8))
        {
            if (!Ascii.IsValid(text[range]))
                sample.AddRange([.. text[range].Trim((byte)' '), (byte)'\n']);
            if (sample.Count > MostSampleBytes)
                break;
        }
        return [.. sample];
    }
}
