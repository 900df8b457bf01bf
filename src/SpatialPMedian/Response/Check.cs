using System.Text.Json.Serialization;

namespace SpatialPMedian.Response;

/// <summary>How well a fit to half of the calls foretold the other half. Its members' names are stored.</summary>
internal sealed record Check
{
    public required double TargetMinutes { get; init; }

    public required int FittedCalls { get; init; }

    /// <summary>
    /// The day of the first call that was checked. Null where every second call was, for want of dates.
    /// </summary>
    public required DateOnly? CheckedFrom { get; init; }

    /// <summary>The share of a constant's squared error that the curve takes away. It can be below zero.</summary>
    public required double ExplainedPercent { get; init; }

    public required Comparison All { get; init; }

    public required Comparison NearestThird { get; init; }

    public required Comparison MiddleThird { get; init; }

    public required Comparison FarthestThird { get; init; }

    /// <summary>
    /// Spearman's correlation of modelled and recorded minutes, over the calls of both halves. Unlike the share that is
    /// explained, it is not drowned by a few slow calls.
    /// </summary>
    public required double RankCorrelation { get; init; }

    /// <summary>
    /// Crews that start from stations have shown 0.2 to 0.6, and ambulances from the street under 0.1.
    /// </summary>
    [JsonIgnore]
    public bool DistanceExplainsLittle => RankCorrelation < 0.15;
}

/// <summary>Some calls that were not fitted: what was recorded, and what each of three models foretold.</summary>
/// <param name="Calls">How many.</param>
/// <param name="Recorded">What happened.</param>
/// <param name="Calibrated">The curve and scatter of the fitted calls.</param>
/// <param name="Constant">The fitted calls' own mean and share, wherever a call is.</param>
/// <param name="Uncalibrated">The modelled minutes as they are.</param>
internal sealed record Comparison(
    int Calls,
    Forecast Recorded,
    Forecast Calibrated,
    Forecast Constant,
    Forecast Uncalibrated
);

/// <param name="MeanMinutes">The mean time.</param>
/// <param name="WithinTargetPercent">The share of calls within the target.</param>
/// <param name="ErrorMinutes">How far a call's recorded time is from this model's, on average.</param>
internal sealed record Forecast(double MeanMinutes, double WithinTargetPercent, double ErrorMinutes);
