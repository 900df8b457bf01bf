using System.Runtime.CompilerServices;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Travel;

/// <summary>What turns time on the way into a response time, whichever source that came from.</summary>
/// <param name="Turnouts">For each site, the minutes before its crew leaves.</param>
/// <param name="Floors">For each area, the least that travel to it takes.</param>
internal sealed record TripRule(double[] Turnouts, double[] Floors)
{
    private const double StepsPerMinute = 1L << 32;

    public static TripRule For(TravelSettings settings, Region region, IReadOnlyList<Site> sites, Speeds speeds)
    {
        var turnouts = sites.Select(site => Exact(site.TurnoutMinutes));
        var floors = region.Areas.Select(
            (_, area) => settings.CountsWithinArea ? Exact(speeds.MinutesWithin(area)) : 0
        );
        return new([.. turnouts], [.. floors]);
    }

    /// <summary>
    /// Rounds down to a multiple of 2^-32 minutes. Sums of these are exact, so a path has one length whichever end it
    /// is searched from, and legs of 0.1 and 0.2 minutes meet a target of 0.3.
    /// </summary>
    public static double Exact(double minutes) => Math.Floor(minutes * StepsPerMinute) / StepsPerMinute;

    public TripRule OnSites(int[] sites) => this with { Turnouts = Turnouts.At(sites) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Minutes(int area, int site, double travelMinutes) =>
        Turnouts[site] + double.MaxNative(travelMinutes, Floors[area]);
}
