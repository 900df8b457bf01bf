using SpatialPMedian.Incidents.Clocks;
using SpatialPMedian.Input;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Incidents;

/// <summary>What one row's clocks say.</summary>
/// <param name="Vehicle">Its times, whether or not they can be believed.</param>
/// <param name="IsUnreadable">True where its time to arrive is missing because a cell can't be read.</param>
internal readonly record struct RowTimes(Dispatch Vehicle, bool IsUnreadable);

/// <summary>The columns of a table that hold times. Rows are added one by one, then settled, and then read.</summary>
internal sealed class RowClocks
{
    /// <summary>A vehicle that seems to be out for longer than this was never signed off.</summary>
    private const double LongestJobMinutes = 48 * 60;

    private readonly IncidentSettings settings;
    private readonly string fileName;
    private readonly StampFields? arrived;
    private readonly StampFields? cleared;
    private readonly StampFields[] stamps;
    private readonly DurationColumn? durations;
    private readonly int durationField;
    private StampFields? start;

    /// <param name="settings">The fields that the user named.</param>
    /// <param name="layer">The table.</param>
    /// <param name="likelyStart">A stamp to date the calls by, if the user named none.</param>
    public RowClocks(IncidentSettings settings, Layer layer, string? likelyStart)
    {
        this.settings = settings;
        fileName = layer.Source.Name;
        start = StampFields.Find(layer, settings.Start ?? likelyStart, "--incidents-start");
        arrived = StampFields.Find(layer, settings.Arrived, "--incidents-arrived");
        cleared = StampFields.Find(layer, settings.Cleared, "--incidents-cleared");
        stamps = [.. new[] { start, arrived, cleared }.OfType<StampFields>()];

        if ((settings.Seconds ?? settings.Minutes) is { } name)
        {
            var isSeconds = settings.Seconds is not null;
            durationField = layer.Field(name, isSeconds ? "--incidents-seconds" : "--incidents-minutes");
            durations = new(isSeconds, settings.File.DecimalMark);
            Clock = Words.Printable(layer.Fields[durationField]);
        }
        else
        {
            Clock = $"{start!.Column.Name} to {arrived!.Column.Name}";
        }
    }

    /// <summary>What is timed, for people.</summary>
    public string Clock { get; }

    /// <summary>True where the unit of the times rests on the user's word.</summary>
    public bool IsPlainNumbers => durations?.IsPlainNumbers ?? false;

    public void Add(Feature row)
    {
        durations?.Add(row[durationField]);
        foreach (var stamp in stamps)
            stamp.Add(row);
    }

    public void Settle(Run run)
    {
        // Beside a duration the start only puts the calls in order. So it is safe to find unasked, and to do without.
        if (settings.Start is null && start is not null)
        {
            var isUsable = !start.Column.Dates.IsMixed && (!start.Column.Dates.IsOpen || settings.Dates is not null);
            run.Notes.Add(isUsable ? DatedBy(start) : NotDatedBy(start));
            if (!isUsable)
            {
                start = null;
                return;
            }
        }

        DateOrders.Settle([.. stamps.Select(stamp => stamp.Column)], settings.Dates, fileName);
    }

    public RowTimes Read(int row)
    {
        var began = start?.Column.Read(row);
        var toArrive = durations is null ? MinutesUntil(began, arrived, row) : durations.Read(row) ?? double.NaN;
        var toClear = MinutesUntil(began, cleared, row);
        if (toClear is < 0 or > LongestJobMinutes)
            toClear = double.NaN;

        var isBlank = durations?.IsBlank(row) ?? (start!.Column.IsBlank(row) || arrived!.Column.IsBlank(row));
        return new(new(began?.Minute ?? double.NaN, toArrive, toClear), double.IsNaN(toArrive) && !isBlank);
    }

    private static string DatedBy(StampFields stamp) =>
        $"Calls are dated by {stamp.Column.Name}. Give --incidents-start to choose another field.";

    private static string NotDatedBy(StampFields stamp) =>
        $"Calls are not dated, as {stamp.Column.Name} doesn't settle the order of day and month. "
        + "Give --incidents-dates dmy or mdy to use it.";

    private double MinutesUntil(Stamp? began, StampFields? end, int row)
    {
        if (began is not { IsHourAlone: false } from || end?.Column.Read(row) is not { IsHourAlone: false } to)
            return double.NaN;

        return from.MinutesUntil(to, sharesDate: end.Date == start!.Date);
    }
}
