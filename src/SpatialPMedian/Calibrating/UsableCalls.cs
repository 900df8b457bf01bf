using SpatialPMedian.Incidents;
using SpatialPMedian.Response.Fitting;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Calibrating;

/// <summary>
/// The calls that a curve can be fitted to under one source of travel times, and why the other rows can't.
/// </summary>
/// <param name="Source">How trips were modelled.</param>
/// <param name="Calls">In order of distance.</param>
/// <param name="LeftOut">Every other row of the records.</param>
internal sealed record UsableCalls(TravelSource Source, TimedCall[] Calls, Tally LeftOut)
{
    /// <summary>With this many the mean is good to about 4%, and each third of the check has 25 calls.</summary>
    public const int LeastCount = 150;

    public static UsableCalls Of(Records records, ModelledCalls modelled)
    {
        var leftOut = records.LeftOut.Copy();
        var timed = new List<TimedCall>(records.Calls.Length);
        foreach (var (index, call) in records.Calls.Index().Where(call => call.Item.IsTimed))
        {
            var minutes = modelled.Minutes[index];
            if (double.IsFinite(minutes))
                timed.Add(new(index, minutes, call.Minutes));
            else
                leftOut.Add(double.IsNaN(minutes) ? Reason.OutsideAreas : Reason.NoRoute);
        }
        CheckEnough(records, leftOut);

        var screening = Screening.Of([.. timed], records.LongestBelievedMinutes);
        leftOut.Add(Reason.Misplaced, screening.MisplacedCount);
        leftOut.Add(Reason.Wild, screening.WildCount);
        CheckEnough(records, leftOut);
        return new(modelled.Source, screening.Kept, leftOut);
    }

    public static void CheckEnough(Records records, Tally leftOut)
    {
        var count = records.RowCount - leftOut.Total;
        if (count >= LeastCount)
            return;

        var why = leftOut.Total > 0 ? $" Of its {records.RowCount:N0} rows, these are left out: {leftOut}." : "";
        throw new BadInputException(
            $"{records.FileName} has {Words.Count(count, "call")} that can be used, and a calibration needs at least "
                + $"{LeastCount}.{why} {MendFor(records, leftOut)}"
        );
    }

    private static string MendFor(Records records, Tally leftOut)
    {
        var unplaced = leftOut[Reason.NoPosition] + leftOut[Reason.OutsideAreas] + leftOut[Reason.NoRoute];
        if (2 * unplaced > records.RowCount)
            return "Check their positions: --incidents-xy and --incidents-crs say which columns, and what they are in.";

        var untimed = leftOut[Reason.NoArrival] + leftOut[Reason.ZeroOrLess] + leftOut[Reason.BeyondBelief];
        if (2 * untimed > records.RowCount)
            return $"Check that {records.Clock} is the response time.";
        return "Export a longer period, or filter less.";
    }
}
