using SpatialPMedian.Regions;
using SpatialPMedian.Response;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Planning;

/// <summary>What counts as in time: each area's target, and the chance that a trip meets it.</summary>
/// <param name="Minutes">For each area, inclusive.</param>
/// <param name="Response">How recorded times scatter about expected ones, if they do.</param>
internal sealed record Targets(double[] Minutes, ResponseModel Response)
{
    public static Targets Read(AimSettings aim, Region region, ResponseModel response, Run run)
    {
        if (aim.TargetField is { } field)
            return new(AreaFields.TargetMinutes(region, field, aim.TargetMinutes, run), response);
        return new([.. Enumerable.Repeat(aim.TargetMinutes, region.Areas.Count)], response);
    }

    /// <summary>From 0 to 1. Without a calibration it is one or the other.</summary>
    public double ChanceWithin(int area, double minutes) => Response.ChanceWithin(minutes, Minutes[area]);
}
