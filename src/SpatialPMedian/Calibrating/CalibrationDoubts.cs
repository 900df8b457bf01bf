using SpatialPMedian.Incidents;
using SpatialPMedian.Response;

namespace SpatialPMedian.Calibrating;

/// <summary>Warns where a calibration could be made, but should not be leant on without thought.</summary>
internal static class CalibrationDoubts
{
    private const double MostShareLeftOut = 0.2;
    private const double MostShareWild = 0.01;
    private const double MostMissedShareOfMean = 0.1;

    /// <summary>Reasons that every export has, and that say nothing against the calls that are left.</summary>
    private static readonly Reason[] Ordinary = [Reason.NoArrival, Reason.LaterVehicle];

    public static void Raise(Calibrated calibrated, Run run)
    {
        var calibration = calibrated.Calibration;
        WarnOfRowsLeftOut(calibration.Records, calibrated.LeftOut, run);
        WarnOfDrift(calibration.Check, run);
        calibration.WarnIfDistanceExplainsLittle(run);
    }

    private static void WarnOfRowsLeftOut(RecordCounts counts, Tally leftOut, Run run)
    {
        var faulty = leftOut.Total - Ordinary.Sum(reason => leftOut[reason]);
        if (faulty > MostShareLeftOut * (faulty + counts.Used) || leftOut[Reason.NoArrival] > counts.Rows / 2)
        {
            run.Warn(
                "many-left-out",
                $"Only {counts.Used:N0} of the {counts.Rows:N0} rows of {counts.File} are used. Left out are "
                    + $"{leftOut}. If those differ from the rest, the calibration is not true of them."
            );
        }

        var wild = leftOut[Reason.Wild] + leftOut[Reason.Misplaced];
        if (wild > MostShareWild * counts.Used)
        {
            run.Warn(
                "wild-rows",
                $"{Words.Count(wild, "call")} in {counts.File} have a time or a position far out of line with the "
                    + "rest, and are left out as faults. If they are real, the service is slower than these figures."
            );
        }
    }

    private static void WarnOfDrift(Check check, Run run)
    {
        var recorded = check.All.Recorded.MeanMinutes;
        var foretold = check.All.Calibrated.MeanMinutes;
        if (Math.Abs(foretold - recorded) <= MostMissedShareOfMean * recorded)
            return;

        run.Warn(
            "check-missed",
            $"A fit to half of the calls foretold a mean of {foretold:N2} minutes for the other half, where "
                + $"{recorded:N2} was recorded. There may be too few calls, or the service may have changed: "
                + "if so, calibrate on the period that is most like today."
        );
    }
}
