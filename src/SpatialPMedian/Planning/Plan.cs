using SpatialPMedian.Planning;
using SpatialPMedian.Planning.Review;
using SpatialPMedian.Settings;

namespace SpatialPMedian;

/// <summary>
/// Stations, who each serves, and how good that is. Every figure is worked out afresh from the stations.
/// </summary>
public sealed class Plan
{
    internal Plan(Job job, Study study, Run run)
    {
        Job = job;
        Study = study;
        Run = run;
    }

    /// <summary>
    /// The options as they were resolved. Solving it again gives this plan again, unless it has a time limit.
    /// </summary>
    public Scenario Scenario { get; internal init; } = new();

    /// <summary>The open stations: the existing ones first, then the new, each in the order of their file.</summary>
    public IReadOnlyList<Station> Stations { get; internal init; } = [];

    /// <summary>One for each area, in the order of their file.</summary>
    public IReadOnlyList<Assignment> Assignments { get; internal init; } = [];

    /// <summary>
    /// Median: the sum of demand x minutes. Coverage: the demand within the target. Center: the worst minutes. Fewest:
    /// the stations.
    /// </summary>
    public double ObjectiveValue { get; internal init; }

    /// <summary>The best value that any plan could have, or null where the method gives none.</summary>
    public double? Bound { get; internal init; }

    /// <summary>The bound's distance from the value, as a percentage of the value.</summary>
    public double? GapPercent => Proof.GapPercent(ObjectiveValue, Bound);

    /// <summary>True when no plan can be better by more than a millionth.</summary>
    public bool ProvedOptimal => Proof.IsOptimal(ObjectiveValue, Bound);

    /// <summary>The response times under this plan.</summary>
    public ResponseTimes Times { get; internal init; } = new();

    /// <summary>The response times from the existing stations, or null where there are none.</summary>
    public ResponseTimes? Before { get; internal init; }

    /// <summary>What the reader of the plan should know about its inputs.</summary>
    public IReadOnlyList<PlanWarning> Warnings => Run.Warnings;

    /// <summary>The stations that count: all but a neighbouring district's.</summary>
    internal IEnumerable<Station> OwnStations => Stations.Where(station => !station.Site.IsNeighbour);

    internal bool HasNeighbours => Stations.Any(station => station.Site.IsNeighbour);

    internal Job Job { get; }

    internal Study Study { get; }

    internal Run Run { get; }

    /// <summary>True where no station was chosen: the existing ones are measured as they stand.</summary>
    internal bool IsEvaluation { get; init; }

    /// <summary>Existing stations that are no longer open.</summary>
    internal IReadOnlyList<Closure> Closed { get; init; } = [];

    internal PlanReview Review { get; set; } = new();

    /// <summary>The target of every area that has none of its own.</summary>
    internal double TargetMinutes => Job.Aim.TargetMinutes;

    internal double DemandGaining => Assignments.Where(area => area.Change < 0).Sum(area => area.Demand);

    internal double DemandLosing => Assignments.Where(area => area.Change > 0).Sum(area => area.Demand);
}
