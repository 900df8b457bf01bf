using System.Runtime.InteropServices;

namespace SpatialPMedian.Incidents;

/// <summary>One row of the records, read.</summary>
/// <param name="Row">Its number in the file.</param>
/// <param name="CallNumber">The same for all the rows that have one call's id.</param>
/// <param name="Longitude">NaN where it has no position.</param>
/// <param name="Latitude">In degrees.</param>
/// <param name="Times">What its clocks say.</param>
internal readonly record struct VehicleRow(int Row, int CallNumber, double Longitude, double Latitude, RowTimes Times)
{
    public Dispatch Vehicle => Times.Vehicle;
}

/// <summary>Gathers rows into calls, times each by its first vehicle to arrive, and counts why other rows don't.</summary>
/// <param name="longestBelievedMinutes">A longer time to arrive is a fault in the records.</param>
internal sealed class CallGrouping(double longestBelievedMinutes)
{
    /// <summary>Some systems number calls afresh each day or year. One id's rows this far apart are two calls.</summary>
    private const double LongestGapMinutes = 6 * 60;

    private readonly List<Call> calls = [];
    private readonly List<Dispatch> vehicles = [];

    public Tally LeftOut { get; } = new();

    public Dispatch[] Vehicles => [.. vehicles];

    /// <summary>In order of start, and then of row.</summary>
    public Call[] Calls()
    {
        CollectionsMarshal.AsSpan(calls).Sort((a, b) => (a.StartMinute, a.Row).CompareTo((b.StartMinute, b.Row)));
        return [.. calls];
    }

    /// <summary>Takes all the rows of a file, and reorders them.</summary>
    public void AddAll(Span<VehicleRow> rows)
    {
        calls.Capacity = rows.Length;
        vehicles.Capacity = rows.Length;
        rows.Sort((a, b) => OrderOf(a).CompareTo(OrderOf(b)));

        var from = 0;
        for (var to = 1; to <= rows.Length; to++)
        {
            if (to < rows.Length && AreOneCall(rows[to - 1], rows[to]))
                continue;
            AddCall(rows[from..to]);
            from = to;
        }
    }

    private static (int, double, int) OrderOf(in VehicleRow row) => (row.CallNumber, row.Vehicle.StartMinute, row.Row);

    private static bool AreOneCall(in VehicleRow earlier, in VehicleRow later) =>
        earlier.CallNumber == later.CallNumber
        && !(later.Vehicle.StartMinute - earlier.Vehicle.StartMinute > LongestGapMinutes);

    /// <summary>The index of the first to arrive, or -1. An arrival before its own start counts only if no other does.</summary>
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
        calls.Add(
            new(place.Row, place.Longitude, place.Latitude, startMinute, minutes)
            {
                FirstVehicle = vehicles.Count,
                VehicleCount = rows.Length,
            }
        );
        foreach (var row in rows)
            vehicles.Add(Believed(row.Vehicle));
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
