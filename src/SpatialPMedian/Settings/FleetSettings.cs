namespace SpatialPMedian.Settings;

/// <summary>Which fleets to measure, and against what calls.</summary>
internal sealed record FleetSettings
{
    /// <summary>The numbers of vehicles to place, in rising order. With none, only today's fleet is measured.</summary>
    public IReadOnlyList<int> Counts { get; init; } = [];

    /// <summary>Null where records are replayed.</summary>
    public double? CallsPerDay { get; init; }

    /// <summary>The mean minutes from arrival until free again. Records may give their own.</summary>
    public double? JobMinutes { get; init; }

    public WhenBusy WhenBusy { get; init; }

    /// <summary>How many random calls count in the figures.</summary>
    public int SimulatedCalls { get; init; }
}
