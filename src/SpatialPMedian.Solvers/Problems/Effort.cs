using System.Diagnostics;

namespace SpatialPMedian.Solvers.Problems;

/// <summary>How hard a search tries, and when it stops. Only a time limit brings in the clock.</summary>
internal sealed record Effort(Workers Workers)
{
    private readonly long started = Stopwatch.GetTimestamp();

    /// <summary>Go on until the answer is proved, rather than for a budget of work.</summary>
    public bool UntilProved { get; init; }

    /// <summary>Stop once the bound has stalled: no long polishing and no branching.</summary>
    public bool IsBrief { get; init; }

    /// <summary>Stop once the bound is within this share of the value.</summary>
    public double Gap { get; init; }

    /// <summary>
    /// The gap is a share of the value's distance from this. Coverage minimises what is missed, but is judged on what
    /// is reached.
    /// </summary>
    public double GapOrigin { get; init; }

    public double TimeLimitSeconds { get; init; } = double.PositiveInfinity;

    public long Seed { get; init; } = 1;

    /// <summary>Sites to start from, in place of the method's own start.</summary>
    public int[]? Start { get; init; }

    /// <summary>Under capacities, the station of each point in that start.</summary>
    public int[]? StartAssignment { get; init; }

    /// <summary>
    /// Plans that cost this much or more are of no interest, so the search may stop on proving there is no other.
    /// </summary>
    public double Cutoff { get; init; } = double.PositiveInfinity;

    /// <summary>Told the best value and the bound as they move.</summary>
    public Action<double, double?>? Report { get; init; }

    /// <summary>The effort for a <see cref="Problem.AsCover"/>: only a plan that misses nothing will do.</summary>
    public Effort ForCover() => this with { Cutoff = 1, Gap = 0, GapOrigin = 0, Report = null };

    /// <summary>The same effort, from a plan's stations and its assignment.</summary>
    public Effort From(Solution plan) => this with { Start = plan.Stations, StartAssignment = plan.Assignment };

    /// <summary>Throws if the run was cancelled.</summary>
    public bool IsOutOfTime()
    {
        Workers.Cancellation.ThrowIfCancellationRequested();
        return double.IsFinite(TimeLimitSeconds) && Stopwatch.GetElapsedTime(started).TotalSeconds >= TimeLimitSeconds;
    }
}
