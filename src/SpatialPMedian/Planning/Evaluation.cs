using SpatialPMedian.Projections;
using SpatialPMedian.Regions;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>Makes a plan of a solver's stations, trusting none of its figures, and checks every limit again.</summary>
internal static class Evaluation
{
    public static Plan Of(Study study, Brief brief, Solution solution, Run run)
    {
        var (region, sites, scenario) = (study.Region, study.Travel.Sites, brief.Scenario);
        var open = Array.ConvertAll(solution.Stations, site => brief.Sites[site]);
        var inStudy = new Solution(open, 0)
        {
            Assignment = solution.Assignment?.Select(site => site < 0 ? -1 : brief.Sites[site]).ToArray(),
        };
        var covers = new Problem(study.Travel.Times, [], open.Length).CoverBy(inStudy, run.Workers);
        PreferOwnStation(covers, sites, solution);
        var existing = Enumerable.Range(0, sites.Count).Where(site => sites[site].IsExisting).ToArray();
        var before = existing.Length > 0 ? study.Travel.Times.CoverBy(existing, run.Workers) : null;

        var served = Enumerable.Range(0, covers.Length).ToLookup(area => covers[area].First);
        var stations = open.ToDictionary(
            site => site,
            site => StationAt(sites[site], [.. served[site]], region, covers)
        );
        var times = ResponseTimes.Of(region, covers, open.Length, brief.TargetMinutes);
        var value = scenario.Objective switch
        {
            Objective.Coverage => region
                .Areas.Where((_, area) => covers[area].FirstTime <= brief.TargetMinutes)
                .Sum(area => area.Demand),
            Objective.Center => times.MaxMinutes,
            Objective.Fewest => open.Length,
            _ => region.Areas.Select((area, k) => area.Demand > 0 ? area.Demand * covers[k].FirstTime : 0).Sum(),
        };
        var plan = new Plan(study, run)
        {
            Scenario = Resolve(study, brief),
            Out = scenario.Out ?? Defaults.Out,
            IsEvaluation = brief.IsEvaluation,
            Stations = [.. open.Select(site => stations[site])],
            Assignments =
            [
                .. region.Areas.Select(
                    (area, k) =>
                        new Assignment(area)
                        {
                            Station = stations.GetValueOrDefault(covers[k].First),
                            Minutes = Finite(covers[k].FirstTime),
                            Backup = stations.GetValueOrDefault(covers[k].Second),
                            BackupMinutes = Finite(covers[k].SecondTime),
                            MinutesBefore = before is null ? null : Finite(before[k].FirstTime),
                        }
                ),
            ],
            Closed = Closures(
                [.. existing.Except(open).Select(site => sites[site])],
                [.. stations.Values.Where(station => !station.IsExisting)]
            ),
            ObjectiveValue = value,
            Bound = solution.Bound is { } bound
                ? Honest(bound, value, isMost: scenario.Objective == Objective.Coverage, region.TotalDemand)
                : null,
            Times = times,
            Before = before is null ? null : ResponseTimes.Of(region, before, existing.Length, brief.TargetMinutes),
        };
        Check(plan, brief);
        Warn(plan, run);
        return plan;
    }

    private static double? Finite(double minutes) => double.IsFinite(minutes) ? minutes : null;

    // Where two stations are equally quick, the one inside the area serves it.
    private static void PreferOwnStation(Cover[] covers, IReadOnlyList<Site> sites, Solution solution)
    {
        for (var area = 0; area < covers.Length && solution.Assignment is null; area++)
        {
            if (
                covers[area] is { Second: >= 0 } cover
                && cover.FirstTime == cover.SecondTime
                && sites[cover.Second].Area == area
                && sites[cover.First].Area != area
            )
            {
                covers[area] = cover with { First = cover.Second, Second = cover.First };
            }
        }
    }

    private static Station StationAt(Site site, int[] areas, Region region, Cover[] covers)
    {
        var inhabited = Array.FindAll(areas, area => region.Areas[area].Demand > 0);
        var demand = inhabited.Sum(area => region.Areas[area].Demand);
        return new(site, areas)
        {
            Demand = demand,
            MeanMinutes =
                demand > 0 ? inhabited.Sum(area => region.Areas[area].Demand * covers[area].FirstTime) / demand : null,
            MaxMinutes = demand > 0 ? inhabited.Max(area => covers[area].FirstTime) : null,
        };
    }

    // A closed station counts as moved to the nearest new one that no closer station has moved to.
    private static List<(Site Site, Station? MovedTo)> Closures(List<Site> closed, List<Station> opened)
    {
        var (moves, taken) = (new Dictionary<Site, Station>(), new HashSet<Station>());
        foreach (
            var (site, station) in closed
                .SelectMany(site => opened.Select(station => (site, station)))
                .OrderBy(pair => Earth.Metres(pair.site.Point, pair.station.Site.Point))
        )
        {
            if (!moves.ContainsKey(site) && taken.Add(station))
                moves[site] = station;
        }
        return closed.ConvertAll(site => (site, moves.GetValueOrDefault(site)));
    }

    // Sums in another order differ in their last digits. Any more than that, and the bound is wrong.
    private static double Honest(double bound, double value, bool isMost, double totalDemand) =>
        (isMost ? value - bound : bound - value) > 1e-9 * (isMost ? totalDemand : value)
            ? throw new InvalidOperationException(
                $"The bound {bound} is on the wrong side of the plan's value {value}."
            )
        : isMost ? Math.Max(bound, value)
        : Math.Min(bound, value);

    private static Scenario Resolve(Study study, Brief brief)
    {
        var scenario = study.Resolve(brief.Scenario) with { Out = null, Threads = null };
        var method = scenario.Method ?? Method.Auto;
        return scenario with
        {
            Objective = scenario.Objective ?? Objective.Median,
            Target = brief.TargetMinutes,
            Method = brief.IsEvaluation ? null : method,
            Seed =
                brief.IsEvaluation || method is not (Method.Auto or Method.Exact)
                    ? null
                    : scenario.Seed ?? Defaults.Seed,
            Format = scenario.Format ?? LayerFormat.GeoJson,
        };
    }

    private static void Check(Plan plan, Brief brief)
    {
        var (scenario, sites) = (brief.Scenario, plan.Study.Travel.Sites);
        bool IsOpen(string id, Func<Site, bool>? among = null) =>
            plan.Stations.Any(station => station.Site == sites[SiteList.Find(sites, id, "", among)]);
        var broken =
            !brief.IsFewest && plan.Stations.Count != brief.Count ? "the number of stations"
            : plan.Times.UnreachedDemand > 0 || plan.Times.MaxMinutes > brief.LimitMinutes ? "the limit on minutes"
            : plan.Assignments.Any(area => area.Demand > 0 && area.Station is null)
                ? "the rule that an open station serves each area"
            : plan.Stations.Any(station => station.Demand > station.Site.Capacity * (1 + 1e-9)) ? "a capacity"
            : plan.Stations.Count(station => station.IsExisting) < brief.LeastKept(plan.Stations.Count)
                ? "the limit on moves"
            : !scenario.Keep.All(id => IsOpen(id, site => site.IsExisting)) || scenario.Exclude.Any(id => IsOpen(id))
                ? "--keep or --exclude"
            : null;
        if (broken is not null)
            throw new InvalidOperationException($"The solver's plan breaks {broken}.");
    }

    private static void Warn(Plan plan, Run run)
    {
        if (plan.Assignments.Where(area => area.Station is null).ToList() is { Count: > 0 } unserved)
        {
            run.Warn(
                "unreachable",
                $"No station reaches {Words.Count(unserved.Count, "area")} with no demand: {Words.List(unserved.Select(area => area.Area.Label))}."
            );
        }

        if (plan.Before?.UnreachedDemand is > 0 and var demand)
        {
            run.Warn(
                "unreachable",
                $"Today's stations can't reach a demand of {Words.Number(demand)} at all, which the minutes for \"before\" leave out."
            );
        }
    }
}
