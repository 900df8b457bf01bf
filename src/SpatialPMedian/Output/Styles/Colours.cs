namespace SpatialPMedian.Output.Styles;

/// <summary>The values above the band before, up to and including a limit, and their colour.</summary>
internal sealed record Band(double UpTo, string Label, string Colour)
{
    /// <summary>The limit of a last band. QML has no infinity.</summary>
    public const double NoLimit = 1e15;
}

/// <summary>
/// The colours of the QGIS styles and the reports. All stay apart under the common kinds of colour blindness.
/// </summary>
internal static class Colours
{
    public const string New = "#c8401a";
    public const string Existing = "#1b2a41";
    public const string Closed = "#6b6b6b";
    public const string NoValue = "#dddddd";
    public const string Unchanged = "#ecebe7";
    public const string Zone = "#554c69";
    public const string Alternative = "#14532d";
    public const string Blue = "#2166ac";
    public const string Orange = "#e08214";
    public const string Text = "#1b1b1b";
    public const string Clear = "#ffffff00";
    public const string White = "#ffffff";

    /// <summary>Percentages worse on the aim: the darker the green, the better the site.</summary>
    public static Band[] Slack { get; } =
    [
        new(Math.BitDecrement(1), "under 1% worse", "#5aae75"),
        new(Math.BitDecrement(2), "under 2%", "#a1d6a4"),
        new(5, "under 5%", "#d9f0d0"),
    ];

    /// <summary>Response times as multiples of each area's own target, in the colours of <see cref="Bands"/>.</summary>
    public static Band[] OfOwnTarget { get; } =
    [
        new(0.5, "up to ½ its target", "#4393c3"),
        new(0.75, "½ to ¾", "#92c5de"),
        new(1, "¾ to its target", "#d1e5f0"),
        new(1.5, "1 to 1½ times", "#fdd0a2"),
        new(2, "1½ to 2", "#fd8d3c"),
        new(Band.NoLimit, "over twice", "#b8420a"),
    ];

    /// <summary>Response times: blues up to the target and oranges past it, from ColorBrewer.</summary>
    public static Band[] Bands(double target)
    {
        if (target == 0)
            return [new(0, "0 min (target)", "#4393c3"), new(Band.NoLimit, "over 0 min", "#e6550d")];

        string Minutes(double share) => Words.Number(share * target);
        return
        [
            new(0.5 * target, $"up to {Minutes(0.5)} min", "#4393c3"),
            new(0.75 * target, $"{Minutes(0.5)} to {Minutes(0.75)} min", "#92c5de"),
            new(target, $"{Minutes(0.75)} to {Minutes(1)} min (target)", "#d1e5f0"),
            new(1.5 * target, $"{Minutes(1)} to {Minutes(1.5)} min", "#fdd0a2"),
            new(2 * target, $"{Minutes(1.5)} to {Minutes(2)} min", "#fd8d3c"),
            new(Band.NoLimit, $"over {Minutes(2)} min", "#b8420a"),
        ];
    }

    /// <summary>
    /// Minutes later than today: blues for sooner, oranges for later. The steps are round numbers that suit the
    /// middling change, so that a town's seconds and a county's half hours both show.
    /// </summary>
    public static Band[] ChangeBands(IEnumerable<double> changes)
    {
        const double Tiny = 1e-9;
        double[] roundSteps = [0.1, 0.25, 0.5, 1, 2, 5, 10, 15, 30, 60];
        var sizes = changes.Select(Math.Abs).Order().ToList();
        var middling = sizes.Count == 0 ? 0 : sizes[sizes.Count / 2];
        var step = roundSteps.LastOrDefault(round => round <= middling, roundSteps[0]);

        var one = Words.Number(step);
        var two = Words.Number(2 * step);
        return
        [
            new(-2 * step, $"{two} or more sooner", "#2166ac"),
            new(-step, $"{one} to {two}", "#67a9cf"),
            new(-Tiny, $"under {one}", "#bcdcee"),
            new(Tiny, "no change", Unchanged),
            new(step, $"under {one}", "#fdd9a8"),
            new(2 * step, $"{one} to {two}", "#f5a04a"),
            new(Band.NoLimit, $"over {two} later", "#c4620a"),
        ];
    }

    /// <summary>The colour of the band that holds a value.</summary>
    public static string Of(double? value, Band[] bands) =>
        Array.Find(bands, band => value <= band.UpTo)?.Colour ?? NoValue;
}
