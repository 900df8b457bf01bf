using System.Text;
using UtfUnknown;

namespace SpatialPMedian.Input.Text;

/// <summary>The likeliest legacy encoding of some cells, given a line each. Place names are unlike the prose that detectors know.</summary>
internal static class EncodingGuess
{
    /// <summary>For Japanese, Korean and Chinese: the first bytes of everyday characters, and the least second byte.</summary>
    private static readonly (int CodePage, byte First, byte Last, byte LeastSecond)[] TwoByteCodes =
    [
        (932, 0x81, 0x98, 0x40),
        (949, 0xB0, 0xC8, 0xA1),
        (936, 0xB0, 0xD7, 0xA1),
    ];

    public static Encoding For(byte[] sample)
    {
        if (LooksWestern(sample))
            return Encodings.Western;
        // One rare character rules an encoding out for the detector, so parts of the sample vote.
        var cells = Encoding
            .Latin1.GetString(sample)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Distinct()
            .ToList();
        var votes = cells
            .Chunk(Math.Max(50, cells.Count / 15))
            .Select(part => Encoding.Latin1.GetBytes(string.Join('\n', part) + '\n'))
            .Select(part => Detect(part) is { CodePage: not 1252 } detected ? detected : TwoByte(part))
            .OfType<Encoding>();
        return votes
            .CountBy(encoding => encoding)
            .OrderByDescending(vote => vote.Value)
            .Select(vote => vote.Key)
            .FirstOrDefault(Encodings.Western);
    }

    // The detector needs some length to be sure of itself, and a table may have only a name or two.
    private static Encoding? Detect(byte[] text) =>
        CharsetDetector
            .DetectFromBytes([.. Enumerable.Repeat(text, 1 + 2000 / text.Length).SelectMany(bytes => bytes)])
            .Details.Select(detail => Encodings.Named(detail.EncodingName))
            .FirstOrDefault(encoding => encoding is not null && encoding.CodePage != Encoding.UTF8.CodePage);

    private static Encoding? TwoByte(byte[] text)
    {
        var pairs = new List<(byte First, byte Second)>();
        for (var at = 0; at < text.Length - 1; at++)
        {
            if (text[at] > 0x7F)
                pairs.Add((text[at], text[++at]));
        }
        return TwoByteCodes
            .Where(code =>
                pairs.Count(pair =>
                    pair.First >= code.First && pair.First <= code.Last && pair.Second >= code.LeastSecond
                )
                > 0.8 * pairs.Count
            )
            .Select(code => Encoding.GetEncoding(code.CodePage))
            .FirstOrDefault();
    }

    // Read as Western, other alphabets come out as runs of accents, rare letters and symbols.
    private static bool LooksWestern(byte[] sample)
    {
        const string Usual = "àáâãäåæçèéêëíîïñóôõöøùúûüßÀÁÂÃÄÅÆÇÈÉÊÍÎÑÓÔÕÖØÚÜ’‘“”´–—·€£°²ºª©«»…\u00A0";
        var text = Encodings.Western.GetString(sample);
        var foreign = text.Count(c => c > 0x7F);
        var odd = text.Where(
                (c, at) =>
                    c > 0x7F
                    && !(
                        c is 'ì' or 'ò'
                            ? !char.IsLetter(text[at + 1])
                            : Usual.Contains(c) && !(at >= 2 && text[at - 1] > 0x7F && text[at - 2] > 0x7F)
                    )
            )
            .Count();
        return foreign <= text.Count(char.IsAsciiLetter) + 2 && odd <= foreign / 20;
    }
}
