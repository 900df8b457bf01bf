using SpatialPMedian.Input;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>
/// The columns of a matrix that has a row for each pair. Where the first two are one, it holds "origin - destination".
/// </summary>
internal sealed record LongColumns(int Origin, int Destination, int Cost)
{
    private static readonly string[] OriginNames = Names(
        "siteid stationid site station originname originid originoid fromid origin",
        "startvid sourceid source from fromindex inputid infid"
    );

    private static readonly string[] DestinationNames = Names(
        "areaid area destinationname destinationid destinationoid toid destination",
        "endvid targetid target to toindex nearfid"
    );

    /// <summary>ArcGIS's mark, whole and as a shapefile cuts it short.</summary>
    private static readonly string[] RankNames = ["destinationrank", "destinat1"];

    private static readonly string[] RowNumberNames = Names("originoid destinationoid fromindex toindex infid nearfid");

    /// <summary>Costs whose names say nothing of their unit.</summary>
    private static readonly string[] AnyCostNames = ["totalcost", "cost", "aggcost"];

    private static readonly string[] MinuteNames = Names(
        "totalminutes totaltraveltime totaltime minutes traveltime time",
        "traveltimep50 traveltimep050 totaldrivetime totalminu totaltrav durationmin durationminutes"
    );

    public static LongColumns Named(Layer table, string[] names)
    {
        var fields = Array.ConvertAll(names, name => table.Field(name, "--matrix-columns"));
        return new(fields[0], fields[1], fields[2]);
    }

    /// <summary>Knows the tables of the usual routers, and our own names. Null for any other.</summary>
    public static LongColumns? Recognise(Layer table, MatrixUnit? unit)
    {
        var origin = table.FindAny(OriginNames);
        var destination = table.FindAny(DestinationNames);

        // ArcGIS numbers origins and destinations by their order, and keeps the real ids only in "Name".
        if (IsFromArcGis(table) && table.FindAny("originname") is null && table.FindAny("name") is { } both)
            origin = destination = both;
        if (origin is null || destination is null)
            return null;

        var cost = CostColumn(table, unit) ?? throw NoCost(table, unit);
        if (unit is null && table.FindAny("networkcost") is not null)
            throw FromQneat3(table);
        return new(origin.Value, destination.Value, cost);
    }

    public static bool HoldsRowNumbers(Layer table, int field)
    {
        var name = Words.Bare(table.Fields[field]);
        return RowNumberNames.Contains(name) || (IsFromArcGis(table) && name is "originid" or "destinationid");
    }

    private static bool IsFromArcGis(Layer table) => table.FindAny(RankNames) is not null;

    private static string[] Names(params string[] lines) => [.. lines.SelectMany(line => line.Split(' '))];

    private static int? CostColumn(Layer table, MatrixUnit? unit)
    {
        var usual = unit switch
        {
            MatrixUnit.Metres => Names("totalmeters totalmetres totallength totaldistance metres meters distance"),
            MatrixUnit.Km => Names("totalkilometers totaldistance km distance"),
            MatrixUnit.Miles => Names("totalmiles totaldistance miles distance"),
            MatrixUnit.Seconds or MatrixUnit.Hours => [],
            _ => MinuteNames,
        };
        if (table.FindAny(usual) is { } field)
            return field;

        var sayingTheUnit = table.Fields.Where(name => SaysUnit(name, unit)).Select(Words.Bare);
        string[] anyTime =
            unit is null || MatrixUnits.IsDistance(unit.Value) ? [] : ["duration", "time", "traveltime", "totaltime"];
        return table.FindAny([.. sayingTheUnit, .. AnyCostNames, .. anyTime]);
    }

    // With no unit given, any unit of time will do.
    private static bool SaysUnit(string name, MatrixUnit? unit) =>
        MatrixUnits.InName(name) is { } said && (unit is null ? !MatrixUnits.IsDistance(said) : said == unit);

    private static BadInputException NoCost(Layer table, MatrixUnit? unit) =>
        new(
            $"{table.Source.Name} has a row for each pair, but no column of {Words.Lower(unit ?? MatrixUnit.Minutes)}. "
                + $"Give --matrix-columns SITE,AREA,COST and --matrix-unit. {table.FieldList}"
        );

    private static BadInputException FromQneat3(Layer table) =>
        new(
            $"{table.Source.Name} is from QNEAT3, whose costs are seconds for the fastest path and metres for the "
                + "shortest. Say which with --matrix-unit seconds or --matrix-unit metres."
        );
}
