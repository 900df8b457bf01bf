using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Response;

/// <summary>Some demand, and the expected minutes of the trip that serves it.</summary>
internal readonly record struct WeightedTrip(double Demand, double Minutes);

/// <summary>
/// What a trip's modelled minutes mean for a response. With a calibration, they give an expected recorded time and a
/// chance of meeting a target. Without one they are taken as they are, and the chance is 0 or 1.
/// </summary>
/// <param name="Curve">Null without a calibration.</param>
/// <param name="Scatter">Null without a calibration.</param>
internal sealed record ResponseModel(Curve? Curve, Scatter? Scatter)
{
    public static ResponseModel Modelled { get; } = new(null, null);

    public bool IsCalibrated => Curve is not null;

    public double Expected(double modelledMinutes) => Curve?.Expected(modelledMinutes) ?? modelledMinutes;

    public TimeTable Expected(TimeTable modelled) =>
        Curve is { } curve ? new CurvedTimes(modelled, curve.Expected, curve.Modelled) : modelled;

    /// <summary>The chance, from 0 to 1, that a trip is within the target. It never rises with the minutes.</summary>
    public double ChanceWithin(double expectedMinutes, double targetMinutes) =>
        Scatter?.ChanceWithin(expectedMinutes, targetMinutes) ?? (expectedMinutes <= targetMinutes ? 1 : 0);

    /// <summary>The demand that is expected to be reached within the target.</summary>
    public double DemandWithin(IEnumerable<WeightedTrip> trips, double targetMinutes) =>
        trips.Sum(trip => trip.Demand * ChanceWithin(trip.Minutes, targetMinutes));

    /// <summary>
    /// The minutes within which a share of the demand is reached, from 0 to 1. Every trip must have a route.
    /// </summary>
    public double Percentile(IReadOnlyList<WeightedTrip> trips, double share)
    {
        if (trips.Count == 0)
            return 0;

        return Scatter is null ? PercentileOfMinutes(trips, share) : PercentileOfChances(Scatter, trips, share);
    }

    private static double PercentileOfMinutes(IReadOnlyList<WeightedTrip> trips, double share)
    {
        var inOrder = trips.OrderBy(trip => trip.Minutes).ToList();
        var wanted = share * inOrder.Sum(trip => trip.Demand) * (1 - 1e-12);
        var soFar = 0.0;
        foreach (var trip in inOrder)
        {
            soFar += trip.Demand;
            if (soFar >= wanted)
                return trip.Minutes;
        }
        return inOrder[^1].Minutes;
    }

    // The answer lies between the trips' own percentiles, and is found by halving.
    private double PercentileOfChances(Scatter scatter, IReadOnlyList<WeightedTrip> trips, double share)
    {
        var wanted = share * trips.Sum(trip => trip.Demand);
        var low = trips.Min(trip => scatter.Minutes(trip.Minutes, share));
        var high = trips.Max(trip => scatter.Minutes(trip.Minutes, share));
        while (high - low > 1e-6 * high)
        {
            var middle = (low + high) / 2;
            if (DemandWithin(trips, middle) >= wanted)
                high = middle;
            else
                low = middle;
        }
        return high;
    }
}
