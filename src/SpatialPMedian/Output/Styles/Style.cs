using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Output.Styles;

/// <summary>The symbol for the features whose field has this value.</summary>
internal sealed record Category(string Value, string Label, Symbol Symbol);

/// <summary>
/// How QGIS draws a layer, written as QML. Users' text goes only into values and labels, never into an expression.
/// </summary>
internal sealed record Style
{
    private const int MostLargeLabels = 40;

    private Style() { }

    public string? Field { get; private init; }

    public IReadOnlyList<Category>? Categories { get; private init; }

    public IReadOnlyList<ValueRange>? Ranges { get; private init; }

    /// <summary>One for each category or range, in their order, or else the only one.</summary>
    public IReadOnlyList<Symbol> Symbols { get; private init; } = [];

    public Labelling? Labels { get; private init; }

    public static Style Single(Symbol symbol) => new() { Symbols = [symbol] };

    public static Style ByCategory(string field, params IReadOnlyList<Category> categories) =>
        new()
        {
            Field = field,
            Categories = categories,
            Symbols = [.. categories.Select(category => category.Symbol)],
        };

    /// <summary>QGIS puts a value on a break into the first band that holds it, so a target counts as met.</summary>
    public static Style ByBand(string field, IReadOnlyList<Band> bands, Func<Band, Symbol> symbol, double least = 0) =>
        new()
        {
            Field = field,
            Ranges = [.. bands.Select((band, k) => new ValueRange(k == 0 ? least : bands[k - 1].UpTo, band))],
            Symbols = [.. bands.Select(symbol)],
        };

    /// <summary>
    /// With a label from a field beside each point or inside each polygon, smaller where there are many.
    /// </summary>
    public Style Labelled(string field, int featureCount, string colour = Colours.Text, bool isInside = false) =>
        this with
        {
            Labels = new(field, featureCount > MostLargeLabels ? 7.5 : 9, Symbol.Rgba(colour), isInside),
        };

    public string Qml() => Markup.Render("style.qml", this).Text;

    internal sealed record ValueRange(double From, Band Band);

    internal sealed record Labelling(string Field, double Points, string Colour, bool IsInside);
}
