namespace SpatialPMedian.Settings;

/// <summary>How to read a service's records. A stamp is one field, or two as DATE,TIME.</summary>
internal sealed record IncidentSettings(InputFile File)
{
    /// <summary>The field that holds the recorded time as a number of minutes.</summary>
    public string? Minutes { get; init; }

    /// <summary>The field that holds it as a number of seconds.</summary>
    public string? Seconds { get; init; }

    /// <summary>The stamp at which the clock starts.</summary>
    public string? Start { get; init; }

    /// <summary>The stamp at which it stops.</summary>
    public string? Arrived { get; init; }

    /// <summary>The stamp at which the vehicle was free again.</summary>
    public string? Cleared { get; init; }

    /// <summary>The field that holds the call's id, where there is a row for each vehicle.</summary>
    public string? Call { get; init; }

    /// <summary>Null leaves the order of day and month to the dates themselves.</summary>
    public DateOrder? Dates { get; init; }

    public bool NamesAClock => Minutes is not null || Seconds is not null || Arrived is not null;
}
