namespace SpatialPMedian.Incidents.Clocks;

internal enum DateForm : byte
{
    None,

    /// <summary>The month is <see cref="WrittenStamp.First"/>, and the day is second.</summary>
    Settled,

    /// <summary>Either number may be the month. The whole column decides.</summary>
    Open,
}

internal enum TimeForm : byte
{
    None,

    /// <summary><see cref="WrittenStamp.Time"/> is milliseconds since midnight.</summary>
    Settled,

    /// <summary>It is a bare number such as 7, 1533 or 153312. The whole column decides what it counts.</summary>
    Bare,
}

/// <summary>
/// A date, a time or both as one cell has them, before its column has settled what the cell leaves open.
/// </summary>
internal readonly record struct WrittenStamp
{
    public static WrittenStamp Unreadable => new() { IsUnreadable = true };

    public int Time { get; init; }

    /// <summary>As written, so perhaps of two digits.</summary>
    public short Year { get; init; }

    /// <summary>The minutes by which its clock is ahead of UTC, where it says.</summary>
    public short? OffsetMinutes { get; init; }

    public byte First { get; init; }

    public byte Second { get; init; }

    public DateForm DateForm { get; init; }

    public TimeForm TimeForm { get; init; }

    public bool IsUnreadable { get; init; }

    public bool IsBlank => DateForm == DateForm.None && TimeForm == TimeForm.None && !IsUnreadable;

    public static WrittenStamp Of(DateTime moment) =>
        new()
        {
            DateForm = DateForm.Settled,
            Year = (short)moment.Year,
            First = (byte)moment.Month,
            Second = (byte)moment.Day,
            TimeForm = TimeForm.Settled,
            Time = (int)moment.TimeOfDay.TotalMilliseconds,
        };

    /// <summary>This cell's date at another's time. Each may carry a dummy of the other part, as Excel's do.</summary>
    public WrittenStamp At(WrittenStamp time)
    {
        if (IsUnreadable || time.IsUnreadable)
            return Unreadable;
        if (time.IsBlank)
            return default;

        // A time at midnight that is stored as a date and time is often written as its dummy date alone.
        return this with
        {
            TimeForm = time.TimeForm == TimeForm.None ? TimeForm.Settled : time.TimeForm,
            Time = time.Time,
            OffsetMinutes = time.OffsetMinutes,
        };
    }
}
