using System.Text;
using UtfUnknown;

namespace SpatialPMedian.Input.Text;

/// <summary>
/// The likeliest legacy encoding of some cells, given a line each. Place names are unlike the prose that detectors
/// know.
/// </summary>
internal static class EncodingGuess
{
    private const string UsualInWestern = "àáâãäåæçèéêëíîïñóôõöøùúûüßÀÁÂÃÄÅÆÇÈÉÊÍÎÑÓÔÕÖØÚÜ’‘“”´–—·€£°²ºª©«»…\u00A0";
    private const string RareInWestern = "ËÌÏÒÙÛÿœŒšŠžŽ®™•§±µ×½¼¡\u00AD";

    /// <summary>Japanese, Korean and Chinese.</summary>
    private static readonly TwoByteCode[] TwoByteCodes =
    [
        new(932, LeastFirst: 0x81, MostFirst: 0x98, LeastSecond: 0x40),
        new(949, LeastFirst: 0xB0, MostFirst: 0xC8, LeastSecond: 0xA1),
        new(936, LeastFirst: 0xB0, MostFirst: 0xD7, LeastSecond: 0xA1),
    ];

    public static Encoding For(byte[] sample)
    {
        if (LooksWestern(sample))
            return Encodings.Western;

        // One rare character rules an encoding out for the detector, so parts of the sample vote.
        return PartsOf(sample)
            .Select(Vote)
            .OfType<Encoding>()
            .CountBy(encoding => encoding)
            .OrderByDescending(votes => votes.Value)
            .Select(votes => votes.Key)
            .FirstOrDefault(Encodings.Western);
    }

    /// <summary>
    /// For text that is likely to be Western, whose rarer letters and signs then speak for nothing else.
    /// </summary>
    public static bool CouldBeWestern(byte[] sample) =>
        (LooksWestern(sample, RareInWestern) && !IsAnotherAlphabet(sample))
        || For(sample).CodePage == Encodings.Western.CodePage;

    /// <summary>For the names in a zip archive, which Windows writes in the code pages of DOS.</summary>
    public static Encoding ForFileNames(byte[] sample)
    {
        var dos = Encodings.OfPage(850);
        if (LooksWestern(Encoding.Convert(dos, Encodings.Western, sample)) && !LooksWestern(sample))
        {
            // Read so, two-byte characters may come out as pairs of accented letters.
            return IsAnotherAlphabet(sample) ? For(sample) : dos;
        }
        return LooksWestern(sample) ? Encodings.Western : TwoByte(sample) ?? For(sample);
    }

    /// <summary>
    /// True where most characters beyond ASCII come in runs, as the accents of no Western language do.
    /// </summary>
    public static bool IsAnotherAlphabet(byte[] sample)
    {
        var foreign = Enumerable.Range(0, sample.Length).Where(at => sample[at] > 0x7F).ToList();
        var thirdInARun = foreign.Count(at => at >= 2 && sample[at - 1] > 0x7F && sample[at - 2] > 0x7F);
        var letters = foreign.Count(at => sample[at] >= 0xA1);
        return thirdInARun >= 2 && 3 * thirdInARun > foreign.Count && 3 * letters > foreign.Count;
    }

    // Latin-1 keeps every byte as it is.
    private static IEnumerable<byte[]> PartsOf(byte[] sample)
    {
        var lines = Encoding.Latin1.GetString(sample).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var cells = lines.Distinct().ToList();
        return cells
            .Chunk(Math.Max(50, cells.Count / 15))
            .Select(part => Encoding.Latin1.GetBytes(string.Join('\n', part) + '\n'));
    }

    private static Encoding? Vote(byte[] text)
    {
        var detected = Detect(text);
        return detected is null || detected.CodePage == Encodings.Western.CodePage ? TwoByte(text) : detected;
    }

    // The detector needs some length to be sure of itself, and a table may have only a name or two.
    private static Encoding? Detect(byte[] text)
    {
        var lengthened = Enumerable.Repeat(text, 1 + 2000 / text.Length).SelectMany(bytes => bytes).ToArray();
        return CharsetDetector
            .DetectFromBytes(lengthened)
            .Details.Select(detail => Encodings.Named(detail.EncodingName))
            .FirstOrDefault(encoding => encoding is not null && encoding.CodePage != Encoding.UTF8.CodePage);
    }

    private static Encoding? TwoByte(byte[] text)
    {
        var pairs = new List<BytePair>();
        for (var at = 0; at < text.Length - 1; at++)
        {
            if (text[at] <= 0x7F)
                continue;
            pairs.Add(new(text[at], text[at + 1]));
            at++;
        }

        var likely = Array.Find(TwoByteCodes, code => pairs.Count(code.IsEveryday) > 0.8 * pairs.Count);
        return likely is null ? null : Encodings.OfPage(likely.CodePage);
    }

    // Read as Western, other alphabets come out as runs of accents, rare letters and symbols.
    private static bool LooksWestern(byte[] sample, string alsoUsual = "")
    {
        var text = Encodings.Western.GetString(sample);
        var foreign = Enumerable.Range(0, text.Length).Where(at => !char.IsAscii(text[at])).ToList();

        // Turkish, misread, has Icelandic's own letters too, but none of its accented vowels.
        var isIcelandic = text.Contains('ð') && text.Any("áéíóúæÁÉÍÓÚÆ".Contains);
        var allowed = isIcelandic ? alsoUsual + "ðþýÐÞÝ" : alsoUsual;

        var oddCount = foreign.Count(at => !IsUsualInWestern(text, at) && !allowed.Contains(text[at]));
        return foreign.Count <= text.Count(char.IsAsciiLetter) + 2 && oddCount <= foreign.Count / 20;
    }

    private static bool IsUsualInWestern(string text, int at)
    {
        // Italian has these at the ends of words. Inside one they are Czech letters, misread.
        if (text[at] is 'ì' or 'ò')
            return !char.IsLetter(text[at + 1]);

        var isThirdInARun = at >= 2 && !char.IsAscii(text[at - 1]) && !char.IsAscii(text[at - 2]);
        return UsualInWestern.Contains(text[at]) && !isThirdInARun;
    }

    private readonly record struct BytePair(byte First, byte Second);

    /// <summary>A code page, and the bytes of its everyday characters.</summary>
    private sealed record TwoByteCode(int CodePage, byte LeastFirst, byte MostFirst, byte LeastSecond)
    {
        public bool IsEveryday(BytePair pair) =>
            pair.First >= LeastFirst && pair.First <= MostFirst && pair.Second >= LeastSecond;
    }
}
