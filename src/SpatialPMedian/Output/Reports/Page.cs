using System.Security.Cryptography;
using System.Text;
using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Output.Reports;

/// <summary>The frame and the parts that every report shares. A report's own template places them.</summary>
internal static class Page
{
    private static readonly Markup Style = new(Embedded.Text("report.css") + Embedded.Text("map.css"));
    private static readonly Markup Script = new(Embedded.Text("map.js") + Embedded.Text("tables.js"));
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
    public static Markup Table(IEnumerable<string[]> rows, int textColumns, Func<int, string?>? linkOf = null) =>
        Table([.. rows], textColumns, linkOf, isSortable: false);

    /// <summary>A table whose headings sort its rows.</summary>
    public static Markup SortableTable(
        IEnumerable<string[]> rows,
        int textColumns,
        Func<int, string?>? linkOf = null
    ) => Table([.. rows], textColumns, linkOf, isSortable: true);

    /// <summary>A few large figures side by side.</summary>
    public static Markup Figures(IReadOnlyList<KeyFigure> figures) =>
        Markup.Render("figures.html", new { Figures = figures });

    /// <summary>Nothing where there are no items.</summary>
    public static Markup List(IEnumerable<string> items) => Markup.Render("list.html", new { Items = items.ToList() });

    /// <summary>Nothing where there are no warnings.</summary>
    public static Markup Warnings(IReadOnlyList<PlanWarning> warnings)
    {
        var count = Words.Count(warnings.Count, "warning");
        var worded = warnings.Select(warning => new { warning.Message, Boxes = FormWords.For(warning.Message) });
        return Markup.Render("warnings.html", new { Count = count, Warnings = worded.ToList() });
    }

    private static Markup Table(List<string[]> rows, int textColumns, Func<int, string?>? linkOf, bool isSortable)
    {
        Cell[] Cells(string[] row, string? link) =>
            [.. row.Select((text, column) => new Cell(text, column >= textColumns, column == 0 ? link : null))];

        var table = new
        {
            Header = Cells(rows[0], link: null),
            Rows = rows.Skip(1).Select((row, index) => Cells(row, linkOf?.Invoke(index))),
            IsSortable = isSortable && rows.Count > 2,
        };
        return Markup.Render("table.html", table);
    }

    private sealed record Cell(string Text, bool IsNumber, string? Link);
}
