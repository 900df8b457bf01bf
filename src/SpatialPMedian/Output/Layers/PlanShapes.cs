using System.Runtime.CompilerServices;
using SpatialPMedian.Input;
using SpatialPMedian.Planning;
using SpatialPMedian.Planning.Review;
using SpatialPMedian.Regions;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Output.Layers;

/// <summary>The shapes of a plan's areas, service areas and zones, worked out once for all its files.</summary>
internal sealed class PlanShapes
{
    /// <summary>The plans of a sweep share their areas.</summary>
    private static readonly ConditionalWeakTable<Region, Dictionary<string, Geometry>> AreasOfRegion = [];

    /// <summary>And their zones, by name.</summary>
    private static readonly ConditionalWeakTable<Study, Dictionary<string, Outline>> ZonesOfStudy = [];

    private readonly Dictionary<string, Geometry> areas;
    private readonly Dictionary<string, Outline> zones;
    private readonly Dictionary<Station, Outline> serviceAreas;

    public PlanShapes(Plan plan, Run run)
    {
        var region = plan.Study.Region;
        areas = AreasOfRegion.GetValue(region, _ => PublishAreas(region, run.Workers));
        zones = plan.Review.Zones.Count == 0 ? [] : ZonesOfStudy.GetValue(plan.Study, _ => MergeZones(plan, run));

        var serving = plan.Stations.Where(station => region.HasBoundaries && station.Areas.Count > 0).ToList();
        var outlines = Merge(plan, serving.ConvertAll(station => station.Areas), run);
        serviceAreas = serving.Zip(outlines).ToDictionary();
    }

    public bool HasServiceArea(Station station) => serviceAreas.ContainsKey(station);

    /// <summary>In the region's own longitudes, for drawing.</summary>
    public Geometry ServiceArea(Station station) => serviceAreas[station].Shape;

    public Geometry PublishedServiceArea(Station station) => serviceAreas[station].Published;

    public Geometry PublishedArea(Area area) => areas[area.Id];

    public Outline Zone(Zone zone) => zones[zone.Name];

    private static Dictionary<string, Outline> MergeZones(Plan plan, Run run)
    {
        var zones = plan.Review.Zones;
        List<IReadOnlyList<int>> groups = [.. zones.Select(zone => zone.Areas)];
        var region = plan.Study.Region;
        var outlines = region.HasBoundaries
            ? Merge(plan, groups, run)
            : [.. groups.Select(group => Gather(region, group))];
        return zones.Select(zone => zone.Name).Zip(outlines).ToDictionary();
    }

    private static Outline Gather(Region region, IReadOnlyList<int> group)
    {
        Coordinate[] points = [.. group.Select(area => region.Areas[area].Point)];
        var published = Shapes.Factory.CreateMultiPoint(Array.ConvertAll(points, Publishing.Point));
        return new(Shapes.Factory.CreateMultiPointFromCoords(points), published, IsMerged: true);
    }

    private static Dictionary<string, Geometry> PublishAreas(Region region, Workers workers)
    {
        Geometry Publish(Area area) =>
            region.HasBoundaries ? Publishing.Polygons(area.Shape) : Publishing.Point(area.Point);

        var shapes = workers.Map(region.Areas.Count, k => Publish(region.Areas[k]));
        return region.Areas.Select(area => area.Id).Zip(shapes).ToDictionary();
    }

    /// <summary>An outline for each group of areas.</summary>
    private static Outline[] Merge(Plan plan, List<IReadOnlyList<int>> groups, Run run)
    {
        var all = plan.Study.Region.Areas;
        var snapMetres = plan.Study.TravelSettings.SnapMetres;
        var outlines = run.Workers.Map(groups.Count, k => Outline.Of(groups[k].Select(area => all[area]), snapMetres));

        foreach (var (group, outline) in groups.Zip(outlines))
        {
            if (!outline.IsMerged)
                run.Notes.Add(NotMerged(all[group[0]], group.Count));
        }
        return outlines;
    }

    private static string NotMerged(Area first, int count) =>
        $"The shapes of {first.Label} and {Words.Count(count - 1, "other area")} could not be merged into one outline, "
        + "so they are drawn side by side. No figure depends on that.";
}
