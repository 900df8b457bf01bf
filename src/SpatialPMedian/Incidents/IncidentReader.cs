using SpatialPMedian.Input;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Incidents;

/// <summary>
/// Reads a service's records as its dispatch system exports them. A bad row is counted, and stops nothing.
/// </summary>
internal static class IncidentReader
{
    /// <summary>Up to an hour is believed; and where responses are slow, up to five times the usual one.</summary>
    private const double BelievedMinutes = 60;
    private const double BelievedMedians = 5;

    public static Records Read(IncidentSettings settings, Run run) =>
        Gather(settings, VehicleRows.Read(settings, run), run);

    /// <summary>For a layer that has been read already, and given its positions.</summary>
    public static Records Read(IncidentSettings settings, Layer layer, Run run) =>
        Gather(settings, VehicleRows.Of(settings, layer, run), run);

    private static Records Gather(IncidentSettings settings, VehicleRows table, Run run)
    {
        var rows = table.Rows;
        var medianMinutes = MedianMinutes(rows);
        if (table.IsPlainNumbers)
            RecordChecks.CheckUnit(settings, table.FileName, medianMinutes);

        var firstUnreadable = rows.Where(row => row.Times.IsUnreadable).Min(row => (int?)row.Row);
        var longest = double.MaxNumber(BelievedMinutes, BelievedMedians * medianMinutes);
        var grouping = new CallGrouping(rows, longest);

        var calls = grouping.Calls;
        var records = new Records(table.FileName, calls, grouping.Vehicles)
        {
            RowCount = rows.Length,
            LeftOut = grouping.LeftOut,
            Clock = table.Clock,
            LongestBelievedMinutes = longest,
            StepMinutes = AreWholeMinutes(calls) ? 1 : 0,
        };
        RecordChecks.CheckTimes(records, firstUnreadable, run);
        if (settings.Call is null)
            RecordChecks.CheckRepeats(records, table.LikelyCallField, run);
        return records;
    }

    private static double MedianMinutes(VehicleRow[] rows)
    {
        var minutes = rows.Select(row => row.Vehicle.MinutesToArrive).Where(time => time > 0).ToArray();
        Array.Sort(minutes);
        return minutes.Length > 0 ? minutes[minutes.Length / 2] : double.NaN;
    }

    private static bool AreWholeMinutes(Call[] calls) =>
        calls.Count(call => double.IsInteger(call.Minutes)) > 0.9 * calls.Count(call => call.IsTimed);
}
