using SpatialPMedian.Fleets;
using SpatialPMedian.Planning;
using SpatialPMedian.Settings;

namespace SpatialPMedian;

/// <summary>Today's fleet and the planned ones, all simulated on the same calls.</summary>
public sealed class FleetResults
{
    internal FleetResults(FleetJob job, Study study, Workload workload, Run run)
    {
        Job = job;
        Study = study;
        Workload = workload;
        Run = run;
        Tiles = job.HasAreas ? Tile.OfAreas(study.Region) : Tile.OfSquares(study.Region, workload.Calls);
    }

    /// <summary>The options as they were resolved. Running it again gives these results again.</summary>
    public Scenario Scenario { get; internal init; } = new();

    /// <summary>The vehicles at the existing stations, or null where there are none.</summary>
    public FleetPlan? Today { get; internal init; }

    /// <summary>One for each number of vehicles that was asked for, in rising order. None is proved the best.</summary>
    public IReadOnlyList<FleetPlan> Plans { get; internal init; } = [];

    /// <summary>Where some fleet is overloaded, the fewest vehicles that were found to keep up.</summary>
    public int? LeastVehicles { get; internal init; }

    /// <summary>What the reader should know about the inputs and the figures.</summary>
    public IReadOnlyList<PlanWarning> Warnings => Run.Warnings;

    internal FleetJob Job { get; }

    internal Study Study { get; }

    internal Workload Workload { get; }

    internal Run Run { get; }

    internal List<Tile> Tiles { get; }

    /// <summary>The minutes taken out of a calibration's times for today's busy crews, or null.</summary>
    internal double? HeldDelayMinutes { get; init; }

    internal double TargetMinutes => Job.Shared.Aim.TargetMinutes;

    /// <summary>Today's first, then the plans.</summary>
    internal IEnumerable<FleetPlan> All => Today is null ? Plans : Plans.Prepend(Today);

    /// <summary>The fleets that have figures. There is at least one.</summary>
    internal List<FleetPlan> Measured => [.. All.Where(fleet => fleet.KeepsUp)];

    /// <summary>The one that the maps open on: the largest plan, or else today's.</summary>
    internal FleetPlan Featured => Measured[^1];

    /// <summary>The existing stations, and the other sites that some fleet with figures puts a vehicle at.</summary>
    internal List<int> UsedSites
    {
        get
        {
            var sites = Study.Travel.Sites;
            var measured = Measured;
            bool IsUsed(int site) => sites[site].IsExisting || measured.Exists(fleet => fleet.Vehicles[site] > 0);
            return [.. Enumerable.Range(0, sites.Count).Where(IsUsed)];
        }
    }
}
