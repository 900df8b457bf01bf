using SpatialPMedian.Output.Layers;
using SpatialPMedian.Planning.Review;
using SpatialPMedian.Settings;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Output.Reports;

/// <summary>A plan's zones and main roads, with their names, for any of its maps.</summary>
internal sealed class PlanBackdrop(Plan plan, PlanShapes shapes)
{
    private const int MostZoneNames = 400;
    private const int MostRoadNames = 25;

    /// <summary>Lesser roads are left out once the roads' paths have this many characters.</summary>
    private const int MostRoadCharacters = 400_000;

    public Backdrop In(MapFrame frame)
    {
        var zones = plan.Review.Zones.Where(zone => frame.Meets(shapes.Zone(zone).Shape.EnvelopeInternal)).ToList();
        var roads = plan.Study.Travel.MainRoads.Where(road => frame.Meets(new Envelope(road.Points))).ToList();

        var outlines = string.Concat(zones.Select(zone => frame.Outline(shapes.Zone(zone).Shape)));
        var named = zones.Where(zone => zone.Name != "").OrderByDescending(zone => zone.Demand).Take(MostZoneNames);
        var zoneNames = named.Select(zone => NameOf(zone, frame)).OfType<MapName>();
        return new(outlines, Paths(roads, frame), [.. zoneNames, .. RoadNames(roads, frame)]) { Credit = Credit() };
    }

    private string? Credit()
    {
        var name = Path.GetFileName((plan.Study.TravelSettings.Routes as RoadSettings)?.File.Path ?? "");
        var isExtract = name.ToLowerInvariant().Split('.').Skip(1).Any(ending => ending is "osm" or "pbf");
        return isExtract ? "© OpenStreetMap contributors" : null;
    }

    private static List<string> Paths(List<MainRoad> roads, MapFrame frame)
    {
        var paths = new List<string>();
        for (var rank = 0; roads.Exists(road => road.Rank >= rank); rank++)
        {
            var path = string.Concat(roads.Where(road => road.Rank == rank).Select(road => frame.Line(road.Points)));
            if (paths.Sum(earlier => earlier.Length) + path.Length > MostRoadCharacters)
                break;
            paths.Add(path);
        }
        return paths;
    }

    // A road comes in many stretches. The largest roads are named once each, at the middle one of their points in view.
    private static IEnumerable<MapName> RoadNames(List<MainRoad> roads, MapFrame frame)
    {
        var named = roads.Where(road => !string.IsNullOrEmpty(road.Name)).GroupBy(road => road.Name!);
        var largest = named
            .OrderBy(stretches => stretches.Min(road => road.Rank))
            .ThenByDescending(stretches => stretches.Sum(road => road.Points[0].Distance(road.Points[^1])));
        foreach (var stretches in largest.Take(MostRoadNames))
        {
            var points = stretches.SelectMany(road => road.Points).Where(frame.Holds).Order().ToList();
            if (points.Count > 0)
                yield return new(points[points.Count / 2], stretches.Key, "road-name");
        }
    }

    // The name goes on the point of the area that is nearest the middle of those in view, and so inside the zone.
    private MapName? NameOf(Zone zone, MapFrame frame)
    {
        var areas = zone.Areas.Select(area => plan.Study.Region.Areas[area]).Where(area => frame.Holds(area.Point));
        var box = new Envelope();
        foreach (var area in areas)
            box.ExpandToInclude(area.Point);

        var middle = areas.MinBy(area => area.Point.Distance(box.Centre));
        return middle is null ? null : new(middle.Point, zone.Name, "zone-name");
    }
}
