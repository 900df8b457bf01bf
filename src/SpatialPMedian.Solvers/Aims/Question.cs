namespace SpatialPMedian.Solvers.Aims;

internal enum Aim
{
    Median,
    Coverage,
    Center,
    Fewest,
}

/// <summary>What a planner asks of a problem.</summary>
/// <param name="Problem">
/// The problem in minutes. For <see cref="Aim.Fewest"/>, its count is the most that can be opened.
/// </param>
/// <param name="Aim">What the plan is best at.</param>
/// <param name="Target">The response target, inclusive.</param>
internal sealed record Question(Problem Problem, Aim Aim, double Target)
{
    /// <summary>The share of a time limit that an aim may use, leaving the rest for <see cref="BreakTie"/>.</summary>
    public const double ShareBeforeTies = 0.85;

    /// <summary>A hard limit on every trip, inclusive.</summary>
    public double Limit { get; init; } = double.MaxValue;

    /// <summary>
    /// For coverage, the chance that a point's trip of so many minutes is late, from 0 to 1. It must never fall with
    /// the minutes. Null means that a trip is late just when it is past the target.
    /// </summary>
    public Func<int, double, double>? Lateness { get; init; }

    /// <summary>The quota on new sites for any number of stations, where the number is to be found.</summary>
    public Func<int, Quota?> QuotaFor { get; init; } = _ => null;

    /// <summary>The fewest stations that a plan may have, where the number is to be found.</summary>
    public int LeastCount { get; init; } = 1;

    /// <summary>
    /// Solves it. The value and bound are in the aim's own terms, so for coverage the bound is the higher.
    /// </summary>
    public Solution Answer(Algorithm algorithm, Effort effort) =>
        Aim switch
        {
            Aim.Median => Solver.Solve(Within(Limit), algorithm, effort),
            Aim.Coverage when Lateness is not null => ExpectedCoverage.Solve(Remembering(), algorithm, effort),
            Aim.Coverage => Coverage.Solve(Remembering(), algorithm, effort),
            Aim.Center => Center.Solve(Remembering(), algorithm, effort),
            _ => Fewest.Solve(Remembering(), algorithm, effort),
        };

    /// <summary>The same question of a given number of stations.</summary>
    public Question WithCount(int count) =>
        this with
        {
            Problem = Problem with { StationCount = count, Quota = QuotaFor(count) },
        };

    /// <summary>The problem in minutes, with no trip allowed to be longer than the limit.</summary>
    public Problem Within(double limit) => Problem with { Tariff = Tariff.Minutes with { Limit = limit } };

    /// <summary>The problem whose value is the demand that is late, or is expected to be.</summary>
    public Problem Misses()
    {
        if (Lateness is not null)
            return Problem with { Times = new MappedTimes(Problem.Times, CostOfLateness) };
        return Problem with
        {
            Tariff = Tariff.Minutes with { PerMinute = 0, Target = Target, Late = 1, Limit = Limit },
        };
    }

    /// <summary>A trip's <see cref="Lateness"/>; infinite where it is past the limit.</summary>
    public double CostOfLateness(int point, double time) =>
        time > Limit ? double.PositiveInfinity : Lateness!(point, time);

    /// <summary>
    /// Looks among plans as good as this one for a lower mean time. With a gap allowed, one descent will do.
    /// </summary>
    public static Solution BreakTie(Problem equals, Solution plan, Algorithm algorithm, Effort effort)
    {
        if (effort.IsOutOfTime())
            return plan;

        var method = algorithm == Algorithm.Swap || effort.Gap > 0 ? Algorithm.Swap : Algorithm.Auto;
        var aside = effort.From(plan).WithPlanInHand() with { UntilProved = false, IsAside = true, Report = null };
        var quicker = Solver.Solve(equals, method, aside);
        return quicker.IsFeasible ? quicker : plan;
    }

    /// <summary>
    /// The first plan met that keeps to every limit. The method exact goes on until it knows of one or of none.
    /// </summary>
    public static Solution AnyPlan(Problem problem, Algorithm algorithm, Effort effort)
    {
        var untilProved = algorithm == Algorithm.Exact && !effort.IsBrief;
        var content = effort with { IsAnyPlanEnough = true, Gap = 0, Report = null, UntilProved = untilProved };
        return Solver.Solve(problem, Algorithm.Swap, content);
    }

    private Question Remembering() =>
        this with
        {
            Problem = Problem with { Times = RememberedTimes.Of(Problem.Times) },
        };
}
