using System.Text.RegularExpressions;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>The unit of a matrix's values.</summary>
internal static partial class MatrixUnits
{
    private const double MetresPerMile = 1609.344;

    public static bool IsDistance(MatrixUnit unit) => unit is MatrixUnit.Metres or MatrixUnit.Km or MatrixUnit.Miles;

    /// <summary>The unit that was given; else the unit of time that the column's name ends in; else minutes.</summary>
    public static MatrixUnit Settle(MatrixUnit? given, string? column, string fileName, Run run)
    {
        var said = column is null ? null : InName(column);
        if (said is null || said == (given ?? MatrixUnit.Minutes))
            return given ?? MatrixUnit.Minutes;

        var word = Words.Lower(said.Value);
        if (given is null && !IsDistance(said.Value))
        {
            run.Notes.Add($"{column} is read as {word}, by its name. Give --matrix-unit if it is not.");
            return said.Value;
        }

        var unit = given ?? MatrixUnit.Minutes;
        run.Warn(
            "implausible-times",
            $"{column} in {fileName} is read as {Words.Lower(unit)}, but its name says {word}. "
                + $"Give --matrix-unit {word}, or rename the column."
        );
        return unit;
    }

    /// <summary>From the last word of a name such as DURATION_H, Total_Miles or "time (s)".</summary>
    public static MatrixUnit? InName(string column)
    {
        var words = Word().Matches(column);
        return words.LastOrDefault()?.Value.ToLowerInvariant() switch
        {
            "minutes" or "mins" or "min" => MatrixUnit.Minutes,
            "seconds" or "secs" or "sec" => MatrixUnit.Seconds,
            "hours" or "hrs" => MatrixUnit.Hours,
            "s" when words.Count > 1 => MatrixUnit.Seconds,
            "h" or "hr" when words.Count > 1 => MatrixUnit.Hours,
            "metres" or "meters" => MatrixUnit.Metres,
            "kilometres" or "kilometers" or "km" => MatrixUnit.Km,
            "miles" => MatrixUnit.Miles,
            _ => null,
        };
    }

    /// <summary>How many of the unit make a minute. Dividing by it keeps 480 seconds at exactly 8 minutes.</summary>
    public static double PerMinute(MatrixUnit unit, double speedKmh)
    {
        var minutesPerMetre = Speeds.MinutesPerMetre(speedKmh);
        return unit switch
        {
            MatrixUnit.Seconds => 60,
            MatrixUnit.Hours => 1.0 / 60,
            MatrixUnit.Metres => Math.Round(1 / minutesPerMetre, 9),
            MatrixUnit.Km => Math.Round(0.001 / minutesPerMetre, 12),
            MatrixUnit.Miles => 1 / minutesPerMetre / MetresPerMile,
            _ => 1,
        };
    }

    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]+")]
    private static partial Regex Word();
}
