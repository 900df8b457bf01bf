using SpatialPMedian.Output.Layers;
using SpatialPMedian.Planning.Review;

namespace SpatialPMedian.Output.Reports;

/// <summary>A plan's zones and main roads, with their names, for any of its maps.</summary>
internal sealed class PlanBackdrop(Plan plan, PlanShapes shapes)
{
    private const int MostZoneNames = 400;

    public Backdrop In(MapFrame frame)
    {
        var zones = plan.Review.Zones.Where(zone => frame.Meets(shapes.Zone(zone).Shape.EnvelopeInternal)).ToList();

        var outlines = string.Concat(zones.Select(zone => frame.Outline(shapes.Zone(zone).Shape)));
        var named = zones.Where(zone => zone.Name != "").OrderByDescending(zone => zone.Demand).Take(MostZoneNames);
        var zoneNames = named.Select(zone => NameOf(zone, frame)).OfType<MapName>();
        return new(outlines, [], [.. zoneNames]);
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
