using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>One of several tries at a study: its plan, or why it has none.</summary>
internal sealed record Attempt(Scenario Scenario, Plan? Plan, string? Failure)
{
    /// <summary>The failure as it was thrown, for when no attempt has a plan.</summary>
    public Exception? Cause { get; init; }

    /// <summary>
    /// Solves the job on a run of its own. Limits that no plan meets, and a method's size limit, are recorded.
    /// </summary>
    public static Attempt At(Job job, Study study, Run run, Plan? smaller = null)
    {
        try
        {
            return new(job.Scenario, study.Solve(job, run.Fork(), smaller), null);
        }
        catch (Exception failure)
            when (failure is NoFeasiblePlanException || failure.InnerException is TooLargeException)
        {
            return new(job.Scenario, null, failure.Message) { Cause = failure };
        }
    }
}

/// <summary>Several plans from one reading of the inputs.</summary>
internal sealed record Series(Study Study, Run Run, IReadOnlyList<Attempt> Attempts)
{
    public IEnumerable<Plan> Plans => Attempts.Select(attempt => attempt.Plan).OfType<Plan>();

    /// <summary>The tightest bound that any of the plans has.</summary>
    public double? BestBound
    {
        get
        {
            var isUpper = Plans.First().Job.Aim.Objective == Objective.Coverage;
            return isUpper ? Plans.Min(plan => plan.Bound) : Plans.Max(plan => plan.Bound);
        }
    }
}
