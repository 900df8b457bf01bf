using SpatialPMedian.Planning.Review;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Output;

/// <summary>One thing to do: build a station, close one, or both, which is a move.</summary>
/// <param name="Number">From 1. The report's map and lists and the terminal all go by it.</param>
/// <param name="Closes">Today's station that goes.</param>
/// <param name="Opens">The new one.</param>
internal sealed record StationChange(int Number, Site? Closes, Station? Opens)
{
    public bool IsMove => Closes is not null && Opens is not null;

    /// <summary>
    /// The region's figures once it and those before it are done, where there is an order of building.
    /// </summary>
    public Figures? After { get; init; }

    /// <summary>
    /// The new stations, in the order of building or else the busiest first; then those that only close.
    /// </summary>
    public static List<StationChange> Of(Plan plan)
    {
        var moves = plan.Closed.Where(closed => closed.MovedTo is not null);
        var movedFrom = moves.ToDictionary(move => move.MovedTo!, move => move.Site);

        var changes = new List<StationChange>();
        var steps = plan.Review.BuildOrder.ToDictionary(step => step.Station);
        var opened = plan
            .Stations.Where(station => !station.IsExisting)
            .OrderBy(station => steps.GetValueOrDefault(station)?.Order)
            .ThenByDescending(station => station.Demand);
        foreach (var station in opened)
        {
            var change = new StationChange(changes.Count + 1, movedFrom.GetValueOrDefault(station), station);
            changes.Add(change with { After = steps.GetValueOrDefault(station)?.After });
        }
        foreach (var closed in plan.Closed.Where(closed => closed.MovedTo is null))
            changes.Add(new(changes.Count + 1, closed.Site, Opens: null));
        return changes;
    }
}
