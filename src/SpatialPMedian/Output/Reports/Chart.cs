using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Output.Reports;

/// <summary>One line of a chart.</summary>
internal sealed record Curve(string Label, string Colour, IReadOnlyList<(double X, double Y)> Points)
{
    public bool IsDashed { get; init; }
}

/// <summary>One bar of a chart, and the text at its end.</summary>
internal sealed record Bar(string Label, double Value, string Text);

/// <summary>Charts as SVG that stands alone or inside a page. Places here are in the templates' pixels.</summary>
internal static class Chart
{
    private const double Left = 56;
    private const double Right = 620;
    private const double Top = 34;
    private const double Bottom = 280;
    private const int MostDots = 60;

    /// <summary>Lines over one pair of axes.</summary>
    /// <param name="xTitle">Under the chart.</param>
    /// <param name="yTitle">Beside it.</param>
    /// <param name="curves">None of their values is below 0.</param>
    /// <param name="target">A value of x to mark.</param>
    /// <param name="isCount">Whether x is a whole number, which needn't start from 0.</param>
    /// <param name="targetLabel">Goes beside the mark.</param>
    public static Markup Lines(
        string xTitle,
        string yTitle,
        IReadOnlyList<Curve> curves,
        double? target = null,
        bool isCount = false,
        string targetLabel = "target"
    )
    {
        var points = curves.SelectMany(curve => curve.Points).ToList();
        var mostX = Math.Max(points.Max(point => point.X), target ?? 0);
        var across = Across(isCount ? points.Min(point => point.X) : 0, mostX, isCount);
        var up = Up(points.Max(point => point.Y));

        var lines = new List<Line>();
        var keyX = Left;
        foreach (var curve in curves)
        {
            Pixel[] pixels = [.. curve.Points.Select(point => new Pixel(across.At(point.X), up.At(point.Y)))];
            var path = string.Join(' ', pixels.Select(pixel => $"{pixel.X},{pixel.Y}"));
            lines.Add(new(curve, path, Dots: isCount && pixels.Length <= MostDots ? pixels : [], keyX));
            keyX += 52 + 6.8 * curve.Label.Length;
        }

        var chart = new
        {
            XTitle = xTitle,
            YTitle = yTitle,
            XTicks = across.Ticks(slack: 1.0001),
            YTicks = up.Ticks(slack: 1.001),
            Target = target is null ? null : new Tick(across.At(target.Value), targetLabel),
            Lines = lines,
        };
        return Markup.Render("lines.svg", chart);
    }

    public static Markup Bars(string title, IReadOnlyList<Bar> bars)
    {
        var longest = Math.Max(1e-9, bars.Max(bar => bar.Value));
        double Length(Bar bar) => Math.Round(Math.Max(1, 440 * bar.Value / longest), 1);

        var rows = bars.Select((bar, k) => new BarRow(bar, Y: 26 + 24 * k, Length(bar)));
        var chart = new
        {
            Title = title,
            Height = 30 + 24 * bars.Count,
            Rows = rows.ToList(),
        };
        return Markup.Render("bars.svg", chart);
    }

    private static Axis Across(double least, double most, bool isCount)
    {
        var step = Math.Max(isCount ? 1 : 0, RoundStep(most - least, mostTicks: 12));
        double At(double x) => Left + (Right - Left) * (most > least ? (x - least) / (most - least) : 0.5);
        return new(least, most, step, At);
    }

    private static Axis Up(double most)
    {
        var step = RoundStep(most, mostTicks: 5);
        var highest = Math.Max(1, Math.Ceiling(most / step - 1e-9)) * step;
        return new(0, highest, step, y => Bottom - (Bottom - Top) * y / highest);
    }

    private static double RoundStep(double range, int mostTicks)
    {
        if (!(range > 0))
            return 1;

        var power = Math.Pow(10, Math.Floor(Math.Log10(range / mostTicks)));
        double[] steps = [power, 2 * power, 5 * power, 10 * power];
        return steps.First(step => range / step <= mostTicks + 1e-9);
    }

    private sealed record Axis(double Least, double Most, double Step, Func<double, double> Place)
    {
        public double At(double value) => Math.Round(Place(value), 1);

        /// <summary>The slack keeps the last tick, which a sum of steps may overshoot.</summary>
        public List<Tick> Ticks(double slack)
        {
            var ticks = new List<Tick>();
            for (var value = Math.Ceiling(Least / Step) * Step; value <= Most * slack; value += Step)
                ticks.Add(new(At(value), Words.Number(value)));
            return ticks;
        }
    }

    private sealed record Tick(double At, string Label);

    private sealed record Pixel(double X, double Y);

    private sealed record Line(Curve Curve, string Path, Pixel[] Dots, double KeyX);

    private sealed record BarRow(Bar Bar, int Y, double Length);
}
