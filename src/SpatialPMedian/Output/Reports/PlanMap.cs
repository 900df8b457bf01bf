using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Output.Reports;

/// <summary>A plan's map. What changes is large, numbered and named; what stays is small.</summary>
internal sealed class PlanMap
{
    /// <summary>Past this many areas a browser crawls, so only the service areas are drawn.</summary>
    private const int MostAreas = 15_000;

    /// <summary>More large symbols than this would hide the map.</summary>
    private const int MostProminent = 40;

    private readonly Plan plan;
    private readonly PlanShapes shapes;
    private readonly List<StationChange> changes;
    private readonly List<PlanView> views;
    private readonly MapFrame frame;

    public PlanMap(Plan plan, PlanShapes shapes, string[] colours)
    {
        this.plan = plan;
        this.shapes = shapes;
        changes = StationChange.Of(plan);
        views = PlanView.AllOf(plan, colours);
        if (plan.Assignments.Count <= MostAreas && changes.Count <= MostProminent && PlanView.HasWhereElse(plan))
            views.Add(PlanView.WhereElse(plan, changes));

        // A list of stations may cover far more than the region. Those that serve none of it don't widen the map.
        var involved = plan.Stations.Where(station => station.Areas.Count > 0 || !station.IsExisting);
        var sites = involved.Select(station => station.Site).Concat(plan.Closed.Select(closed => closed.Site));
        frame = new(plan.Study.Region.Areas.Select(area => area.Shape), sites.Select(site => site.Point));
    }

    private bool ShowsAreas => plan.Assignments.Count <= MostAreas || !plan.Study.Region.HasBoundaries;

    private IEnumerable<Station> Serving => plan.Stations.Where(shapes.HasServiceArea);

    public Markup Draw(PlanBackdrop backdrop)
    {
        var moves = changes.Where(change => change.IsMove);
        var map = new ReportMap(frame)
        {
            Views = views.ConvertAll(view => ShowsAreas ? view.View : ByServiceArea(view.View)),
            Patches = ShowsAreas ? Areas() : [.. Serving.Select(ServiceArea)],
            Edges = ShowsAreas ? [.. Serving.Select(station => frame.Outline(shapes.ServiceArea(station)))] : [],
            Backdrop = backdrop.In(frame),
            Arrows = [.. moves.Select(move => new MapArrow(move.Closes!.Point, move.Opens!.Site.Point))],
            Marks = [.. Kept(), .. Closing(), .. Opening()],
            Description = $"Map of the plan. {Headline.Action(plan)}",
        };
        return map.Draw();
    }

    private static MapView ByServiceArea(MapView view) =>
        view.Bands.Count == 0 ? view : view with { Note = $"{view.Note} (each service area's mean)" };

    // Too many points are thinned evenly.
    private List<MapPatch> Areas()
    {
        var every = 1 + (plan.Assignments.Count - 1) / MostAreas;
        return [.. Enumerable.Range(0, plan.Assignments.Count).Where(area => area % every == 0).Select(Area)];
    }

    private MapPatch Area(int index)
    {
        var served = plan.Assignments[index];
        var area = served.Area;
        var dotCount = Math.Min(MostAreas, plan.Assignments.Count);
        var path = area.Shape is Point ? frame.Dot(area.Point, dotCount) : frame.Outline(area.Shape);
        return new(path, ColoursOf([index]), area.Name, Figures(served)) { ServedBy = served.Station?.Name };
    }

    private MapPatch ServiceArea(Station station) =>
        new(frame.Outline(shapes.ServiceArea(station)), ColoursOf(station.Areas), station.Name, Figures(station));

    private string[] ColoursOf(IReadOnlyList<int> areas) => [.. views.Select(view => view.ColourOf(areas))];

    private IEnumerable<MapMark> Kept()
    {
        var inView = plan.Stations.Where(station => frame.Shown.Contains(station.Site.Point)).ToList();
        var isMinor = inView.Count > MostProminent;
        foreach (var station in inView.Where(station => station.IsExisting))
        {
            var kind = station.Site.IsNeighbour ? "A neighbour's station, fixed" : "Existing station";
            var figures = $"{kind}|{Figures(station)}";
            yield return new(station.Site.Point, MarkKind.Existing, station.Name, figures) { IsMinor = isMinor };
        }
    }

    private IEnumerable<MapMark> Closing()
    {
        var isMinor = changes.Count > MostProminent;
        foreach (var (site, movedTo) in plan.Closed)
        {
            var fate = movedTo is null ? "Closes" : $"Moves to {movedTo.Name}";
            yield return new(site.Point, MarkKind.Closed, site.Name, fate) { IsMinor = isMinor };
        }
    }

    private IEnumerable<MapMark> Opening()
    {
        var isMinor = changes.Count > MostProminent;
        var whereabouts = new Whereabouts(plan);
        foreach (var (number, _, station) in changes.AsEnumerable().Reverse())
        {
            if (station is null)
                continue;

            var mark = new MapMark(station.Site.Point, MarkKind.New, station.Name, $"New station|{Figures(station)}");
            yield return isMinor
                ? mark with
                {
                    IsMinor = true,
                }
                : mark with
                {
                    Badge = $"{number}",
                    Name = whereabouts.LabelOf(station.Site),
                };
        }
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
}
