using SpatialPMedian.Incidents;

namespace SpatialPMedian.Fleets;

/// <summary>
/// The time that some records cover. Weeks that an export lacks must not pass for weeks of idle crews.
/// </summary>
internal static class CoveredTime
{
    // A silence is a gap if it is longer than a day, and than this many mean intervals. By chance, one in e^20 is.
    private const double GapIntervals = 20;

    /// <param name="starts">The minutes at which the calls came, in order.</param>
    /// <param name="fileName">For messages.</param>
    /// <param name="run">For warnings.</param>
    public static double MinutesOf(List<double> starts, string fileName, Run run)
    {
        CheckHours(starts, fileName);
        var intervals = starts.Zip(starts.Skip(1), (from, to) => new Silence(from, to - from)).ToList();
        var gaps = new List<Silence>();

        // A stray date makes the mean interval long, and so hides lesser gaps until it is out.
        while (intervals.Count > 0)
        {
            var limit = Math.Max(Workload.MinutesPerDay, GapIntervals * intervals.Average(one => one.Minutes));
            gaps.AddRange(intervals.Where(one => one.Minutes > limit));
            if (intervals.RemoveAll(one => one.Minutes > limit) == 0)
                break;
        }

        if (gaps.Count > 0)
            run.Warn("gaps-in-records", GapsMessage(gaps, fileName));

        // Each call stands for one mean interval, the last and those before a gap included.
        return intervals.Count > 0 ? starts.Count * intervals.Average(one => one.Minutes) : 0;
    }

    // With dates alone, a whole day's calls would come at once.
    private static void CheckHours(List<double> starts, string fileName)
    {
        var areAllAtMidnight = starts.TrueForAll(start => start % Workload.MinutesPerDay == 0);
        if (areAllAtMidnight && starts.Distinct().Count() < starts.Count)
        {
            throw new BadInputException(
                $"The calls in {fileName} have dates but no times of day, which a replay needs. "
                    + "Give --incidents-start DATE,TIME to name both fields."
            );
        }
    }

    private static string GapsMessage(List<Silence> gaps, string fileName)
    {
        var days = gaps.Sum(gap => gap.Minutes) / Workload.MinutesPerDay;
        var longest = gaps.MaxBy(gap => gap.Minutes);
        var from = Records.DateOf(longest.FromMinute);
        var to = Records.DateOf(longest.FromMinute + longest.Minutes);
        return $"{fileName} has no calls for {days:N0} days in {Words.Count(gaps.Count, "gap")}, the longest from "
            + $"{from:yyyy-MM-dd} to {to:yyyy-MM-dd}. That time is taken as missing, so busy shares leave it out.";
    }

    private readonly record struct Silence(double FromMinute, double Minutes);
}
