using SpatialPMedian.Input;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>The columns of a matrix that has a row for each pair. Where the first two are one, it holds "site - area".</summary>
internal sealed record LongColumns(int Site, int Area, int Cost)
{
    public static LongColumns Named(Layer table, string[] names) =>
        new(
            table.Field(names[0], "--matrix-columns"),
            table.Field(names[1], "--matrix-columns"),
            table.Field(names[2], "--matrix-columns")
        );

    /// <summary>Knows the tables of QNEAT3 and ArcGIS, whose origins are taken as the sites, and our own names. Null for any other.</summary>
    public static LongColumns? Recognise(Layer table, MatrixUnit? unit)
    {
        var site = table.FindAny(
            "siteid",
            "stationid",
            "site",
            "station",
            "originname",
            "originid",
            "originoid",
            "fromid",
            "origin"
        );
        var area = table.FindAny(
            "areaid",
            "area",
            "destinationname",
            "destinationid",
            "destinationoid",
            "toid",
            "destination"
        );
        string[] costNames = unit switch
        {
            MatrixUnit.Metres =>
            [
                "totalmeters",
                "totalmetres",
                "totallength",
                "totaldistance",
                "metres",
                "meters",
                "distance",
                "totalcost",
                "cost",
            ],
            MatrixUnit.Km => ["totalkilometers", "totaldistance", "km", "distance", "totalcost", "cost"],
            MatrixUnit.Seconds => ["totalseconds", "seconds", "totalcost", "cost", "duration"],
            _ => ["totalminutes", "totaltraveltime", "totaltime", "minutes", "traveltime", "time", "totalcost", "cost"],
        };
        var cost = table.FindAny(costNames);
        // ArcGIS numbers origins and destinations by their order, and keeps the real ids only in "Name".
        if (
            table.FindAny("destinationrank") is not null
            && table.FindAny("originname") is null
            && table.FindAny("name") is { } both
        )
        {
            (site, area) = (both, both);
        }

        if (site is null || area is null)
            return null;
        if (cost is null)
        {
            throw new BadInputException(
                $"{table.Source.Name} has a row for each pair, but no column of {Words.Lower(unit ?? MatrixUnit.Minutes)}. Give --matrix-columns SITE,AREA,COST and --matrix-unit. {table.FieldList}"
            );
        }

        if (unit is null && table.FindAny("networkcost") is not null)
        {
            throw new BadInputException(
                $"{table.Source.Name} is from QNEAT3, whose costs are seconds for the fastest path and metres for the shortest. Say which with --matrix-unit seconds or --matrix-unit metres."
            );
        }

        return new(site.Value, area.Value, cost.Value);
    }

    public (string Site, string Area) Ids(Feature row) =>
        Site == Area && row.Text(Site).Split(" - ", 2) is [var site, var area]
            ? (site, area)
            : (row.Text(Site), row.Text(Area));
}
