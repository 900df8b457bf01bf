using System.Net;
using System.Text.RegularExpressions;
using System.Xml;

namespace SpatialPMedian.Input.Formats;

/// <summary>XML as loosely as Google Earth reads it. No DTD is read, so no entity or link is ever followed.</summary>
internal static partial class LooseXml
{
    public static XmlReader Open(TextReader text)
    {
        // XML allows nothing before its declaration, but real files have blank lines there.
        while (text.Peek() is not ('<' or -1))
            text.Read();

        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
            CloseInput = true,
        };
        var names = new NameTable();
        return XmlReader.Create(text, settings, new XmlParserContext(names, new AnyPrefix(names), null, XmlSpace.None));
    }

    /// <summary>The text without control characters, and with its bare ampersands and HTML made into XML.</summary>
    public static string Mended(string text)
    {
        var plain = Controls().Replace(text, " ");
        var enclosed = BareDescription().Replace(plain, "<description><![CDATA[$1]]></description>");
        return CdataOrAmpersand().Replace(enclosed, Escaped);
    }

    // An entity that HTML doesn't know either stays, and is refused.
    private static string Escaped(Match match)
    {
        if (match.Value == "&")
            return "&amp;";
        if (match.Value[0] == '<')
            return match.Value;

        var decoded = WebUtility.HtmlDecode(match.Value);
        return decoded.Length == 1 ? $"&#{(int)decoded[0]};" : match.Value;
    }

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F]")]
    private static partial Regex Controls();

    [GeneratedRegex(
        @"<description>((?>[^<]*)<(?!!\[CDATA\[|/description>)(?:(?!</?description>).)*)</description>",
        RegexOptions.Singleline
    )]
    private static partial Regex BareDescription();

    [GeneratedRegex(@"<!\[CDATA\[.*?(?:\]\]>|\z)|&(?:#?\w+;)?", RegexOptions.Singleline)]
    private static partial Regex CdataOrAmpersand();

    /// <summary>ArcGIS uses the prefix xsi, and others gx and atom, without declaring them.</summary>
    private sealed class AnyPrefix(XmlNameTable names) : XmlNamespaceManager(names)
    {
        public override string? LookupNamespace(string prefix) =>
            base.LookupNamespace(prefix) ?? NameTable!.Add($"undeclared:{prefix}");
    }
}
