using SpatialPMedian.Regions;
using SpatialPMedian.Travel.Adjacency;

namespace SpatialPMedian.Output.Layers;

/// <summary>The layers of a plan and their fields. The names are a contract: add to them, never change them.</summary>
internal sealed class PlanLayers(Plan plan, PlanShapes shapes)
{
    private readonly IReadOnlyList<Area> areas = plan.Study.Region.Areas;

    public MapLayer Stations()
    {
        var totalDemand = plan.Study.Region.TotalDemand;
        var without = plan.Review.Without;
        var order = plan.Review.BuildOrder.ToDictionary(step => step.Station, step => (int?)step.Order);
        return MapLayer.Of(
            "stations",
            "Point",
            plan.Stations,
            station => Publishing.Point(station.Site.Point),
            new("station_id", station => station.Id),
            new("name", station => station.Name),
            new("area_id", station => areas[station.Site.Area].Id),
            new("status", station => station.Status),
            new("demand", station => station.Demand, digits: null),
            new("demand_percent", station => 100 * station.Demand / totalDemand),
            new("area_count", station => station.Areas.Count),
            new("mean_minutes", station => station.MeanMinutes),
            new("max_minutes", station => station.MaxMinutes),
            new("lon", station => station.Longitude, Publishing.Digits),
            new("lat", station => station.Latitude, Publishing.Digits),
            new("mean_minutes_without", station => without.GetValueOrDefault(station)?.MeanMinutes),
            new("within_target_percent_without", station => without.GetValueOrDefault(station)?.WithinTargetPercent),
            new("build_order", FieldType.Integer, station => order.GetValueOrDefault(station))
        );
    }

    public MapLayer ServiceAreas() =>
        MapLayer.Of(
            "service_areas",
            "MultiPolygon",
            plan.Stations.Where(shapes.HasServiceArea),
            shapes.PublishedServiceArea,
            new("station_id", station => station.Id),
            new("name", station => station.Name),
            new("demand", station => station.Demand, digits: null),
            new("area_count", station => station.Areas.Count),
            new("area_km2", station => station.Areas.Sum(area => areas[area].SquareMetres) / 1e6),
            new("mean_minutes", station => station.MeanMinutes),
            new("max_minutes", station => station.MaxMinutes)
        );

    public MapLayer Assignments()
    {
        List<Column<Assignment>> columns =
        [
            new("area_id", served => served.AreaId),
            new("name", served => served.Area.Name),
            new("lon", served => Longitudes.Near(served.Area.Point.X, 0), Publishing.Digits),
            new("lat", served => served.Area.Point.Y, Publishing.Digits),
            new("demand", served => served.Demand, digits: null),
            new("station_id", served => served.Station?.Id),
            new("minutes", served => served.Minutes),
            new("backup_station_id", served => served.Backup?.Id),
            new("backup_minutes", served => served.BackupMinutes),
        ];
        if (plan.Before is not null)
            columns.Add(new("minutes_before", served => served.MinutesBefore));
        if (plan.Study.Response.IsCalibrated)
            columns.Add(new("within_target_percent", served => served.WithinTargetPercent));
        if (plan.Job.Aim.TargetField is not null)
            columns.Add(new("target_minutes", served => served.TargetMinutes));

        var type = plan.Study.Region.HasBoundaries ? "MultiPolygon" : "Point";
        Geometry ShapeOf(Assignment served) => shapes.PublishedArea(served.Area);
        return MapLayer.Of("assignments", type, plan.Assignments, ShapeOf, [.. columns]);
    }

    public MapLayer Links() =>
        MapLayer.OfLines<Link>(
            "links",
            plan.Study.Travel.Graph?.Links ?? [],
            from: link => areas[link.Source].Point,
            to: link => areas[link.Target].Point,
            new("from_id", link => areas[link.Source].Id),
            new("to_id", link => areas[link.Target].Id),
            new("minutes", link => link.Minutes),
            new("kind", link => Words.Lower(link.Kind))
        );

    public MapLayer Allocations() =>
        MapLayer.OfLines(
            "allocations",
            plan.Assignments.Where(served => served.Station is not null),
            from: served => served.Station!.Site.Point,
            to: served => served.Area.Point,
            new("station_id", served => served.Station!.Id),
            new("area_id", served => served.AreaId),
            new("demand", served => served.Demand, digits: null),
            new("minutes", served => served.Minutes)
        );

    public MapLayer ClosedStations() =>
        MapLayer.Of(
            "closed_stations",
            "Point",
            plan.Closed,
            closed => Publishing.Point(closed.Site.Point),
            new("station_id", closed => closed.Site.Id),
            new("name", closed => closed.Site.Name),
            new("area_id", closed => areas[closed.Site.Area].Id),
            new("status", closed => closed.MovedTo is null ? "closed" : "moved"),
            new("moved_to", closed => closed.MovedTo?.Id)
        );
}
