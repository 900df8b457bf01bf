using SpatialPMedian.Regions;
using SpatialPMedian.Solvers.Problems;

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

    /// <summary>The longest time.</summary>
    public double MaxMinutes { get; private init; }

    /// <summary>The share of the demand that is reached within the target, from 0 to 100.</summary>
    public double WithinTargetPercent { get; private init; }

    /// <summary>The share that a second station also reaches within the target.</summary>
    public double BackupWithinTargetPercent { get; private init; }

    /// <summary>Demand that no station reaches, which the minutes leave out. Only existing stations can leave any.</summary>
    public double UnreachedDemand { get; private init; }

    internal static ResponseTimes Of(Region region, Cover[] covers, int stationCount, double targetMinutes)
    {
        var trips = region
            .Areas.Zip(covers, (area, cover) => (area.Demand, Minutes: cover.FirstTime, Backup: cover.SecondTime))
            .Where(trip => trip.Demand > 0)
            .ToList();
        var reached = trips.Where(trip => double.IsFinite(trip.Minutes)).OrderBy(trip => trip.Minutes).ToList();
        var (total, served, soFar) = (trips.Sum(trip => trip.Demand), reached.Sum(trip => trip.Demand), 0.0);
        return new()
        {
            StationCount = stationCount,
            MeanMinutes = served > 0 ? reached.Sum(trip => trip.Demand * trip.Minutes) / served : 0,
            P90Minutes = reached.Find(trip => (soFar += trip.Demand) >= 0.9 * served * (1 - 1e-12)).Minutes,
            MaxMinutes = reached.LastOrDefault().Minutes,
            WithinTargetPercent =
                100 * (trips.Where(trip => trip.Minutes <= targetMinutes).Sum(trip => trip.Demand) / total),
            BackupWithinTargetPercent =
                100 * (trips.Where(trip => trip.Backup <= targetMinutes).Sum(trip => trip.Demand) / total),
            UnreachedDemand = trips.Where(trip => !double.IsFinite(trip.Minutes)).Sum(trip => trip.Demand),
        };
    }
}
