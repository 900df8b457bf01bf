using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Output.Templating;
using SpatialPMedian.Planning.Review;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Output.Reports;

/// <summary>
/// A small, still map round one new station: its best other sites, lettered, and the ground that would do.
/// </summary>
internal sealed class SiteMap
{
    /// <summary>About its width on the page.</summary>
    private const int Pixels = 400;

    /// <summary>A site so far off that the map would hold more areas than this is left off it.</summary>
    private const int MostAreas = 1200;
    private const double LeastReachMetres = 1200;

    private readonly Plan plan;
    private readonly StationChange change;
    private readonly Site site;
    private readonly List<Site> best;
    private readonly List<Plot> ground;
    private readonly Envelope window;
    private readonly MapFrame frame;

    public SiteMap(Plan plan, StationChange change, Alternatives? others)
    {
        this.plan = plan;
        this.change = change;
        site = change.Opens!.Site;
        best = others is null ? [] : [.. others.Best.Select(other => other.Site)];
        ground = others is null ? [] : [.. Plot.AllOf(others)];
        window = Window();
        frame = MapFrame.Of(window, toleranceUnits: MapFrame.Size / Pixels / 2);
    }

    public Markup Draw(PlanBackdrop backdrop)
    {
        var isAreas = ReviewLayers.HasGroundOfAreas(plan);
        var around = backdrop.In(frame);
        var dots = ground
            .Where(plot => !isAreas && frame.Holds(plot.Site.Point))
            .OrderByDescending(plot => plot.WorsePercent);
        var others = plan.Stations.Where(station => station != change.Opens && frame.Holds(station.Site.Point));
        var lettered = best.Select((other, index) => new Spot(frame.Units(other.Point), $"{(char)('A' + index)}"));
        var scaleMetres = ScaleMetres();

        var map = new
        {
            frame.ViewBox,
            UnitsPerPixel = MapFrame.Size / Pixels,
            change.Number,
            At = frame.Units(site.Point),
            Patches = Patches(isAreas),
            Backdrop = around,
            Names = WithRoom(around.Names, [site, .. best, .. others.Select(station => station.Site)]),
            Dots = dots.Select(plot => new Spot(frame.Units(plot.Site.Point), ColourOf(plot))),
            Stations = others.Select(station => new Spot(
                frame.Units(station.Site.Point),
                station.Name,
                station.Status
            )),
            Lettered = lettered.Reverse(),
            ScaleAt = frame.Units(new(window.MinX, window.MinY)),
            ScaleUnits = Math.Round(scaleMetres / frame.MetresPerUnit),
            Scale = scaleMetres < 1000 ? $"{scaleMetres} m" : $"{scaleMetres / 1000} km",
            Bands = ground.Count > 0 ? Colours.Slack : [],
        };
        return Markup.Render("site-map.html", map);
    }

    private static string ColourOf(Plot plot) => Colours.Of(plot.WorsePercent, Colours.Slack);

    // No script places these names, so their widths are guessed.
    private List<Spot> WithRoom(IEnumerable<MapName> names, Site[] marked)
    {
        const double Pixel = MapFrame.Size / Pixels;
        static Envelope BoxAt(Coordinate at, double halfWidthPixels)
        {
            var box = new Envelope(at);
            box.ExpandBy(halfWidthPixels * Pixel, 9 * Pixel);
            return box;
        }

        var taken = marked.Select(one => BoxAt(frame.Units(one.Point), 10)).ToList();
        var placed = new List<Spot>();
        foreach (var name in names)
        {
            // A name near the side slides in.
            var halfWidth = Math.Min(3.2 * name.Text.Length, Pixels / 2);
            var at = frame.Units(name.Place);
            at.X = Math.Clamp(at.X, Math.Floor(halfWidth * Pixel), Math.Ceiling(MapFrame.Size - halfWidth * Pixel));

            var box = BoxAt(at, halfWidth);
            if (taken.Exists(box.Intersects))
                continue;
            taken.Add(box);
            placed.Add(new(at, name.Text, name.Class));
        }
        return placed;
    }

    private Envelope Window()
    {
        var nearestFirst = best.OrderBy(other => Earth.Metres(site.Point, other.Point)).ToList();
        for (var count = nearestFirst.Count; count > 0; count--)
        {
            var box = Around([site, .. nearestFirst[..count]]);
            if (plan.Study.Locator.Near(box, 0).Count() <= MostAreas)
                return box;
        }
        return Around([site]);
    }

    // Four wide by three high, with room to spare round the sites.
    private Envelope Around(Site[] sites)
    {
        var box = new Envelope(sites.Select(one => one.Point));
        var (east, north) = Earth.MetresPerDegree(site.Point.Y);
        var spreadMetres = Math.Max(box.Height * north, box.Width * east * 3 / 4);
        var reachMetres = Math.Max(LeastReachMetres, 0.8 * spreadMetres);

        var around = new Envelope(box.Centre);
        around.ExpandBy(reachMetres * 4 / 3 / east, reachMetres / north);
        return around;
    }

    // One path for each colour is far smaller than one for each area.
    private List<Patch> Patches(bool isShaded)
    {
        var areas = plan.Study.Region.Areas;
        var colours = ground.Where(_ => isShaded).ToLookup(plot => plot.Site.Area, ColourOf);
        var inView = plan.Study.Locator.Near(frame.Shown, 0).ToList();
        string PathOf(int area) =>
            areas[area].Shape is Point ? frame.Dot(areas[area].Point, inView.Count) : frame.Outline(areas[area].Shape);

        var byColour = inView.GroupBy(area => colours[area].FirstOrDefault(Colours.Unchanged));
        return [.. byColour.Select(same => new Patch(same.Key, string.Concat(same.Select(PathOf))))];
    }

    private double ScaleMetres()
    {
        var most = frame.MetresPerUnit * MapFrame.Size / 4;
        var power = Math.Pow(10, Math.Floor(Math.Log10(most)));
        double[] round = [5 * power, 2 * power, power];
        return round.First(metres => metres <= most);
    }

    private sealed record Patch(string Colour, string Path);

    private sealed record Spot(Coordinate At, string Text, string? Class = null);
}
