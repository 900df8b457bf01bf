namespace SpatialPMedian.Output.Reports;

/// <summary>A figure to be read at a glance, at the top of a report.</summary>
internal sealed record KeyFigure(string Label, string Value)
{
    public string? Unit { get; init; }

    /// <summary>What it is today.</summary>
    public string? Before { get; init; }

    /// <summary>The difference in words, such as "11 sec sooner".</summary>
    public string? Change { get; init; }

    public bool IsWorse { get; init; }

    public static KeyFigure Minutes(string label, double? before, double after)
    {
        var figure = new KeyFigure(label, $"{after:N2}") { Unit = "min" };
        if (before is null)
            return figure;
        if ($"{before:N2}" == figure.Value)
            return figure with { Before = figure.Value };

        var way = after < before ? "sooner" : "later";
        var change = $"{Wording.Duration(Math.Abs(after - before.Value), isBrief: true)} {way}";
        return figure with { Before = $"{before:N2}", Change = change, IsWorse = after > before };
    }

    /// <summary>A percentage of which more is better.</summary>
    public static KeyFigure Share(string label, double? before, double after)
    {
        var figure = new KeyFigure(label, Wording.Percent(after));
        if (before is null)
            return figure;

        var today = Wording.Percent(before.Value);
        if (today == figure.Value)
            return figure with { Before = today };

        var way = after > before ? "more" : "less";

        // From the figures as they are shown, or the reader's own sum would differ.
        var points = Math.Abs(Math.Round(after, 1) - Math.Round(before.Value, 1));
        var change = $"{Math.Max(0.1, points):0.0} points {way}";
        return figure with { Before = today, Change = change, IsWorse = after < before };
    }
}
