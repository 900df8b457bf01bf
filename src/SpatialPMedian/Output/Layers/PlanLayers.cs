using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Travel.Adjacency;

namespace SpatialPMedian.Output.Layers;

/// <summary>The layers of a plan and their fields. The names are a contract: add to them, never change them.</summary>
internal static class PlanLayers
{
    private const int AllDigits = -1;

    public static List<MapLayer> Of(Plan plan, PlanShapes shapes)
    {
        var region = plan.Study.Region;
        List<MapLayer> layers =
        [
            Stations(plan),
            MapLayer.Of<Station>(
                "service_areas",
                "MultiPolygon",
                plan.Stations.Where(shapes.HasServiceArea),
                shapes.PublishedServiceArea,
                new("station_id", s => s.Id),
                new("name", s => s.Name),
                new("demand", s => s.Demand, AllDigits),
                new("area_count", s => s.Areas.Count),
                new("area_km2", s => s.Areas.Sum(area => region.Areas[area].SquareMetres) / 1e6),
                new("mean_minutes", s => s.MeanMinutes),
                new("max_minutes", s => s.MaxMinutes)
            ),
            Assignments(plan, shapes),
            Lines<Link>(
                "links",
                plan.Study.Travel.Graph?.Links ?? [],
                link => (region.Areas[link.Source].Point, region.Areas[link.Target].Point),
                new("from_id", link => region.Areas[link.Source].Id),
                new("to_id", link => region.Areas[link.Target].Id),
                new("minutes", link => link.Minutes),
                new("kind", link => Words.Lower(link.Kind))
            ),
            Lines<Assignment>(
                "allocations",
                plan.Assignments.Where(area => area.Station is not null),
                area => (area.Station!.Site.Point, area.Area.Point),
                new("station_id", area => area.Station!.Id),
                new("area_id", area => area.AreaId),
                new("demand", area => area.Demand, AllDigits),
                new("minutes", area => area.Minutes)
            ),
        ];
        if (plan.Before is not null)
        {
            layers.Add(
                MapLayer.Of<(Site Site, Station? MovedTo)>(
                    "closed_stations",
                    "Point",
                    plan.Closed,
                    closed => Publishing.Point(closed.Site.Point),
                    new("station_id", closed => closed.Site.Id),
                    new("name", closed => closed.Site.Name),
                    new("area_id", closed => region.Areas[closed.Site.Area].Id),
                    new("status", closed => closed.MovedTo is null ? "closed" : "moved"),
                    new("moved_to", closed => closed.MovedTo?.Id)
                )
            );
        }
        return layers;
    }

    private static MapLayer Stations(Plan plan)
    {
        var (areas, total) = (plan.Study.Region.Areas, plan.Study.Region.TotalDemand);
        return MapLayer.Of<Station>(
            "stations",
            "Point",
            plan.Stations,
            s => Publishing.Point(s.Site.Point),
            new("station_id", s => s.Id),
            new("name", s => s.Name),
            new("area_id", s => areas[s.Site.Area].Id),
            new("status", s => s.Status),
            new("demand", s => s.Demand, AllDigits),
            new("demand_percent", s => 100 * s.Demand / total),
            new("area_count", s => s.Areas.Count),
            new("mean_minutes", s => s.MeanMinutes),
            new("max_minutes", s => s.MaxMinutes),
            new("lon", s => s.Longitude, Publishing.Digits),
            new("lat", s => s.Latitude, Publishing.Digits)
        );
    }

    private static MapLayer Assignments(Plan plan, PlanShapes shapes)
    {
        Column<Assignment>[] columns =
        [
            new("area_id", a => a.AreaId),
            new("name", a => a.Area.Name),
            new("lon", a => Longitudes.Near(a.Area.Point.X, 0), Publishing.Digits),
            new("lat", a => a.Area.Point.Y, Publishing.Digits),
            new("demand", a => a.Demand, AllDigits),
            new("station_id", a => a.Station?.Id),
            new("minutes", a => a.Minutes),
            new("backup_station_id", a => a.Backup?.Id),
            new("backup_minutes", a => a.BackupMinutes),
        ];
        return MapLayer.Of(
            "assignments",
            plan.Study.Region.HasBoundaries ? "MultiPolygon" : "Point",
            plan.Assignments,
            a => shapes.PublishedArea(a.Area),
            plan.Before is null ? columns : [.. columns, new("minutes_before", a => a.MinutesBefore)]
        );
    }

    // RFC 7946 cuts a line at the 180th meridian. A layer has one geometry type, so if one line is cut, all are multi-lines.
    private static MapLayer Lines<T>(
        string name,
        IEnumerable<T> items,
        Func<T, (Coordinate From, Coordinate To)> ends,
        params Column<T>[] columns
    )
    {
        var lines = items.Select(item => (Item: item, Parts: Publishing.Line(ends(item).From, ends(item).To))).ToList();
        var isCut = lines.Exists(line => line.Parts.Length > 1);
        return MapLayer.Of(
            name,
            isCut ? "MultiLineString" : "LineString",
            lines,
            line => isCut ? Shapes.Factory.CreateMultiLineString(line.Parts) : line.Parts[0],
            Array.ConvertAll(columns, column => new Column<(T Item, LineString[] Parts)>(
                column.Name,
                column.Type,
                line => column.Value(line.Item)
            ))
        );
    }
}
