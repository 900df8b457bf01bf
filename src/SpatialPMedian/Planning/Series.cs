using SpatialPMedian.Scenarios;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>One of several tries at a study: its plan, or why it has none.</summary>
internal sealed record Attempt(Scenario Scenario, Plan? Plan, string? Failure);

/// <summary>Several plans from one reading of the inputs.</summary>
internal sealed record Series(Study Study, Run Run, IReadOnlyList<Attempt> Attempts)
{
    public IEnumerable<Plan> Plans => Attempts.Select(attempt => attempt.Plan).OfType<Plan>();

    /// <summary>The tightest bound that any of the plans has.</summary>
    public double? BestBound =>
        Attempts[0].Scenario.Objective == Objective.Coverage
            ? Plans.Min(plan => plan.Bound)
            : Plans.Max(plan => plan.Bound);

    /// <summary>A plan for each number of stations. Counts with no feasible plan are recorded, unless that is all of them.</summary>
    public static Series Sweep(Scenario scenario, IReadOnlyList<int> counts, Run run)
    {
        if (
            (
                scenario.Objective == Objective.Fewest
                    ? "objective fewest"
                    : Array.Find(["add", "demand-per-station", "start"], scenario.IsSet)
            ) is
            { } other
        )
        {
            throw new BadInputException(
                $"A sweep tries each number of stations in -p, so it can't go with --{other}. Leave that out."
            );
        }

        var widest = scenario with { Stations = counts.Max() };
        ScenarioRules.Check(widest);
        ScenarioRules.Check(scenario with { Stations = counts.Min() });
        var study = Study.Read(widest, run);
        _ = new Brief(widest, study);
        // Without sites to build on, the record of each plan must not name them.
        Scenario For(int count) =>
            (scenario with { Stations = count }) is var one
            && Brief.MayBuild(one, study.Region, study.Travel.Sites.Count(site => site.IsExisting))
                ? one
                : one.Without("candidates");
        return Try(study, [.. counts.Select(For)], run, isParallel: true);
    }

    /// <summary>A plan by each method that can serve the scenario.</summary>
    public static Series Compare(Scenario scenario, Run run)
    {
        if (scenario.Method is not null)
            throw new BadInputException("compare runs every method, so it can't go with --method. Leave that out.");
        ScenarioRules.Check(scenario);
        var study = Study.Read(scenario, run);
        if (new Brief(scenario, study).IsEvaluation)
        {
            throw new BadInputException(
                "There is nothing to compare, since no station is added, moved or closed. Give --add N or --move K."
            );
        }
        // Without a limit, exact might never end.
        var tries = Enum.GetValues<Method>()
            .Select(method => scenario.Without(ScenarioRules.UnusedBy(method)) with { Method = method })
            .Select(one =>
                one.Method is Method.Exact or Method.Enumerate ? one with { TimeLimit = one.TimeLimit ?? 30 } : one
            );
        return Try(study, [.. tries], run, isParallel: false);
    }

    private static Series Try(Study study, Scenario[] scenarios, Run run, bool isParallel)
    {
        Study.CheckWarnings(scenarios[0], run);
        var failures = new Exception?[scenarios.Length];
        Attempt One(int k)
        {
            if (ScenarioRules.BeyondMethod(scenarios[k], scenarios[k].Method ?? Method.Auto) is { } beyond)
                return new(scenarios[k], null, $"It can't serve {beyond}.");
            try
            {
                return new(scenarios[k], study.Solve(scenarios[k], run.Fork()), null);
            }
            catch (Exception failure)
                when (failure is NoFeasiblePlanException || failure.InnerException is TooLargeException)
            {
                return new(scenarios[k], null, (failures[k] = failure).Message);
            }
        }

        // The first plan asks for the longest lists of sites, which then serve all the others.
        Attempt[] attempts =
        [
            One(0),
            .. isParallel && study.Region.Areas.Count <= 2000
                ? run.Workers.Map(scenarios.Length - 1, k => One(k + 1))
                : Enumerable.Range(1, scenarios.Length - 1).Select(One),
        ];
        return Array.Exists(attempts, attempt => attempt.Plan is not null)
            ? new(study, run, attempts)
            : throw (isParallel ? failures[^1] : failures[0])!;
    }
}
