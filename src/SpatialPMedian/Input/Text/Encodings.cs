using System.Text;
using System.Text.RegularExpressions;

namespace SpatialPMedian.Input.Text;

/// <summary>Encodings by the names and numbers that files give them.</summary>
internal static partial class Encodings
{
    /// <summary>Part N of ISO 8859 is this code page plus N.</summary>
    private const int BeforeIsoPages = 28590;
    private const int Latin1Page = 28591;
    private const int AsciiPage = 20127;

    static Encodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => OfPage(1252);

    public static Encoding OfPage(int page) => Encoding.GetEncoding(page);

    /// <summary>
    /// An encoding from any usual spelling: UTF8, "ANSI 1252", CP932, 88591, latin-2, SJIS. Null if unknown.
    /// </summary>
    public static Encoding? Named(string name)
    {
        var page = PageNamed(Words.Bare(name));
        try
        {
            var encoding = page > 0 ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name.Trim());

            // Files that say Latin-1 are written by Windows, which fills its unused codes with quotes and the euro.
            return encoding.CodePage is Latin1Page or AsciiPage ? Western : encoding;
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The code page of a DBF file's language byte, or null where it says nothing.</summary>
    public static Encoding? OfLanguageByte(byte language)
    {
        var page = PageOfLanguage(language);
        return page > 0 ? Encoding.GetEncoding(page) : null;
    }

    private static int PageNamed(string bare) =>
        bare switch
        {
            "utf8" or "utf8sig" or "utf8bom" => 65001,
            "utf16" or "utf16le" or "unicode" => 1200,
            "sjis" or "shiftjis" => 932,
            "gbk" or "gb2312" => 936,
            "euckr" => 949,
            "macroman" => 10000,
            "tis620" or "iso885911" or "885911" => 874,
            "latin1" or "latin2" or "latin3" or "latin4" => BeforeIsoPages + int.Parse(bare[^1..]),
            _ => PageNumberedIn(bare),
        };

    private static int PageNumberedIn(string bare)
    {
        var iso = IsoName().Match(bare);
        if (iso.Success)
            return BeforeIsoPages + int.Parse(iso.Groups[1].Value);

        var numbered = PageName().Match(bare);
        return numbered.Success ? int.Parse(numbered.Groups[1].Value) : 0;
    }

    private static int PageOfLanguage(byte language) =>
        language switch
        {
            0x01 or 0x09 or 0x0B or 0x0D or 0x0F or 0x11 or 0x15 or 0x18 or 0x19 or 0x1B => 437,
            0x02 or 0x0A or 0x0E or 0x10 or 0x12 or 0x14 or 0x16 or 0x1A or 0x1D or 0x25 or 0x37 => 850,
            0x03 or 0x58 or 0x59 => 1252,
            0x04 => 10000,
            0x08 or 0x17 or 0x66 => 865,
            0x13 or 0x7B => 932,
            0x1C or 0x6C => 863,
            0x1F or 0x22 or 0x23 or 0x40 or 0x64 or 0x87 => 852,
            0x24 => 860,
            0x26 or 0x65 => 866,
            0x4D or 0x7A => 936,
            0x4E or 0x79 => 949,
            0x4F or 0x78 => 950,
            0x50 or 0x7C => 874,
            0x67 => 861,
            0x6A or 0x86 => 737,
            0x6B or 0x88 => 857,
            0x7D => 1255,
            0x7E => 1256,
            0x96 => 10007,
            0x97 => 10029,
            0xC8 => 1250,
            0xC9 => 1251,
            0xCA => 1254,
            0xCB => 1253,
            0xCC => 1257,
            _ => 0,
        };

    [GeneratedRegex("^(?:iso)?8859([0-9]{1,2})$")]
    private static partial Regex IsoName();

    [GeneratedRegex("^(?:ansi|oem|cp|windows|win|ibm|ms|codepage)*([0-9]{3,5})$")]
    private static partial Regex PageName();
}
