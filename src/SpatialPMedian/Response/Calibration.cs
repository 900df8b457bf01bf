using SpatialPMedian.Travel;

namespace SpatialPMedian.Response;

/// <summary>
/// What a service's records say of modelled travel times, and how that was found. It holds no incident.
/// </summary>
internal sealed record Calibration(
    Curve Curve,
    Scatter Scatter,
    CalibratedTravel Travel,
    RecordCounts Records,
    Check Check
)
{
    public ResponseModel Response => new(Curve, Scatter);

    public void WarnIfDistanceExplainsLittle(Run run)
    {
        if (!Check.DistanceExplainsLittle)
            return;

        run.Warn(
            "distance-explains-little",
            $"In {Words.Printable(Records.File)}, distance from a station explains next to nothing of the recorded "
                + $"times: the nearest third of calls took {Check.NearestThird.Recorded.MeanMinutes:N1} minutes, and "
                + $"the farthest {Check.FarthestThird.Recorded.MeanMinutes:N1}. Vehicles may start from the street, or "
                + "these may not be their stations. Moving stations may do little."
        );
    }
}

/// <summary>The records that a calibration was fitted to. Its members' names are stored.</summary>
internal sealed record RecordCounts
{
    /// <summary>Their name, without its folder.</summary>
    public required string File { get; init; }

    /// <summary>The field or fields that were timed.</summary>
    public required string Clock { get; init; }

    /// <summary>The rows that passed the filters: those used, and those left out.</summary>
    public required int Rows { get; init; }

    public required int Used { get; init; }

    /// <summary>By the name of the reason.</summary>
    public required IReadOnlyDictionary<string, int> LeftOut { get; init; }

    public required DateOnly? FirstDay { get; init; }

    public required DateOnly? LastDay { get; init; }

    public required bool WholeMinutes { get; init; }

    public required int StationCount { get; init; }

    /// <summary>The areas to whose points the calls were timed. Null where each was timed to itself.</summary>
    public required int? AreaCount { get; init; }
}

/// <summary>A source of travel times that was tried, and by how much it missed a call in the check.</summary>
internal sealed record Trial(TravelSource Source, double ErrorMinutes);
