using SpatialPMedian.Settings;

namespace SpatialPMedian.Incidents;

/// <summary>Catches the ways in which records can be read without a hitch and still give the wrong times.</summary>
internal static class RecordChecks
{
    /// <summary>Refuses a column of numbers whose usual value can't be a response in the unit given.</summary>
    public static void CheckUnit(IncidentSettings settings, string fileName, double medianMinutes)
    {
        if (settings.Minutes is { } minutes && medianMinutes > 60)
        {
            throw new BadInputException(
                $"In {fileName}, the usual {Words.Printable(minutes)} is {Words.Number(medianMinutes)}, which is too "
                    + $"long for minutes. If they are seconds, give --incidents-seconds {Shells.Argument(minutes)}."
            );
        }

        if (settings.Seconds is { } seconds && medianMinutes is < 0.5 or > 600)
        {
            throw new BadInputException(
                $"In {fileName}, the usual {Words.Printable(seconds)} is {Words.Number(medianMinutes * 60)}, which "
                    + "can't be a response in seconds. Choose another field, or if they are minutes, give "
                    + $"--incidents-minutes {Shells.Argument(seconds)}."
            );
        }

        if (settings.Minutes is { } days && medianMinutes < 0.1)
        {
            throw new BadInputException(
                $"In {fileName}, the usual {Words.Printable(days)} is {Words.Number(medianMinutes)}, which is too "
                    + "short for minutes. If they are Excel's fractions of a day, format them as h:mm:ss."
            );
        }
    }

    /// <summary>Refuses or doubts records of which many can't be read or run backwards.</summary>
    public static void CheckTimes(Records records, int? firstUnreadableRow, Run run)
    {
        var unreadable = records.LeftOut[Reason.Unreadable];
        var withTimes = records.RowCount - records.LeftOut[Reason.NoArrival];
        if (unreadable > 0.5 * withTimes)
            throw new BadInputException($"{Unreadable(records, firstUnreadableRow)} Check that the fields are right.");
        if (unreadable > 0.02 * withTimes)
            run.Warn("unreadable-times", $"{Unreadable(records, firstUnreadableRow)} They are left out.");
    }

    /// <summary>
    /// Warns where the rows look like vehicles, which would be timed as if each were the first to arrive.
    /// </summary>
    public static void CheckRepeats(Records records, string? likelyCallField, Run run)
    {
        const int Lookback = 20;
        const double SameCallMinutes = 2;
        if (!records.HasDates)
            return;

        var calls = records.Calls;
        var repeats = 0;
        var moments = 0;
        for (var index = 1; index < calls.Length; index++)
        {
            var call = calls[index];
            moments += call.StartMinute != calls[index - 1].StartMinute ? 1 : 0;
            foreach (var earlier in calls.AsSpan(Math.Max(0, index - Lookback)..index))
            {
                var isSamePlace = earlier.Longitude == call.Longitude && earlier.Latitude == call.Latitude;
                if (isSamePlace && call.StartMinute - earlier.StartMinute <= SameCallMinutes)
                {
                    repeats++;
                    break;
                }
            }
        }

        // Where only days are known, calls at one place can't be told from vehicles at one call.
        var hasTimesOfDay = moments > 0.1 * calls.Length;
        if (hasTimesOfDay && repeats > 0.1 * calls.Length)
            run.Warn("repeated-calls", Repeats(records, repeats, likelyCallField));
    }

    private static string Unreadable(Records records, int? firstRow) =>
        $"In {records.FileName}, {records.Clock} can't be read as a time in "
        + $"{Words.Count(records.LeftOut[Reason.Unreadable], "row")} of {records.RowCount:N0}, "
        + $"the first at row {firstRow}.";

    private static string Repeats(Records records, int repeats, string? likelyCallField) =>
        $"{Words.Count(repeats, "row")} of {records.FileName} have the same place and about the same start as another, "
        + "and each was counted as a call. If there is a row for each vehicle, name the call's id, so that only the "
        + $"first to arrive is timed: --incidents-call {Shells.Argument(likelyCallField ?? "FIELD")}";
}
