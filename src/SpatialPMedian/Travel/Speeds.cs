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
    private readonly double leastMinutesPerMetre;

    public Speeds(TravelSettings settings, Region region)
    {
        this.region = region;
        var kmh = settings.SpeedField is { } field ? KmhIn(field, region) : region.Areas.Select(_ => settings.SpeedKmh);
        minutesPerMetre = [.. kmh.Select(MinutesPerMetre)];
        leastMinutesPerMetre = minutesPerMetre.Min();
    }

    public static double MinutesPerMetre(double kmh) => 0.06 / kmh;

    /// <summary>The time between two areas' points, each half at its own area's speed.</summary>
    public double Minutes(int from, int to) => Minutes(region.Areas[from].Point, from, to);

    public double Minutes(Coordinate start, int startArea, int to) =>
        Minutes(Earth.Metres(start, region.Areas[to].Point), startArea, to);

    public double Minutes(double metres, int from, int to) =>
        metres * (minutesPerMetre[from] + minutesPerMetre[to]) / 2;

    /// <summary>The furthest that a trip of so many minutes to an area can come from.</summary>
    public double MostMetres(double minutes, int to) => 2 * minutes / (leastMinutesPerMetre + minutesPerMetre[to]);

    /// <summary>The mean trip from the middle of a circle of the area's size: two thirds of its radius.</summary>
    public double MinutesWithin(int area) =>
        2.0 / 3 * Math.Sqrt(region.Areas[area].SquareMetres / Math.PI) * minutesPerMetre[area];

    private static IEnumerable<double> KmhIn(string fieldName, Region region)
    {
        var layer = region.Layer;
        var field = layer.Field(fieldName, "--speed-field");
        var column = new NumberColumn(layer, isCount: false, field);
        foreach (var area in region.Areas)
        {
            var row = area.Rows[0];
            var kmh = column.ReadAmount(row, $"area {area.Label}");
            if (kmh is not (>= 0.1 and <= 1000))
            {
                throw new BadInputException(
                    $"{layer.Place(row)}: area {area.Label} needs a speed from 0.1 to 1,000 km/h in {fieldName} "
                        + $"(--speed-field), not {Words.Quote(row.Text(field))}. "
                        + "Correct it, or give one --speed for all."
                );
            }

            yield return kmh.Value;
        }
    }
}
