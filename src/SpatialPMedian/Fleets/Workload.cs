using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Queues;

namespace SpatialPMedian.Fleets;

/// <summary>The calls that every fleet is measured on.</summary>
/// <param name="Calls">As the simulation plays them.</param>
/// <param name="CallsPerDay">Of the calls that count in the figures.</param>
/// <param name="Replayed">Null where the calls are random.</param>
internal sealed record Workload(Calls Calls, double CallsPerDay, Replayed? Replayed)
{
    public const double MinutesPerDay = 24 * 60;

    public static Workload Stated(FleetSettings settings, double[] demands, int seed)
    {
        var perDay = settings.CallsPerDay!.Value;
        var jobMinutes = settings.JobMinutes!.Value;
        return new(
            new RandomCalls(demands, perDay / MinutesPerDay, jobMinutes, settings.SimulatedCalls, seed),
            perDay,
            null
        );
    }
}

/// <summary>What the records themselves say of the calls that were replayed.</summary>
/// <param name="FileName">For people.</param>
/// <param name="Days">The time that they cover, without its gaps.</param>
/// <param name="VehicleCount">The vehicles that were sent.</param>
/// <param name="NeverArrivedCount">Those of them that did not arrive.</param>
/// <param name="Minutes">The recorded time of each call that has one.</param>
internal sealed record Replayed(string FileName, double Days, int VehicleCount, int NeverArrivedCount, double[] Minutes)
{
    public double? MeanMinutes => Minutes.Length > 0 ? Minutes.Average() : null;

    public double? PercentWithin(double targetMinutes) =>
        Minutes.Length > 0 ? 100.0 * Minutes.Count(minutes => minutes <= targetMinutes) / Minutes.Length : null;
}
