using System.Runtime.CompilerServices;
using SpatialPMedian.Regions;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Output.Layers;

/// <summary>The shapes of a plan's areas and service areas, worked out once for all its files.</summary>
internal sealed class PlanShapes
{
    /// <summary>The plans of a sweep share their areas.</summary>
    private static readonly ConditionalWeakTable<Region, Dictionary<string, Geometry>> AreasOfRegion = [];

    private readonly Dictionary<string, Geometry> areas;
    private readonly Dictionary<Station, Outline> serviceAreas;

    public PlanShapes(Plan plan, Workers workers)
    {
        var region = plan.Study.Region;
        areas = AreasOfRegion.GetValue(region, _ => PublishAreas(region, workers));

        var snapMetres = plan.Job.Travel.SnapMetres;
        var serving = plan.Stations.Where(station => region.HasBoundaries && station.Areas.Count > 0).ToList();
        var outlines = workers.Map(serving.Count, k => Merge(region, serving[k].Areas, snapMetres));
        serviceAreas = serving.Zip(outlines).ToDictionary();
    }

    public bool HasServiceArea(Station station) => serviceAreas.ContainsKey(station);

    /// <summary>In the region's own longitudes, for drawing.</summary>
    public Geometry ServiceArea(Station station) => serviceAreas[station].Shape;

    public Geometry PublishedServiceArea(Station station) => serviceAreas[station].Published;

    public Geometry PublishedArea(Area area) => areas[area.Id];

    private static Dictionary<string, Geometry> PublishAreas(Region region, Workers workers)
    {
        Geometry Publish(Area area) =>
            region.HasBoundaries ? Publishing.Polygons(area.Shape) : Publishing.Point(area.Point);

        var shapes = workers.Map(region.Areas.Count, k => Publish(region.Areas[k]));
        return region.Areas.Select(area => area.Id).Zip(shapes).ToDictionary();
    }

    private static Outline Merge(Region region, IEnumerable<int> areas, double snapMetres)
    {
        var shape = Dissolve.Of([.. areas.Select(area => region.Areas[area].Shape)], snapMetres);
        return new(shape, Publishing.Polygons(shape));
    }

    private sealed record Outline(Geometry Shape, Geometry Published);
}
