namespace SpatialPMedian.Incidents.Clocks;

/// <summary>
/// Finds a change of clocks between two local stamps, without knowing the zone. Europe, North America, Australia and
/// New Zealand all change by an hour, on the hour, in the small hours of a few known Sundays. On such a night a trip
/// that seems to skip a whole hour, or to end earlier in the hour in which it began, has crossed the change.
/// </summary>
internal static class ClockChanges
{
    /// <summary>A trip that would still take longer than this is a bad stamp, and not a change of clocks.</summary>
    private const double LongestTripMinutes = 45;

    /// <summary>60 where the clocks went forward during the trip, -60 where they went back, and otherwise 0.</summary>
    public static int MinutesMoved(Stamp start, double shownMinutes)
    {
        if (start.Day is not { } day || start.MinuteOfDay >= 4 * 60)
            return 0;

        var date = DateOnly.FromDayNumber(DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber + day);
        if (date.DayOfWeek != DayOfWeek.Sunday)
            return 0;

        var hoursCrossed = Math.Floor((start.MinuteOfDay + shownMinutes) / 60) - Math.Floor(start.MinuteOfDay / 60);
        if (hoursCrossed == 2 && shownMinutes - 60 <= LongestTripMinutes && MayGoForward(date))
            return 60;
        if (hoursCrossed == 0 && shownMinutes + 60 <= LongestTripMinutes && MayGoBack(date))
            return -60;
        return 0;
    }

    private static bool MayGoForward(DateOnly sunday) =>
        sunday switch
        {
            { Month: 3, Day: >= 8 and <= 14 } => true, // North America
            { Month: 3, Day: >= 25 } => true, // Europe
            { Month: 9, Day: >= 24 } => true, // New Zealand
            { Month: 10, Day: <= 7 } => true, // Australia
            _ => false,
        };

    private static bool MayGoBack(DateOnly sunday) =>
        sunday switch
        {
            { Month: 4, Day: <= 7 } => true, // Australia and New Zealand
            { Month: 10, Day: >= 25 } => true, // Europe
            { Month: 11, Day: <= 7 } => true, // North America
            _ => false,
        };
}
