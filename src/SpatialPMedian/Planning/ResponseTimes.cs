using SpatialPMedian.Planning;

namespace SpatialPMedian;

/// <summary>The response times from a set of stations, weighted by demand. Areas with no demand don't count.</summary>
public sealed class ResponseTimes
{
    internal ResponseTimes() { }

    /// <summary>How many stations there are.</summary>
    public int StationCount { get; private init; }

    /// <summary>The mean time.</summary>
    public double MeanMinutes { get; private init; }

    /// <summary>The time within which 90% of the demand is reached.</summary>
    public double P90Minutes { get; private init; }

    /// <summary>The longest time. With a calibration, it is the longest that is expected of any area.</summary>
    public double MaxMinutes { get; private init; }

    /// <summary>The share of the demand that is reached within the target, from 0 to 100.</summary>
    public double WithinTargetPercent { get; private init; }

    /// <summary>The share that a second station also reaches within the target.</summary>
    public double BackupWithinTargetPercent { get; private init; }

    /// <summary>
    /// Demand that no station reaches, which the minutes leave out. Today's stations may leave any, and
    /// so may a plan for coverage on a matrix that omits long trips.
    /// </summary>
    public double UnreachedDemand { get; private init; }

    internal static ResponseTimes Of(List<Trip> trips, Targets targets, int stationCount)
    {
        if (trips.Count == 0)
            return new() { StationCount = stationCount };

        var quickestFirst = trips.Where(trip => trip.IsMade).OrderBy(trip => trip.Minutes).ToList();
        var total = trips.Sum(trip => trip.Demand);
        var served = quickestFirst.Sum(trip => trip.Demand);

        double PercentWithin(Func<Trip, double> minutes) =>
            100 * (trips.Sum(trip => trip.Demand * targets.ChanceWithin(trip.Area, minutes(trip))) / total);
        return new()
        {
            StationCount = stationCount,
            MeanMinutes = served > 0 ? quickestFirst.Sum(trip => trip.Demand * trip.Minutes) / served : 0,
            P90Minutes = targets.Response.Percentile(quickestFirst.ConvertAll(trip => trip.Weighted), 0.9),
            MaxMinutes = quickestFirst.LastOrDefault().Minutes,
            WithinTargetPercent = PercentWithin(trip => trip.Minutes),
            BackupWithinTargetPercent = PercentWithin(trip => trip.BackupMinutes),
            UnreachedDemand = trips.Where(trip => !trip.IsMade).Sum(trip => trip.Demand),
        };
    }
}
