namespace SpatialPMedian.Settings;

/// <summary>How many stations the planner wants, and which of today's may change. At most one count is given.</summary>
internal sealed record StationRules
{
    /// <summary>The number of stations, existing ones included.</summary>
    public int? Total { get; init; }

    /// <summary>The number to add to the existing ones.</summary>
    public int? Add { get; init; }

    public double? DemandPerStation { get; init; }

    /// <summary>Null where the planner said nothing of moves.</summary>
    public int? MostMoved { get; init; }

    /// <summary>Ids of existing stations that neither move nor close.</summary>
    public IReadOnlyList<string> Keep { get; init; } = [];

    /// <summary>Ids of sites where no station may be.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>The number of stations that these rules ask for, or null where they don't say.</summary>
    public int? CountFor(int existingCount, double totalDemand)
    {
        if (Total is { } total)
            return total;
        if (Add is { } added)
            return existingCount + added;
        if (DemandPerStation is { } share)
            return CountToServe(totalDemand, share);
        return MostMoved is null ? null : existingCount;
    }

    // A demand of exactly three shares needs three stations, whatever the rounding of its sum.
    private static int CountToServe(double totalDemand, double share) =>
        (int)Math.Clamp(Math.Ceiling(totalDemand / share * (1 - 1e-12)), 1, int.MaxValue);
}
