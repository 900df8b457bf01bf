using System.Security.Cryptography;
using System.Text;

namespace SpatialPMedian.Output.Reports;

/// <summary>The frame and the parts that every report shares. All text passes through <see cref="Escape"/>.</summary>
internal static class Page
{
    private static readonly string Style = Resource("report.css");
    private static readonly string Script = Resource("report.js");

    /// <summary>Its policy lets the page load nothing, and run no script but its own.</summary>
    public static string Of(string title, string body) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{Convert.ToBase64String(
                SHA256.HashData(Encoding.UTF8.GetBytes(Script))
            )}'">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{Style}</style>
            </head>
            <body>
            <p class="kicker">{Escape(title)}</p>
            {body}
            <footer>SpatialPMedian {Summary.Version}</footer>
            <script>{Script}</script>
            </body>
            </html>

            """;

    public static string Escape(string text) =>
        Words.Printable(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    public static string Section(string heading, string body) =>
        $"<section><h2>{Escape(heading)}</h2>\n{body}</section>\n";

    public static string Paragraph(string? text, string? style = null) =>
        text is null ? "" : $"<p{(style is null ? "" : $" class=\"{style}\"")}>{Escape(text)}</p>\n";

    public static string List(IEnumerable<string> items) =>
        $"<ul>{string.Concat(items.Select(item => $"<li>{Escape(item)}</li>\n"))}</ul>\n";

    /// <summary>The first row is the header. Columns after the text ones are numbers. A row's first cell may link somewhere.</summary>
    public static string Table(IEnumerable<string[]> rows, int textColumns, Func<int, string?>? linkOf = null)
    {
        var all = rows.ToList();
        string Cell(string tag, string text, int column, string? link) =>
            $"<{tag}{(column >= textColumns ? " class=\"n\"" : "")}>{(column == 0 && link is not null ? $"<a href=\"{Escape(link)}\">{Escape(text)}</a>" : Escape(text))}</{tag}>";
        string Row(int row) =>
            $"<tr>{string.Concat(all[row].Select((text, column) => Cell(row == 0 ? "th" : "td", text, column, row == 0 ? null : linkOf?.Invoke(row - 1))))}</tr>\n";
        return $"<div class=\"table\"><table><thead>{Row(0)}</thead><tbody>{string.Concat(Enumerable.Range(1, all.Count - 1).Select(Row))}</tbody></table></div>\n";
    }

    public static string Warnings(IReadOnlyList<PlanWarning> warnings) =>
        warnings.Count == 0
            ? ""
            : Section(
                "Check before you rely on this",
                $"<div class=\"warnings\">{List(warnings.Select(warning => warning.Message))}</div>"
            );

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
