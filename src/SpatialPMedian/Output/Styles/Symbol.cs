namespace SpatialPMedian.Output.Styles;

/// <summary>One setting of a symbol, under QGIS's own name.</summary>
internal sealed record SymbolOption(string Name, object Value);

/// <summary>How QGIS draws a feature. Colours are #rrggbb or #rrggbbaa, and sizes millimetres.</summary>
internal sealed record Symbol(string Type, string Class, double Opacity, IReadOnlyList<SymbolOption> Options)
{
    /// <summary>A point, in one of QGIS's simple shapes, such as circle, diamond or triangle.</summary>
    public static Symbol Marker(string shape, string colour, double size, int angle = 0) =>
        new(
            "marker",
            "SimpleMarker",
            Opacity: 1,
            [
                new("name", shape),
                new("color", Rgba(colour)),
                new("size", size),
                new("angle", angle),
                new("outline_color", Rgba(Colours.White)),
                new("outline_width", size / 10),
            ]
        );

    public static Symbol Fill(string colour, string outline, double outlineWidth, double opacity = 1) =>
        new(
            "fill",
            "SimpleFill",
            opacity,
            [
                new("color", Rgba(colour)),
                new("style", "solid"),
                new("outline_color", Rgba(outline)),
                new("outline_width", outlineWidth),
                new("joinstyle", "round"),
            ]
        );

    public static Symbol Line(string colour, double width) =>
        new(
            "line",
            "SimpleLine",
            Opacity: 1,
            [new("line_color", Rgba(colour)), new("line_width", width), new("capstyle", "round")]
        );

    /// <summary>A colour as QGIS spells it: red, green, blue and opacity.</summary>
    public static string Rgba(string colour)
    {
        var withOpacity = colour.PadRight("#rrggbbaa".Length, 'f');
        return string.Join(',', Convert.FromHexString(withOpacity[1..]));
    }
}
