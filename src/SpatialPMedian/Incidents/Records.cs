namespace SpatialPMedian.Incidents;

/// <summary>One vehicle sent to a call. What the file doesn't say is NaN.</summary>
/// <param name="StartMinute">When its clock started, in minutes since 1970.</param>
/// <param name="MinutesToArrive">From its own start. NaN where it never arrived, or the time can't be believed.</param>
/// <param name="MinutesToClear">From its own start until it was free again.</param>
internal readonly record struct Dispatch(double StartMinute, double MinutesToArrive, double MinutesToClear);

/// <summary>One call, at a position in WGS 84 degrees.</summary>
/// <param name="Row">The number of its first row in the file.</param>
/// <param name="Longitude">In degrees.</param>
/// <param name="Latitude">In degrees.</param>
/// <param name="StartMinute">The earliest start of its vehicles, in minutes since 1970, or NaN.</param>
/// <param name="Minutes">
/// The recorded time of the first to arrive. NaN where there is none that can be believed.
/// </param>
internal readonly record struct Call(int Row, double Longitude, double Latitude, double StartMinute, double Minutes)
{
    public int FirstVehicle { get; init; }

    public int VehicleCount { get; init; }

    public Coordinate Point => new(Longitude, Latitude);

    public bool IsTimed => Minutes > 0;
}

/// <summary>A service's records, whatever form they were exported in.</summary>
/// <param name="FileName">For messages.</param>
/// <param name="Calls">Every call with a position, timed or not: in order of start, and undated ones first.</param>
/// <param name="Vehicles">Those of one call stand together.</param>
internal sealed record Records(string FileName, Call[] Calls, Dispatch[] Vehicles)
{
    /// <summary>The rows that passed the filters. Each gave a timed call, or is in <see cref="LeftOut"/>.</summary>
    public required int RowCount { get; init; }

    public required Tally LeftOut { get; init; }

    /// <summary>What was timed, for people: "dispatch_timestamp to on_scene_timestamp".</summary>
    public required string Clock { get; init; }

    /// <summary>The longest recorded time that was believed.</summary>
    public required double LongestBelievedMinutes { get; init; }

    /// <summary>1 where times are whole minutes, so that an 8 stands for 7.5 to 8.5. Otherwise 0.</summary>
    public required double StepMinutes { get; init; }

    /// <summary>True where most calls have a date.</summary>
    public bool HasDates => Calls.Length > 0 && !double.IsNaN(Calls[Calls.Length / 2].StartMinute);

    public ReadOnlySpan<Dispatch> VehiclesOf(in Call call) => Vehicles.AsSpan(call.FirstVehicle, call.VehicleCount);

    public static DateOnly DateOf(double startMinute) =>
        DateOnly.FromDateTime(DateTime.UnixEpoch.AddMinutes(startMinute));
}
