using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Output.Templating;
using SpatialPMedian.Planning;

namespace SpatialPMedian.Output.Reports;

/// <summary>
/// A plan's map, as SVG that is complete without its script. Figures for hovering are in attributes, with | between
/// their lines.
/// </summary>
internal sealed class PlanMap
{
    /// <summary>Past this many areas a browser crawls, so only the service areas are drawn.</summary>
    private const int MostAreas = 15_000;
    private const int MostOutlinedAreas = 1500;
    private const int MostLabelledStations = 40;
    private const int LongestLabel = 28;

    private static readonly Kind New = new("new", "New station", "M0-8.5L8.5 0 0 8.5-8.5 0z");
    private static readonly Kind Existing = new("existing", "Existing station", "M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0");
    private static readonly Kind Closed = new(
        "closed",
        "Closed or moved",
        "M-7-4l3-3 4 4 4-4 3 3-4 4 4 4-3 3-4-4-4 4-3-3 4-4z"
    );

    private readonly Plan plan;
    private readonly PlanShapes shapes;
    private readonly Dictionary<Station, string> colours;
    private readonly Band[] bands;
    private readonly MapFrame frame;

    public PlanMap(Plan plan, PlanShapes shapes, string[] colours)
    {
        this.plan = plan;
        this.shapes = shapes;
        this.colours = plan.Stations.Zip(colours).ToDictionary();
        bands = Colours.Bands(plan.TargetMinutes);

        var sites = plan.Stations.Select(station => station.Site).Concat(plan.Closed.Select(closed => closed.Site));
        frame = new(plan.Study.Region.Areas.Select(area => area.Shape), sites.Select(site => site.Point));
    }

    private bool ShowsAreas => plan.Assignments.Count <= MostAreas;

    private IEnumerable<Station> Serving => plan.Stations.Where(shapes.HasServiceArea);

    public Markup Draw()
    {
        var stations = plan.Stations.Select(StationMark).ToList();
        var closures = plan.Closed.Select(ClosedMark).ToList();
        var map = new
        {
            frame.ViewBox,
            MetresPerUnit = $"{frame.MetresPerUnit:G6}",
            HasManyAreas = plan.Assignments.Count > MostOutlinedAreas,
            HasManyMarks = plan.Stations.Count > MostLabelledStations,
            ShowsAreas,
            Patches = !ShowsAreas && plan.Study.Region.HasBoundaries ? Serving.Select(ServiceArea) : Areas(),
            Edges = ShowsAreas ? Serving.Select(station => frame.Outline(shapes.ServiceArea(station))) : [],
            Marks = closures.Concat(stations),
            Kinds = stations.Concat(closures).Select(mark => mark.Kind).Distinct(),
            Bands = bands,
        };
        return Markup.Render("map.html", map);
    }

    // Too many points are thinned evenly.
    private IEnumerable<Patch> Areas()
    {
        var every = 1 + (plan.Assignments.Count - 1) / MostAreas;
        return plan.Assignments.Where((_, k) => k % every == 0).Select(Area);
    }

    private Patch Area(Assignment served)
    {
        var area = served.Area;
        var dotCount = Math.Min(MostAreas, plan.Assignments.Count);
        var path = area.Shape is Point ? frame.Dot(area.Point, dotCount) : frame.Outline(area.Shape);
        var colour = served.Station is null ? Colours.NoValue : colours[served.Station];
        return new(path, colour, Colours.Of(served.Minutes, bands), area.Name, Figures(served), served.Station?.Name);
    }

    private Patch ServiceArea(Station station)
    {
        var path = frame.Outline(shapes.ServiceArea(station));
        var byMinutes = Colours.Of(station.MeanMinutes, bands);
        return new(path, colours[station], byMinutes, station.Name, Figures(station), ServedBy: null);
    }

    private Mark StationMark(Station station)
    {
        var kind = station.IsExisting ? Existing : New;
        return new(frame.Units(station.Site.Point), kind, station.Name, $"{kind.Label}|{Figures(station)}");
    }

    private Mark ClosedMark(Closure closed)
    {
        var fate = closed.MovedTo is null ? "Closes" : $"Moves to {closed.MovedTo.Name}";
        return new(frame.Units(closed.Site.Point), Closed, closed.Site.Name, fate);
    }

    private static string Figures(Assignment area)
    {
        var minutes = area.Minutes is null ? "No station reaches it" : $"{area.Minutes:N1} min";
        var today = area.MinutesBefore is null || area.Change == 0 ? "" : $" (today {area.MinutesBefore:N1})";
        return $"Demand {Words.Number(area.Demand)}|{minutes}{today}";
    }

    private static string Figures(Station station)
    {
        var demand = $"Demand {Words.Number(station.Demand)} in {Words.Count(station.Areas.Count, "area")}";
        if (station.MeanMinutes is null)
            return demand;
        return $"{demand}|Mean {station.MeanMinutes:N1} min, worst {station.MaxMinutes:N1}";
    }

    private static string Shortened(string name)
    {
        if (name.Length <= LongestLabel)
            return name;

        var length = LongestLabel - 2;
        var splitsLetter = char.IsHighSurrogate(name[length - 1]);
        return name[..(splitsLetter ? length - 1 : length)] + "…";
    }

    private sealed record Kind(string Class, string Label, string Symbol);

    private sealed record Patch(
        string Path,
        string ByStation,
        string ByMinutes,
        string Name,
        string Figures,
        string? ServedBy
    );

    private sealed record Mark(Coordinate At, Kind Kind, string Name, string Figures)
    {
        public string Label => Shortened(Name);
    }
}
