using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace SpatialPMedian.Input.Text;

/// <summary>
/// Decides a file's encoding: the option, else a byte-order mark, else what it declares, else a guess with a warning.
/// </summary>
internal static class TextDecoding
{
    private const int MostSampleBytes = 200_000;
    private const int MostForeignBytes = 1_000_000;

    /// <summary>
    /// What ends a cell in any text format. None is the second byte of a character in a two-byte code.
    /// </summary>
    private static readonly SearchValues<byte> CellEnds = SearchValues.Create("\n\r\t,;\"<>"u8);

    public static Encoding EncodingOf(Content content, Encoding? declared, Source source, Run run)
    {
        if (MarkedWide(content.Head) is { } wide)
            return wide;

        var foreign = ForeignCells(content);
        var isMarkedUtf8 = content.Head.AsSpan().StartsWith(Encoding.UTF8.Preamble) && Utf8.IsValid(foreign);
        return isMarkedUtf8 ? Encoding.UTF8 : Choose(foreign, declared, source, run);
    }

    /// <summary>The start of a text file, near enough to tell its format by.</summary>
    public static string Head(byte[] bytes, int length = 4096)
    {
        var encoding = MarkedWide(bytes) ?? Encoding.UTF8;
        return encoding.GetString(bytes, 0, Math.Min(bytes.Length, length)).TrimStart('\uFEFF');
    }

    public static Encoding Choose(ReadOnlySpan<byte> text, Encoding? declared, Source source, Run run)
    {
        if (source.File.Encoding is { } name)
            return Encodings.Named(name) ?? throw UnknownEncoding(source, name);
        if (Ascii.IsValid(text))
            return declared is null or UnicodeEncoding or UTF32Encoding ? Encoding.UTF8 : declared;

        var isUtf8 = IsUtf8(text);
        if (declared is not null && IsCredible(declared, isUtf8, text))
            return declared;
        if (isUtf8)
            return Encoding.UTF8;

        var sample = Sample(text);
        var guess = EncodingGuess.For(sample);
        run.Warn("encoding-guessed", Guessed(source, declared, guess, sample));
        return guess;
    }

    /// <summary>
    /// For a dBASE table that says only "ANSI", which is the code page of whichever Windows wrote it. That is mostly
    /// the Western one, and always so from GDAL.
    /// </summary>
    public static Encoding? AnsiPageOf(ReadOnlySpan<byte> text)
    {
        var isWestern = IsUtf8(text) || EncodingGuess.CouldBeWestern(Sample(text));
        return isWestern ? Encodings.Western : null;
    }

    private static bool IsCredible(Encoding declared, bool isUtf8, ReadOnlySpan<byte> text)
    {
        if (declared.CodePage == Encoding.UTF8.CodePage)
            return isUtf8;
        if (declared.CodePage != Encodings.Western.CodePage)
            return true;

        // Many programs stamp "Western" on everything they write, and Western text is never valid UTF-8 by chance.
        return !isUtf8 && !EncodingGuess.IsAnotherAlphabet(Sample(text));
    }

    private static BadInputException UnknownEncoding(Source source, string name) =>
        new(
            $"{source.Option("encoding")} {Words.Quote(name)} is not an encoding that we know. "
                + "Try utf-8, windows-1252, iso-8859-2 or shift_jis."
        );

    private static string Guessed(Source source, Encoding? declared, Encoding guess, byte[] sample)
    {
        var fault = declared is null ? "doesn't say how its text is encoded" : $"says {NameOf(declared)} but isn't";
        var example = guess.GetString(sample).Split('\n')[0];
        return $"{source.Name} {fault}. It was read as {guess.WebName}, which gives {Words.Quote(example)}. "
            + $"If that looks wrong, give {source.Option("encoding")} NAME.";
    }

    private static string NameOf(Encoding encoding) => encoding is UTF8Encoding ? "UTF-8" : encoding.WebName;

    /// <summary>UTF-16 or UTF-32, as shown by a byte-order mark or by the zeros in the first two characters.</summary>
    private static Encoding? MarkedWide(byte[] bytes) =>
        bytes switch
        {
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

    /// <summary>The file's first cells that hold more than ASCII. They alone show its encoding.</summary>
    private static byte[] ForeignCells(Content content)
    {
        var cells = new List<byte>();
        byte[] unfinished = [];
        foreach (var piece in content.Pieces())
        {
            // A cell may run on into the next piece. Plain text that does so can be forgotten.
            var firstEnd = piece.Span.IndexOfAny(CellEnds);
            var lastEnd = piece.Span.LastIndexOfAny(CellEnds);
            if (firstEnd >= 0)
            {
                cells.AddRange(Sample([.. unfinished, .. piece.Span[..firstEnd]]));
                cells.AddRange(Sample(piece.Span[firstEnd..lastEnd]));
            }
            var isCarriedOn = firstEnd < 0 && !Ascii.IsValid(unfinished);
            unfinished = isCarriedOn ? [.. unfinished, .. piece.Span] : piece[(lastEnd + 1)..].ToArray();

            if (cells.Count + unfinished.Length > MostForeignBytes)
                return cells.Count > 0 ? [.. cells] : Sample(unfinished);
        }
        return [.. cells, .. Sample(unfinished)];
    }

    // The cells that hold more than ASCII, a line each. Digits and punctuation would only drown them.
    private static byte[] Sample(ReadOnlySpan<byte> text)
    {
        if (Ascii.IsValid(text))
            return [];

        var sample = new List<byte>();
        foreach (var range in text.SplitAny(CellEnds))
        {
            if (!Ascii.IsValid(text[range]))
                sample.AddRange([.. text[range].Trim((byte)' '), (byte)'\n']);
            if (sample.Count > MostSampleBytes)
                break;
        }
        return [.. sample];
    }
}
