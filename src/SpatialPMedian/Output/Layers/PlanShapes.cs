using System.Runtime.CompilerServices;
using SpatialPMedian.Regions;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Output.Layers;

/// <summary>The shapes of a plan's areas and service areas, worked out once for all its files.</summary>
internal sealed class PlanShapes
{
    /// <summary>The plans of a sweep share their areas.</summary>
    private static readonly ConditionalWeakTable<Region, Dictionary<string, Geometry>> Published = [];

    private readonly Dictionary<string, Geometry> areas;
    private readonly Dictionary<Station, (Geometry Shape, Geometry Published)> serviceAreas;

    public PlanShapes(Plan plan, Workers workers)
    {
        var region = plan.Study.Region;
        areas = Published.GetValue(region, _ =>
            workers
                .Map(region.Areas.Count, k =>
                    (
                        region.Areas[k].Id,
                        region.HasBoundaries
                            ? Publishing.Polygons(region.Areas[k].Shape)
                            : (Geometry)Publishing.Point(region.Areas[k].Point)
                    )
                )
                .ToDictionary()
        );
        var serving = plan.Stations.Where(station => region.HasBoundaries && station.Areas.Count > 0).ToList();
        serviceAreas = workers
            .Map(serving.Count, k =>
            {
                var shape = Dissolve.Of(
                    [.. serving[k].Areas.Select(area => region.Areas[area].Shape)],
                    plan.Scenario.Snap ?? Defaults.SnapMetres
                );
                return (serving[k], (shape, (Geometry)Publishing.Polygons(shape)));
            })
            .ToDictionary();
    }

    public bool HasServiceArea(Station station) => serviceAreas.ContainsKey(station);

    /// <summary>In the region's own longitudes, for drawing.</summary>
    public Geometry ServiceArea(Station station) => serviceAreas[station].Shape;

    public Geometry PublishedServiceArea(Station station) => serviceAreas[station].Published;

    public Geometry PublishedArea(Area area) => areas[area.Id];
}
