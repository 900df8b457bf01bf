using System.Security.Cryptography;
using System.Text;
using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Output.Reports;

/// <summary>The frame and the parts that every report shares. A report's own template places them.</summary>
internal static class Page
{
    private static readonly Markup Style = new(Embedded.Text("report.css"));
    private static readonly Markup Script = new(Embedded.Text("report.js"));
    private static readonly string ScriptHash = Convert.ToBase64String(
        SHA256.HashData(Encoding.UTF8.GetBytes(Script.Text))
    );

    /// <summary>
    /// A whole page round a template for its body. Its policy lets it load nothing, and run no script but its own.
    /// </summary>
    public static string Of(string title, string bodyTemplate, object model)
    {
        var page = new
        {
            Title = title,
            Body = Markup.Render(bodyTemplate, model),
            Summary.Version,
            Style,
            Script,
            ScriptHash,
        };
        return Markup.Render("page.html", page).Text;
    }

    /// <summary>
    /// The first row is the header. Columns after the text ones are numbers. A row's first cell may link somewhere.
    /// </summary>
    public static Markup Table(IEnumerable<string[]> rows, int textColumns, Func<int, string?>? linkOf = null)
    {
        Cell[] Cells(string[] row, string? link) =>
            [.. row.Select((text, column) => new Cell(text, column >= textColumns, column == 0 ? link : null))];

        var all = rows.ToList();
        var body = all.Skip(1).Select((row, index) => Cells(row, linkOf?.Invoke(index)));
        return Markup.Render("table.html", new { Header = Cells(all[0], null), Rows = body.ToList() });
    }

    /// <summary>Nothing where there are no items.</summary>
    public static Markup List(IEnumerable<string> items) => Markup.Render("list.html", new { Items = items.ToList() });

    /// <summary>Nothing where there are no warnings.</summary>
    public static Markup Warnings(IReadOnlyList<PlanWarning> warnings) =>
        Markup.Render("warnings.html", new { List = List(warnings.Select(warning => warning.Message)) });

    private sealed record Cell(string Text, bool IsNumber, string? Link);
}
