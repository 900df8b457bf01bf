using SpatialPMedian.Planning.Review;

namespace SpatialPMedian.Output.Layers;

/// <summary>A zone's figures as every file gives them: blank where it has no demand, or none that is reached.</summary>
internal sealed record ZoneFigures(double? MeanMinutes, double? P90Minutes, double? WithinTargetPercent)
{
    public static ZoneFigures After(Zone zone) => Of(zone, zone.Times);

    public static ZoneFigures Before(Zone zone) => Of(zone, zone.Before);

    /// <summary>The plan's mean less today's. Null where either leaves out demand that is not reached.</summary>
    public static double? Change(Zone zone) =>
        zone.Before?.UnreachedDemand > 0 || zone.Times.UnreachedDemand > 0
            ? null
            : After(zone).MeanMinutes - Before(zone).MeanMinutes;

    /// <summary>Whether the change in the mean is enough to show in two decimals.</summary>
    public static bool ShowsChange(Zone zone) => Change(zone) is <= -0.005 or >= 0.005;

    private static ZoneFigures Of(Zone zone, ResponseTimes? times)
    {
        if (times is null || zone.Demand == 0)
            return new(null, null, null);
        if (times.UnreachedDemand >= zone.Demand * (1 - 1e-12))
            return new(null, null, times.WithinTargetPercent);
        return new(times.MeanMinutes, times.P90Minutes, times.WithinTargetPercent);
    }
}
