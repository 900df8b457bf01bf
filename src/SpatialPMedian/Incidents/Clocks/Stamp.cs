namespace SpatialPMedian.Incidents.Clocks;

/// <summary>A moment as a clock showed it.</summary>
/// <param name="Day">Days since 1970, where there is a date.</param>
/// <param name="MinuteOfDay">Minutes since midnight.</param>
/// <param name="OffsetMinutes">How far the clock was ahead of UTC, where that is known.</param>
internal readonly record struct Stamp(int? Day, double MinuteOfDay, int? OffsetMinutes = null)
{
    private const double MinutesPerDay = 1440;

    /// <summary>True where only the hour was recorded, which can date a call but not time it.</summary>
    public bool IsHourAlone { get; init; }

    /// <summary>Minutes since 1970, or NaN where there is no date.</summary>
    public double Minute => Day is { } day ? day * MinutesPerDay + MinuteOfDay - (OffsetMinutes ?? 0) : double.NaN;

    /// <summary>The minutes from this stamp to a later one, across midnight and a change of clocks.</summary>
    /// <param name="end">The later stamp.</param>
    /// <param name="sharesDate">
    /// True where both took their date from one column, so that it is really the start's.
    /// </param>
    public double MinutesUntil(Stamp end, bool sharesDate)
    {
        var days = end.Day - Day;
        var minutes = (days ?? 0) * MinutesPerDay + end.MinuteOfDay - MinuteOfDay;

        // Some exports write the call's date before every time, so even a date of its own is doubted round midnight.
        var isNextDay = days is null || sharesDate ? minutes < -2 * 60 : days == 0 && minutes < -20 * 60;
        if (isNextDay)
            minutes += MinutesPerDay;

        // "UTC" is often stuck on local times, so only offsets that differ show that the change has been allowed for.
        var change = end.OffsetMinutes - OffsetMinutes ?? 0;
        minutes -= change != 0 ? change : ClockChanges.MinutesMoved(this, minutes);

        // To the millisecond, so that stamps six minutes apart meet a target of six.
        return Math.Round(minutes * 60_000) / 60_000;
    }
}
