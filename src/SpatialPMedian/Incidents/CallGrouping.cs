namespace SpatialPMedian.Incidents;

/// <summary>
/// Gathers rows into calls, times each by its first vehicle to arrive, and counts why other rows don't.
/// </summary>
internal sealed class CallGrouping
{
    /// <summary>
    /// Some systems number calls afresh each day or year. One id's rows this far apart are two calls.
    /// </summary>
    private const double LongestGapMinutes = 6 * 60;

    private readonly double longestBelievedMinutes;
    private readonly Call[] calls;
    private int callCount;
    private int vehicleCount;

    /// <param name="rows">All the rows of a file. They are reordered.</param>
    /// <param name="longestBelievedMinutes">A longer time to arrive is a fault in the records.</param>
    public CallGrouping(Span<VehicleRow> rows, double longestBelievedMinutes)
    {
        this.longestBelievedMinutes = longestBelievedMinutes;
        calls = new Call[rows.Length];
        Vehicles = new Dispatch[rows.Length];
        rows.Sort((a, b) => OrderOf(a).CompareTo(OrderOf(b)));

        var from = 0;
        for (var to = 1; to <= rows.Length; to++)
        {
            if (to < rows.Length && AreOneCall(rows[to - 1], rows[to]))
                continue;
            AddCall(rows[from..to]);
            from = to;
        }

        Array.Resize(ref calls, callCount);
        calls.AsSpan().Sort((a, b) => (a.StartMinute, a.Row).CompareTo((b.StartMinute, b.Row)));
        Vehicles = vehicleCount == rows.Length ? Vehicles : Vehicles[..vehicleCount];
    }

    /// <summary>In order of start, and then of row.</summary>
    public Call[] Calls => calls;

    public Dispatch[] Vehicles { get; }

    public Tally LeftOut { get; } = new();

    private static (long, double, int) OrderOf(in VehicleRow row) => (row.CallKey, row.Vehicle.StartMinute, row.Row);

    private static bool AreOneCall(in VehicleRow earlier, in VehicleRow later) =>
        earlier.CallKey == later.CallKey
        && !(later.Vehicle.StartMinute - earlier.Vehicle.StartMinute > LongestGapMinutes);

    /// <summary>
    /// The index of the first to arrive, or -1. An arrival before its own start counts only if no other does.
    /// </summary>
    private static int FirstToArrive(ReadOnlySpan<VehicleRow> rows)
    {
        var first = -1;
        for (var index = 0; index < rows.Length; index++)
        {
            var vehicle = rows[index].Vehicle;
            if (!double.IsNaN(vehicle.MinutesToArrive) && (first < 0 || ArrivesBefore(vehicle, rows[first].Vehicle)))
                first = index;
        }
        return first;
    }

    private static bool ArrivesBefore(Dispatch one, Dispatch other)
    {
        if (one.MinutesToArrive < 0 || other.MinutesToArrive < 0)
            return one.MinutesToArrive >= 0;

        var headStart = other.StartMinute - one.StartMinute;
        return one.MinutesToArrive < other.MinutesToArrive + (double.IsNaN(headStart) ? 0 : headStart);
    }

    private void AddCall(ReadOnlySpan<VehicleRow> rows)
    {
        var first = FirstToArrive(rows);
        VehicleRow? placed = null;
        var startMinute = double.NaN;
        for (var index = 0; index < rows.Length; index++)
        {
            var row = rows[index];
            if (!double.IsNaN(row.Longitude))
                placed ??= row;
            startMinute = double.MinNumber(startMinute, row.Vehicle.StartMinute);
            if (index != first)
                LeftOut.Add(WhyNotFirst(row));
        }

        var minutes = first < 0 ? double.NaN : rows[first].Vehicle.MinutesToArrive;
        if (first >= 0 && FaultOf(minutes, placed is not null) is { } fault)
        {
            LeftOut.Add(fault);
            minutes = double.NaN;
        }

        if (placed is not { } place)
            return;
        calls[callCount++] = new(place.Row, place.Longitude, place.Latitude, startMinute, minutes)
        {
            FirstVehicle = vehicleCount,
            VehicleCount = rows.Length,
        };
        foreach (var row in rows)
            Vehicles[vehicleCount++] = Believed(row.Vehicle);
    }

    private static Reason WhyNotFirst(in VehicleRow row)
    {
        if (row.Times.IsUnreadable)
            return Reason.Unreadable;
        return double.IsNaN(row.Vehicle.MinutesToArrive) ? Reason.NoArrival : Reason.LaterVehicle;
    }

    private Reason? FaultOf(double minutes, bool hasPosition)
    {
        if (!hasPosition)
            return Reason.NoPosition;
        if (minutes <= 0)
            return Reason.ZeroOrLess;
        return minutes > longestBelievedMinutes ? Reason.BeyondBelief : null;
    }

    private Dispatch Believed(Dispatch vehicle) =>
        vehicle.MinutesToArrive < 0 || vehicle.MinutesToArrive > longestBelievedMinutes
            ? vehicle with
            {
                MinutesToArrive = double.NaN,
            }
            : vehicle;
}
