using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Planning.Review;

/// <summary>
/// The answers to what a meeting asks of a plan: how each zone fares, what each station is worth, where else a new one
/// could go, and which to build first. All follow the aim, the calibration and the limits in force.
/// </summary>
internal sealed record PlanReview
{
    private const string UnderCapacities =
        "What each station is worth, where else a new one could go and the order of building are left out: "
        + "under capacities, any change sends areas to other stations, and only a new run can say which.";

    private string[]? ZoneNames { get; init; }

    /// <summary>The worst served first. Empty without --zone.</summary>
    public IReadOnlyList<Zone> Zones { get; private init; } = [];

    /// <summary>For each station, the whole region's figures if it alone closed.</summary>
    public IReadOnlyDictionary<Station, Figures> Without { get; private init; } = new Dictionary<Station, Figures>();

    public IReadOnlyList<BuildStep> BuildOrder { get; private init; } = [];

    /// <summary>For each new station, in the plan's order.</summary>
    public IReadOnlyList<Alternatives> Alternatives { get; private init; } = [];

    /// <summary>What is left out, and why, in whole sentences.</summary>
    public IReadOnlyList<string> Remarks { get; private init; } = [];

    public static PlanReview Of(Layout layout, Workers workers)
    {
        var review = new PlanReview { ZoneNames = layout.Study.Zones, Zones = Zoning.Of(layout) };
        if (layout.Study.HasCapacity)
            return review with { Remarks = [UnderCapacities] };

        var without = Closing.TollsWithout(layout);
        List<string> remarks = [];
        return review with
        {
            Without = without.ToDictionary(toll => layout.Stations[toll.Key], toll => layout.Tolls.Figures(toll.Value)),
            BuildOrder = Building.Order(layout, remarks, workers),
            Alternatives = Resiting.Of(layout, without, remarks, workers),
            Remarks = remarks,
        };
    }

    public string? ZoneOf(int area) => ZoneNames?[area];
}

/// <summary>A region's headline figures under some set of stations.</summary>
/// <param name="MeanMinutes">Null where some demand is not reached at all.</param>
/// <param name="WithinTargetPercent">From 0 to 100.</param>
internal sealed record Figures(double? MeanMinutes, double WithinTargetPercent);
