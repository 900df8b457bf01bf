using SpatialPMedian.Response;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>
/// The response to one area, from its station and from its backup. A time is infinite where there is none.
/// </summary>
internal readonly record struct Trip(int Area, double Demand, double Minutes, double BackupMinutes)
{
    public bool IsMade => double.IsFinite(Minutes);

    public WeightedTrip Weighted => new(Demand, Minutes);

    /// <summary>The trips to those of some areas that have demand, in the same order.</summary>
    public static List<Trip> To(IEnumerable<int> areas, Study study, Cover[] covers) =>
        areas
            .Select(area => new Trip(area, study.Demands[area], covers[area].FirstTime, covers[area].SecondTime))
            .Where(trip => trip.Demand > 0)
            .ToList();

    public static List<Trip> ToAll(Study study, Cover[] covers) =>
        To(Enumerable.Range(0, covers.Length), study, covers);
}
