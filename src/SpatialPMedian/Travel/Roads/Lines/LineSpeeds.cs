using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel.Roads.Lines;

/// <summary>--roads-speed-field: each line's speed, from a number, OpenStreetMap's text or a list of either.</summary>
internal sealed class LineSpeeds
{
    /// <summary>Roughly, the lands whose signs are in miles.</summary>
    private static readonly Envelope UnitedStates = new(-170, -64, 17, 72);
    private static readonly Envelope Britain = new(-5.4, 1.8, 50, 61);

    private readonly Layer layer;
    private readonly int speedField;
    private readonly NumberColumn numbers;
    private readonly SpeedUnit? givenUnit;
    private readonly SpeedUnit? unitInName;

    /// <summary>How many lines have each speed that is a bare number.</summary>
    private readonly Dictionary<double, int> bareCounts = [];
    private int blankCount;

    public LineSpeeds(Layer layer, RoadSettings settings)
    {
        this.layer = layer;
        speedField = layer.Field(settings.SpeedField!, "--roads-speed-field");
        numbers = new NumberColumn(layer, isCount: false, speedField);
        givenUnit = settings.SpeedUnit;
        unitInName = UnitIn(Words.Bare(FieldName));
    }

    private string FieldName => layer.Fields[speedField];

    private double KmhPerUnit => (givenUnit ?? unitInName) == SpeedUnit.Mph ? SpeedText.KmPerMile : 1;

    /// <summary>Null where the line has none. Layers made from OpenStreetMap write 0 for that.</summary>
    public double? Kmh(Feature row)
    {
        var kmh = row[speedField] is string ? FromText(row) : FromNumber(row);
        if (kmh is null or 0)
        {
            blankCount++;
            return null;
        }
        return kmh is >= 0.1 and <= 1000 ? kmh : throw NoSpeed(row);
    }

    /// <summary>Tells what was assumed of the lines that have been read.</summary>
    public void Tell(double otherKmh, Coordinate place, Run run)
    {
        var name = layer.Source.Name;
        if (blankCount > 0)
        {
            var have = blankCount == 1 ? "has" : "have";
            run.Warn(
                "speed-assumed",
                $"{Words.Count(blankCount, "line")} in {name} {have} no {FieldName}, or 0, "
                    + $"and go at {Words.Number(otherKmh)} km/h (--speed)."
            );
        }

        if (givenUnit is null && unitInName == SpeedUnit.Mph)
            run.Notes.Add($"{FieldName} is read as mph, by its name. Give --roads-speed-unit kmh if it is not.");

        if (givenUnit is null && unitInName is null && LookLikeMiles(place))
        {
            var commonest = bareCounts.OrderByDescending(speed => speed.Value).Take(4).Select(speed => $"{speed.Key}");
            run.Warn(
                "speed-assumed",
                $"{FieldName} in {name} is read as km/h, but its values ({Words.List(commonest)}) look like mph. "
                    + "Say which with --roads-speed-unit mph or --roads-speed-unit kmh."
            );
        }
    }

    private static SpeedUnit? UnitIn(string bareName)
    {
        if (bareName.Contains("km") || bareName.Contains("kph"))
            return SpeedUnit.Kmh;
        return bareName.Contains("mph") || bareName.Contains("miles") ? SpeedUnit.Mph : null;
    }

    private double? FromNumber(Feature row)
    {
        var speed = numbers.ReadAmount(row, "the road");
        if (speed > 0)
            bareCounts[speed.Value] = bareCounts.GetValueOrDefault(speed.Value) + 1;
        return speed * KmhPerUnit;
    }

    // The mean of a list, as OSMnx takes it.
    private double? FromText(Feature row)
    {
        if (numbers.TryRead(row) is not null)
            return FromNumber(row);

        var items = Lists.In(row, speedField);
        var speeds = Array.ConvertAll(items, item => SpeedText.Kmh(item, KmhPerUnit));
        if (speeds.Average() is { } mean)
            return mean;
        return items.Length > 1 || SpeedText.IsCode(items[0]) ? null : FromNumber(row);
    }

    // American limits mostly end in 5, and British ones stop at 70. Limits in km/h are round tens, and go higher.
    private bool LookLikeMiles(Coordinate place)
    {
        if (bareCounts.Count == 0 || bareCounts.Keys.Any(speed => speed % 5 != 0 || speed > 85))
            return false;

        var endingInFive = bareCounts.Where(speed => speed.Key >= 25 && speed.Key % 10 == 5).Sum(speed => speed.Value);
        if (UnitedStates.Contains(place))
            return endingInFive >= bareCounts.Values.Sum() / 4.0;

        // OpenStreetMap's bare numbers are km/h everywhere.
        return Britain.Contains(place) && bareCounts.Keys.Max() <= 70 && Words.Bare(FieldName) != "maxspeed";
    }

    private BadInputException NoSpeed(Feature row) =>
        new(
            $"{layer.Place(row)}: {FieldName} is {Words.Printable(row.Text(speedField))}, which is not a speed. "
                + "Choose another field with --roads-speed-field."
        );
}
