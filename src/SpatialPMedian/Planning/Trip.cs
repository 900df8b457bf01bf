using SpatialPMedian.Regions;
using SpatialPMedian.Response;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>
/// The response to one area, from its station and from its backup. A time is infinite where there is none.
/// </summary>
internal readonly record struct Trip(double Demand, double Minutes, double BackupMinutes)
{
    public bool IsMade => double.IsFinite(Minutes);

    public WeightedTrip Weighted => new(Demand, Minutes);

    /// <summary>The trips to the areas that have demand, in the areas' order.</summary>
    public static List<Trip> ToInhabited(Region region, Cover[] covers) =>
        region
            .Areas.Zip(covers, (area, cover) => new Trip(area.Demand, cover.FirstTime, cover.SecondTime))
            .Where(trip => trip.Demand > 0)
            .ToList();
}
