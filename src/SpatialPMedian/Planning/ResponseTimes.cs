using SpatialPMedian.Planning;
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

    /// <summary>
    /// Demand that no station reaches, which the minutes leave out. Only existing stations can leave any.
    /// </summary>
    public double UnreachedDemand { get; private init; }

    internal static ResponseTimes Of(Region region, Cover[] covers, int stationCount, double targetMinutes)
    {
        var trips = Trip.ToInhabited(region, covers);
        var quickestFirst = trips.Where(trip => trip.IsMade).OrderBy(trip => trip.Minutes).ToList();
        var total = trips.Sum(trip => trip.Demand);
        var served = quickestFirst.Sum(trip => trip.Demand);

        double DemandWhere(Func<Trip, bool> holds) => trips.Where(holds).Sum(trip => trip.Demand);
        return new()
        {
            StationCount = stationCount,
            MeanMinutes = served > 0 ? quickestFirst.Sum(trip => trip.Demand * trip.Minutes) / served : 0,
            P90Minutes = MinutesToReach(0.9 * served, quickestFirst),
            MaxMinutes = quickestFirst.LastOrDefault().Minutes,
            WithinTargetPercent = 100 * (DemandWhere(trip => trip.Minutes <= targetMinutes) / total),
            BackupWithinTargetPercent = 100 * (DemandWhere(trip => trip.BackupMinutes <= targetMinutes) / total),
            UnreachedDemand = DemandWhere(trip => !trip.IsMade),
        };
    }

    private static double MinutesToReach(double demand, List<Trip> quickestFirst)
    {
        var reached = 0.0;
        foreach (var trip in quickestFirst)
        {
            reached += trip.Demand;
            if (reached >= demand * (1 - 1e-12))
                return trip.Minutes;
        }
        return 0;
    }
}
