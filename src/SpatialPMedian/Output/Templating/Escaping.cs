using System.Buffers;
using System.Text;
using System.Xml;

namespace SpatialPMedian.Output.Templating;

/// <summary>Keeps text as text, between tags and in attributes with double quotes.</summary>
internal static class Escaping
{
    private static readonly SearchValues<char> Plain = SearchValues.Create(
        " !#$%'()*+,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]_abcdefghijklmnopqrstuvwxyz|"
    );

    public static string Html(string text) => IsPlain(text) ? text : Entities(Words.Printable(text));

    /// <summary>Tabs and line breaks survive, since a style must match a station's id exactly.</summary>
    public static string Xml(string text)
    {
        if (IsPlain(text))
            return text;

        var allowed = string.Concat(text.EnumerateRunes().Select(AllowedInXml));
        return Entities(allowed).Replace("\t", "&#x9;").Replace("\n", "&#xA;").Replace("\r", "&#xD;");
    }

    // Most of a report is numbers and paths, which are quickly seen to need nothing.
    private static bool IsPlain(string text) => !text.AsSpan().ContainsAnyExcept(Plain);

    private static string Entities(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    // XML 1.0 has no way to write most control characters.
    private static string AllowedInXml(Rune rune) =>
        !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " ";
}
