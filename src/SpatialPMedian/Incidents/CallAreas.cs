using SpatialPMedian.Regions;

namespace SpatialPMedian.Incidents;

/// <summary>
/// Finds the area that a plan would count each call in: the polygon that holds it, or the nearest point.
/// </summary>
internal static class CallAreas
{
    public const int Outside = -1;

    /// <summary>
    /// Points have no edge, so a call is outside them past both this distance and ten times the usual one.
    /// </summary>
    private const double LeastReachMetres = 2000;

    /// <summary>For each call, the index of its area, or <see cref="Outside"/>.</summary>
    public static int[] Of(IReadOnlyList<Call> calls, Region region, AreaLocator locator, Run run)
    {
        Coordinate PointOf(int call) =>
            new(Longitudes.Near(calls[call].Longitude, region.Meridian), calls[call].Latitude);

        if (region.HasBoundaries)
            return run.Workers.Map(calls.Count, call => locator.Holder(PointOf(call)) ?? Outside);

        var points = new NearestPoints(region.Areas.Select(area => area.Point));
        var nearest = run.Workers.Map(calls.Count, call => points.To(calls[call].Point));
        var usualMetres = nearest.Select(found => found.Metres).Order().ElementAtOrDefault(calls.Count / 2);
        var reach = Math.Max(LeastReachMetres, 10 * usualMetres);
        return Array.ConvertAll(nearest, found => found.Metres <= reach ? found.Index : Outside);
    }
}
