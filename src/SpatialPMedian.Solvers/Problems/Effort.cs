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

    /// <summary>
    /// The search only serves another, whose gap is the one reported. So a wide gap earns it no more work.
    /// </summary>
    public bool IsAside { get; init; }

    /// <summary>Under capacities, stop at the first plan that keeps to them.</summary>
    public bool IsAnyPlanEnough { get; init; }

    /// <summary>No plan is expected, so a search for a cover spends its work on proving that there is none.</summary>
    public bool IsForBound { get; init; }

    /// <summary>Stop once the bound is within this share of the value.</summary>
    public double Gap { get; init; }

    /// <summary>
    /// The gap is a share of the value's distance from this. Coverage minimises what is missed, but is judged on what
    /// is reached.
    /// </summary>
    public double GapOrigin { get; init; }

    public double TimeLimitSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>True where the search may come to nothing, since there is a plan to fall back on.</summary>
    public bool HasPlanInHand => GraceSeconds == 0;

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

    /// <summary>How long past its time limit a search may go on while it has no plan at all.</summary>
    private double GraceSeconds { get; init; } = 0.3;

    private double ElapsedSeconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    /// <summary>The effort for a <see cref="Problem.AsCover"/>: only a plan that misses nothing will do.</summary>
    public Effort ForCover() => this with { Cutoff = 1, Gap = 0, GapOrigin = 0, Report = null, IsAside = true };

    /// <summary>The same effort, from a plan's stations and its assignment.</summary>
    public Effort From(Solution plan) => this with { Start = plan.Stations, StartAssignment = plan.Assignment };

    /// <summary>The effort for a step that may take only so much of the time that is left.</summary>
    public Effort Share(double share)
    {
        if (double.IsInfinity(TimeLimitSeconds))
            return this;

        var keptBack = (1 - share) * Math.Max(0, TimeLimitSeconds - ElapsedSeconds);
        var grace = HasPlanInHand ? 0 : GraceSeconds + keptBack;
        return this with { TimeLimitSeconds = TimeLimitSeconds - keptBack, GraceSeconds = grace };
    }

    /// <summary>The effort for finding a first plan, which is worth all the time there is and a little more.</summary>
    public Effort ForPlan() => this with { TimeLimitSeconds = TimeLimitSeconds + GraceSeconds, GraceSeconds = 0 };

    public Effort WithPlanInHand() => this with { GraceSeconds = 0 };

    /// <summary>The effort for a step whose work is small and bounded, and without which there is no answer.</summary>
    public Effort Untimed() => this with { TimeLimitSeconds = double.PositiveInfinity };

    public Timer StartTimer() => new(this, ElapsedSeconds);

    /// <summary>Throws if the run was cancelled.</summary>
    public bool IsOutOfTime()
    {
        Workers.Cancellation.ThrowIfCancellationRequested();
        return double.IsFinite(TimeLimitSeconds) && ElapsedSeconds >= TimeLimitSeconds;
    }

    /// <summary>For a search that paces itself by the time that was left when it began.</summary>
    public readonly record struct Timer(Effort Effort, double StartSeconds)
    {
        /// <summary>0 where there is no time limit.</summary>
        public double ShareUsed =>
            (Effort.ElapsedSeconds - StartSeconds) / Math.Max(1e-9, Effort.TimeLimitSeconds - StartSeconds);
    }
}
