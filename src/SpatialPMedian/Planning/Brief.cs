using SpatialPMedian.Regions;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Aims;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>A scenario's counts, limits and aim, as a question for the solvers.</summary>
internal sealed class Brief
{
    private readonly Study study;
    private readonly int[] kept;
    private readonly int existingCount;

    public Brief(Scenario scenario, Study study)
    {
        (Scenario, this.study) = (scenario, study);
        var all = study.Travel.Sites;
        var excluded = scenario.Exclude.Select(id => SiteList.Find(all, id, "--exclude")).ToHashSet();
        kept = [.. scenario.Keep.Select(id => SiteList.Find(all, id, "--keep", site => site.IsExisting)).Distinct()];
        if (Array.FindIndex(kept, excluded.Contains) is >= 0 and var both)
        {
            throw new BadInputException(
                $"Station {all[kept[both]].Id} is under both --keep and --exclude. Leave one out."
            );
        }

        var allowed = Enumerable.Range(0, all.Count).Where(site => !excluded.Contains(site)).ToArray();
        existingCount = allowed.Count(site => all[site].IsExisting);
        Count = IsFewest ? allowed.Length : CountFor(scenario, study.Region, existingCount) ?? throw NoCount(scenario);
        if (Count > allowed.Length || Count == 0)
        {
            throw new BadInputException(
                $"{Words.Count(Count, "station")} can't be placed on {Words.Count(allowed.Length, "site")}. {(allowed.Length == 0 || Count == 0 ? "Exclude fewer sites" : $"Ask for at most {allowed.Length:N0} with -p, or give more sites with --candidates")}."
            );
        }

        if (kept.Length > Count)
        {
            throw new BadInputException(
                $"--keep names {Words.Count(kept.Length, "station")}, but the plan is to have {Count:N0}. Keep fewer, or raise -p."
            );
        }

        Sites = MostNew(Count) == 0 ? Array.FindAll(allowed, site => all[site].IsExisting) : allowed;
    }

    public Scenario Scenario { get; }

    /// <summary>The number of stations; when that is to be found, the most there can be.</summary>
    public int Count { get; }

    /// <summary>The study's sites that the plan may use. The solvers number them from 0.</summary>
    public int[] Sites { get; }

    public bool IsEvaluation => !IsFewest && !HasCapacity && Count == existingCount && Sites.Length == Count;

    public bool IsFewest => Scenario.Objective == Objective.Fewest;

    public bool HasCapacity => Scenario.Capacity is not null || Scenario.CapacityField is not null;

    public double TargetMinutes => Scenario.Target ?? Defaults.TargetMinutes;

    /// <summary>The longest trip allowed.</summary>
    public double LimitMinutes =>
        Math.Min(Scenario.MaxMinutes ?? double.MaxValue, IsFewest ? TargetMinutes : double.MaxValue);

    public Algorithm Algorithm => AlgorithmOf(Scenario.Method ?? Method.Auto);

    /// <summary>The fewest existing stations that stay open.</summary>
    public int LeastKept(int count) => count - MostNew(count);

    public static Algorithm AlgorithmOf(Method method) => Enum.Parse<Algorithm>(method.ToString());

    public static bool MayBuild(Scenario scenario, Region region, int existingCount) =>
        existingCount == 0
        || scenario.Move > 0
        || (scenario.Exclude.Count > 0 && scenario.Add != 0)
        || scenario.Objective == Objective.Fewest
        || !(CountFor(scenario, region, existingCount) <= existingCount);

    public static Effort EffortOf(Scenario scenario, Run run) =>
        new(run.Workers)
        {
            Gap = (scenario.Gap ?? 0) / 100,
            TimeLimitSeconds = scenario.TimeLimit ?? double.PositiveInfinity,
            Seed = scenario.Seed ?? Defaults.Seed,
            Report = (value, bound) =>
                run.Say(
                    $"Best so far {Words.Number(value)}{(Proof.GapPercent(value, bound) is { } gap and < 100 ? $", within {Proof.Show(gap)} of the best possible" : "")}"
                ),
        };

    public Question Question()
    {
        var (sites, demands) = (
            Array.ConvertAll(Sites, site => study.Travel.Sites[site]),
            study.Region.Areas.Select(area => area.Demand).ToArray()
        );
        var keepsAll = IsFewest ? Scenario.Move is null : LeastKept(Count) == existingCount;
        var required = Enumerable
            .Range(0, sites.Length)
            .Where(site => kept.Contains(Sites[site]) || (keepsAll && sites[site].IsExisting))
            .ToArray();
        var isNew = Array.ConvertAll(sites, site => !site.IsExisting);
        Quota? QuotaFor(int count) =>
            LeastKept(count) > required.Length && isNew.Contains(true) ? new(isNew, MostNew(count)) : null;
        var problem = new Problem(study.Times.OnSites(Sites), demands, Count)
        {
            Required = required,
            Quota = QuotaFor(Count),
            HomePoints = Array.ConvertAll(sites, site => site.Area),
            Capacity = HasCapacity ? new(demands, Array.ConvertAll(sites, site => site.Capacity!.Value)) : null,
        };
        return new(problem, Enum.Parse<Aim>($"{Scenario.Objective ?? Objective.Median}"), TargetMinutes)
        {
            Limit = Scenario.MaxMinutes ?? double.MaxValue,
            QuotaFor = QuotaFor,
            LeastCount = Math.Max(1, required.Length),
        };
    }

    /// <summary>A feasible solution, in the numbering of <see cref="Sites"/>.</summary>
    public Solution Solve(Run run)
    {
        var (question, effort) = (Question(), EffortOf(Scenario, run));
        var obstacles = new Obstacles(study, this, question, effort with { Report = null });
        obstacles.CheckPlainOnes();
        var solution = IsEvaluation
            ? new([.. Enumerable.Range(0, Count)], 0)
            : question.Answer(Algorithm, effort with { Start = StartFor(question.Problem) });
        return solution.IsFeasible ? solution : throw obstacles.Explain(solution);
    }

    private static int? CountFor(Scenario scenario, Region region, int existingCount) =>
        scenario.Stations
        ?? existingCount + scenario.Add
        ?? (
            scenario.DemandPerStation is { } share
                ? (int)Math.Clamp(Math.Ceiling(region.TotalDemand / share * (1 - 1e-12)), 1, int.MaxValue)
            : scenario.Move is not null ? existingCount
            : null
        );

    private static BadInputException NoCount(Scenario scenario) =>
        new(
            scenario.Existing is null
                ? "Say how many stations to place: -p N, --demand-per-station N, or --objective fewest to find out."
                : "Say what to do with the existing stations: --add N, --move K, or -p N for the total. To measure them as they stand, use the evaluate command."
        );

    private int MostNew(int count) => count - Math.Max(0, Math.Min(count, existingCount) - (Scenario.Move ?? 0));

    private int[]? StartFor(Problem problem)
    {
        if (Scenario.Start.Count == 0)
            return null;
        var sites = Array.ConvertAll(Sites, site => study.Travel.Sites[site]);
        var ids = Scenario.Start.SelectMany(text =>
            Array.Exists(sites, site => site.Id == text) ? [text] : text.Split(',')
        );
        int[] start = [.. ids.Select(id => SiteList.Find(sites, id, "--start")).Union(problem.Required)];
        return start.Length == Count && (problem.Quota is not { } quota || quota.CountIn(start) <= quota.MostNew)
            ? start
            : throw new BadInputException(
                $"--start must name a plan of {Words.Count(Count, "different site")}{(existingCount > 0 ? $" that keeps {LeastKept(Count)} of the existing ones" : "")}, but it gives {start.Length:N0}."
            );
    }
}
