using SpatialPMedian.Input.Tables;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel;

/// <summary>How fast each area is crossed.</summary>
internal sealed class Speeds
{
    private readonly Region region;
    private readonly double[] minutesPerMetre;

    public Speeds(TravelSettings settings, Region region)
    {
        this.region = region;
        var layer = region.Layer;
        var column = settings.SpeedField is { } field
            ? new NumberColumn(layer, isCount: false, layer.Field(field, "--speed-field"))
            : null;
        minutesPerMetre =
        [
            .. region.Areas.Select(area =>
                MinutesPerMetre(
                    column is null ? settings.SpeedKmh
                    : column.ReadAmount(area.Rows[0], $"area {area.Label}") is >= 0.1 and <= 1000 and var kmh ? kmh
                    : throw new BadInputException(
                        $"{layer.Place(area.Rows[0])}: area {area.Label} needs a speed from 0.1 to 1,000 km/h in {settings.SpeedField} (--speed-field), "
                            + $"not {Words.Quote(area.Rows[0].Text(layer.Find(settings.SpeedField!)!.Value))}. Correct it, or give one --speed for all."
                    )
                )
            ),
        ];
    }

    public static double MinutesPerMetre(double kmh) => 0.06 / kmh;

    /// <summary>The time between two areas' points, each half at its own area's speed.</summary>
    public double Minutes(int from, int to) => Minutes(region.Areas[from].Point, from, to);

    public double Minutes(Coordinate start, int startArea, int to) =>
        Minutes(Earth.Metres(start, region.Areas[to].Point), startArea, to);

    public double Minutes(double metres, int from, int to) =>
        metres * (minutesPerMetre[from] + minutesPerMetre[to]) / 2;

    /// <summary>The mean trip from the middle of a circle of the area's size: two thirds of its radius.</summary>
    public double MinutesWithin(int area) =>
        2.0 / 3 * Math.Sqrt(region.Areas[area].SquareMetres / Math.PI) * minutesPerMetre[area];
}
