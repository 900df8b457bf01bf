using SpatialPMedian.Output.Styles;
using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Output.Reports;

/// <summary>One way to colour a map's patches, with its button and its key.</summary>
internal sealed record MapView(string Id, string Label, IReadOnlyList<Band> Bands)
{
    /// <summary>Goes before the key's colours.</summary>
    public string? Note { get; init; }

    /// <summary>Whether the map's edges are drawn in this view.</summary>
    public bool HasEdges { get; init; } = true;

    /// <summary>Colourings for the reader to choose among. The patches come with the first.</summary>
    public IReadOnlyList<MapChoice> Choices { get; init; } = [];

    public static MapView Of(string id, string label, IReadOnlyList<Band> bands) => new(id, label, bands);
}

/// <summary>One colouring of a view, as a digit for each patch that counts the view's bands from 0.</summary>
internal sealed record MapChoice(string Label, string BandOfPatch);

/// <summary>A coloured piece of ground.</summary>
/// <param name="Path">From the map's frame.</param>
/// <param name="Colours">One for each view.</param>
/// <param name="Name">Shown on pointing at it.</param>
/// <param name="Figures">Shown under the name, with | between the lines.</param>
internal sealed record MapPatch(string Path, string[] Colours, string Name, string Figures)
{
    public string? ServedBy { get; init; }

    /// <summary>The variables that map.css takes each view's colour from.</summary>
    public string Style => string.Join(';', Colours.Select((colour, view) => $"--{view}:{colour}"));
}

/// <summary>A kind of symbol, with its class in map.css, its name in the key and its shape in pixels.</summary>
internal sealed record MarkKind(string Class, string Label, string Symbol)
{
    public static MarkKind New { get; } = new("new", "New station", "M0-9L9 0 0 9-9 0z");

    public static MarkKind Existing { get; } =
        new("existing", "Existing station", "M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0");

    public static MarkKind Closed { get; } =
        new("closed", "Closes or moves", "M-7-4l3-3 4 4 4-4 3 3-4 4 4 4-3 3-4-4-4 4-3-3 4-4z");
}

/// <summary>A labelled symbol at a place in degrees. Its figures have | between their lines.</summary>
internal sealed record MapMark(Coordinate Place, MarkKind Kind, string Name, string Figures)
{
    /// <summary>A number to show inside it, which makes it larger.</summary>
    public string? Badge { get; init; }

    /// <summary>Small, and named only once the map is zoomed in far enough to have room.</summary>
    public bool IsMinor { get; init; }
}

/// <summary>A name with no symbol, such as a zone's or a road's, at a place in degrees.</summary>
internal sealed record MapName(Coordinate Place, string Text, string Class);

/// <summary>An arrow between two places in degrees.</summary>
internal sealed record MapArrow(Coordinate From, Coordinate To);

/// <summary>
/// A report's one interactive map, as SVG that is complete without its script. From the bottom up it has patches,
/// edges, the backdrop, arrows and marks.
/// </summary>
internal sealed class ReportMap(MapFrame frame)
{
    private const int MostOutlinedPatches = 1500;
    private const int LongestLabel = 28;

    /// <summary>At most four. The first is shown first.</summary>
    public required IReadOnlyList<MapView> Views { get; init; }

    public IReadOnlyList<MapPatch> Patches { get; init; } = [];

    /// <summary>Paths of fine lines round groups of patches.</summary>
    public IReadOnlyList<string> Edges { get; init; } = [];

    public Backdrop Backdrop { get; init; } = Backdrop.None;

    public IReadOnlyList<MapArrow> Arrows { get; init; } = [];

    /// <summary>Later ones lie on top, and are the first to be labelled.</summary>
    public IReadOnlyList<MapMark> Marks { get; init; } = [];

    /// <summary>For those who can't see it.</summary>
    public string Description { get; init; } = "Map of the plan";

    public Markup Draw()
    {
        var map = new
        {
            frame.ViewBox,
            frame.Proportions,
            MetresPerUnit = $"{frame.MetresPerUnit:G6}",
            Description,
            Views,
            HasChoice = Views.Count > 1,
            Patches,
            HasManyPatches = Patches.Count > MostOutlinedPatches,
            Edges,
            Backdrop,
            Names = Backdrop.Names.Select(name => new Placed<MapName>(name, frame.Units(name.Place), Short(name.Text))),
            Arrows = Arrows.Select(InUnits).ToList(),
            Marks = Marks.Select(mark => new Placed<MapMark>(mark, frame.Units(mark.Place), Short(mark.Name))),
            Kinds = Marks.Select(mark => mark.Kind).Reverse().Distinct(),
        };
        return Markup.Render("map.html", map);
    }

    private static string Short(string name)
    {
        if (name.Length <= LongestLabel)
            return name;

        var length = LongestLabel - 2;
        var splitsLetter = char.IsHighSurrogate(name[length - 1]);
        return name[..(splitsLetter ? length - 1 : length)] + "…";
    }

    private DrawnArrow InUnits(MapArrow arrow)
    {
        var from = frame.Units(arrow.From);
        var to = frame.Units(arrow.To);
        return new(from, to, Math.Round(double.RadiansToDegrees(Math.Atan2(to.Y - from.Y, to.X - from.X)), 1));
    }

    private sealed record Placed<T>(T Item, Coordinate At, string Label);

    private sealed record DrawnArrow(Coordinate From, Coordinate To, double Degrees);
}
