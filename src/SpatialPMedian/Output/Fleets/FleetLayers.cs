using SpatialPMedian.Fleets;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Output.Fleets;

/// <summary>
/// The layers of some fleets, and their styles. Plain fields are of the featured fleet, and every fleet has its own
/// too, such as vehicles_today and vehicles_12. The names are a contract: add to them, never change them.
/// </summary>
internal sealed class FleetLayers(FleetResults results)
{
    public const string StationsName = "fleet_stations";
    public const string AreasName = "fleet_areas";

    private const int Digits = 3;
    private const int MostOutlinedTiles = 2000;

    private readonly FleetPlan featured = results.Featured;
    private readonly IReadOnlyList<Site> sites = results.Study.Travel.Sites;

    /// <summary>The share of calls that is late: blues up to one in ten, and oranges past it.</summary>
    public static Band[] LateBands { get; } =
    [
        new(5, "up to 5% late", "#4393c3"),
        new(10, "5 to 10%", "#d1e5f0"),
        new(20, "10 to 20%", "#fee6ce"),
        new(30, "20 to 30%", "#fdae6b"),
        new(50, "30 to 50%", "#e6550d"),
        new(Band.NoLimit, "over 50%", "#8c2d04"),
    ];

    public StyledLayer Stations()
    {
        List<Column<int>> columns =
        [
            new("station_id", site => sites[site].Id),
            new("name", site => sites[site].Name),
            new("status", site => sites[site].IsExisting ? "existing" : "new"),
            .. StationColumns(featured, suffix: ""),
            new("label", LabelOf),
            new("lon", site => Longitudes.Near(sites[site].Point.X, 0), Publishing.Digits),
            new("lat", site => sites[site].Point.Y, Publishing.Digits),
            .. results.Measured.SelectMany(fleet => StationColumns(fleet, SuffixOf(fleet))),
        ];

        var used = results.UsedSites;
        var layer = MapLayer.Of(StationsName, "Point", used, site => Publishing.Point(sites[site].Point), [.. columns]);
        return new(layer, () => StationStyle(used));
    }

    public StyledLayer Areas()
    {
        List<Column<Tile>> columns =
        [
            new("area_id", tile => tile.Id),
            new("name", tile => tile.Name),
            new("calls", tile => tile.Under(featured).Calls),
            .. TileColumns(featured, suffix: ""),
            .. results.Measured.SelectMany(fleet => TileColumns(fleet, SuffixOf(fleet))),
        ];

        var tiles = results.Tiles;
        var arePoints = tiles[0].Shape is Point;
        Geometry ShapeOf(Tile tile) =>
            arePoints ? Publishing.Point(tile.Shape.Coordinate) : Publishing.Polygons(tile.Shape);
        Symbol SymbolOf(Band band) =>
            arePoints
                ? Symbol.Marker("circle", band.Colour, 2.4)
                : Symbol.Fill(band.Colour, Colours.White, tiles.Count > MostOutlinedTiles ? 0.02 : 0.1);

        var layer = MapLayer.Of(AreasName, arePoints ? "Point" : "MultiPolygon", tiles, ShapeOf, [.. columns]);
        return new(layer, () => Style.ByBand("late_percent", LateBands, SymbolOf));
    }

    private static string SuffixOf(FleetPlan fleet) => fleet.IsToday ? "_today" : $"_{fleet.VehicleCount}";

    private static Column<int>[] StationColumns(FleetPlan fleet, string suffix) =>
        [
            new($"vehicles{suffix}", site => fleet.Vehicles[site]),
            new($"busy_percent{suffix}", fleet.BusyPercentAt, Digits),
            new($"calls_percent{suffix}", fleet.CallsPercentAt, Digits),
        ];

    private static Column<Tile>[] TileColumns(FleetPlan fleet, string suffix) =>
        [
            new($"late_percent{suffix}", tile => tile.Under(fleet).LatePercent, Digits),
            new($"mean_minutes{suffix}", tile => tile.Under(fleet).MeanMinutes, Digits),
        ];

    private static Category CategoryOf(int vehicles)
    {
        if (vehicles == 0)
            return new("0", "No vehicle", Symbol.Marker("circle", "#9a9a9a", 2.2));

        var size = Math.Round(Math.Min(9, 3.2 * Math.Sqrt(vehicles)), 1);
        return new($"{vehicles}", Words.Count(vehicles, "vehicle"), Symbol.Marker("circle", Colours.Existing, size));
    }

    private string? LabelOf(int site) =>
        featured.Vehicles[site] > 0 ? $"{sites[site].Name} ({featured.Vehicles[site]})" : null;

    private Style StationStyle(List<int> used)
    {
        var counts = used.Select(site => featured.Vehicles[site]).Distinct().Order();
        return Style.ByCategory("vehicles", [.. counts.Select(CategoryOf)]).Labelled("label", used.Count);
    }
}
