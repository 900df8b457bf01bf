using System.Text;

namespace SpatialPMedian.Output.Reports;

/// <summary>One line of a chart.</summary>
internal sealed record Curve(string Label, string Colour, IReadOnlyList<(double X, double Y)> Points)
{
    public bool IsDashed { get; init; }
}

/// <summary>Charts as SVG that stands alone or inside a page.</summary>
internal static class Chart
{
    private const double Width = 640,
        Height = 330,
        Left = 56,
        Right = 620,
        Top = 34,
        Bottom = 280;

    public static string Lines(
        string xTitle,
        string yTitle,
        IReadOnlyList<Curve> curves,
        double? target = null,
        bool isCount = false
    )
    {
        var points = curves.SelectMany(curve => curve.Points).ToList();
        var (least, most) = (
            isCount ? points.Min(point => point.X) : 0,
            Math.Max(points.Max(point => point.X), target ?? 0)
        );
        var yStep = Step(points.Max(point => point.Y), 5);
        var highest = Math.Max(1, Math.Ceiling(points.Max(point => point.Y) / yStep - 1e-9)) * yStep;
        double X(double x) =>
            Math.Round(Left + (Right - Left) * (most > least ? (x - least) / (most - least) : 0.5), 1);
        double Y(double y) => Math.Round(Bottom - (Bottom - Top) * y / highest, 1);

        var svg = Start(Height, $"{yTitle} by {xTitle}");
        for (var y = 0.0; y <= highest * 1.001; y += yStep)
        {
            svg.Append($"<path d=\"M{Left} {Y(y)}H{Right}\" stroke=\"#e3e3e3\"/>")
                .Append(Text(Left - 8, Y(y) + 4, Words.Number(y), "end"));
        }

        var xStep = Math.Max(isCount ? 1 : 0, Step(most - least, 12));
        for (var x = Math.Ceiling(least / xStep) * xStep; x <= most * 1.0001; x += xStep)
        {
            svg.Append($"<path d=\"M{X(x)} {Bottom}v5\" stroke=\"#888\"/>")
                .Append(Text(X(x), Bottom + 19, Words.Number(x), "middle"));
        }

        svg.Append(Text((Left + Right) / 2, Height - 8, xTitle, "middle"))
            .Append(
                $"<g transform=\"translate(14 {(Top + Bottom) / 2}) rotate(-90)\">{Text(0, 0, yTitle, "middle")}</g>"
            );
        if (target is { } line)
        {
            svg.Append($"<path d=\"M{X(line)} {Top}V{Bottom}\" stroke=\"#555\" stroke-dasharray=\"2 3\"/>")
                .Append(Text(X(line) - 5, Bottom - 8, "target", "end"));
        }

        var key = Left;
        foreach (var curve in curves)
        {
            var pen =
                $"fill=\"none\" stroke=\"{curve.Colour}\" stroke-width=\"2.2\" stroke-linejoin=\"round\"{(curve.IsDashed ? " stroke-dasharray=\"6 4\"" : "")}";
            svg.Append(
                $"<polyline {pen} points=\"{string.Join(' ', curve.Points.Select(point => $"{X(point.X)},{Y(point.Y)}"))}\"/>"
            );
            svg.AppendJoin(
                "",
                curve
                    .Points.Where(_ => isCount && curve.Points.Count <= 60)
                    .Select(point =>
                        $"<circle cx=\"{X(point.X)}\" cy=\"{Y(point.Y)}\" r=\"3.2\" fill=\"{curve.Colour}\"/>"
                    )
            );
            svg.Append($"<path {pen} d=\"M{key} 14h22\"/>").Append(Text(key + 28, 18, curve.Label, "start"));
            key += 52 + 6.8 * curve.Label.Length;
        }
        return svg.Append("</svg>\n").ToString();
    }

    public static string Bars(string title, IReadOnlyList<(string Label, double Value, string Text)> bars)
    {
        var (svg, longest) = (
            Start(30 + 24 * bars.Count, title).Append(Text(110, 14, title, "start")),
            Math.Max(1e-9, bars.Max(bar => bar.Value))
        );
        foreach (var (k, (label, value, text)) in bars.Index())
        {
            var (y, length) = (26 + 24 * k, Math.Round(Math.Max(1, 440 * value / longest), 1));
            svg.Append(Text(102, y + 13, label, "end"))
                .Append($"<rect x=\"110\" y=\"{y}\" width=\"{length}\" height=\"17\" fill=\"#4393c3\"/>")
                .Append(Text(116 + length, y + 13, text, "start"));
        }
        return svg.Append("</svg>\n").ToString();
    }

    private static StringBuilder Start(double height, string title) =>
        new(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"chart\" viewBox=\"0 0 {Width} {height}\" role=\"img\" aria-label=\"{Page.Escape(title)}\" font-family=\"system-ui, sans-serif\" font-size=\"12.5\" fill=\"#333\">"
                + "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
        );

    private static string Text(double x, double y, string text, string anchor) =>
        $"<text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\">{Page.Escape(text)}</text>";

    // The round step that gives at most so many ticks.
    private static double Step(double range, int ticks) =>
        range > 0
            ? new[] { 1, 2, 5, 10 }
                .Select(factor => factor * Math.Pow(10, Math.Floor(Math.Log10(range / ticks))))
                .First(step => range / step <= ticks + 1e-9)
            : 1;
}
