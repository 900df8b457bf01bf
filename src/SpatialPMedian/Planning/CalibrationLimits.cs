using SpatialPMedian.Response;

namespace SpatialPMedian.Planning;

/// <summary>Warns where a plan asks more of its calibration than the records bear out.</summary>
internal static class CalibrationLimits
{
    public static void Warn(Calibration calibration, Plan plan, Run run)
    {
        WarnOfLongTrips(calibration.Curve, plan, run);
        if (!plan.IsEvaluation)
            calibration.WarnIfDistanceExplainsLittle(run);
    }

    private static void WarnOfLongTrips(Curve curve, Plan plan, Run run)
    {
        var longest = curve.LongestExpectedMinutes;
        var beyond = plan.Assignments.Where(area => area.Demand > 0 && area.Minutes > longest).ToList();
        if (beyond.Count == 0)
            return;

        var percent = 100 * beyond.Sum(area => area.Demand) / plan.Study.Region.TotalDemand;
        run.Warn(
            "beyond-records",
            $"{Words.Number(percent)}% of the demand, in {Words.Count(beyond.Count, "area")}, is farther from its "
                + $"station than any call in the calibration's records. Past {longest:N1} minutes the curve goes on at "
                + "the modelled speed, which no record bears out."
        );
    }
}
