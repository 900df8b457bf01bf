using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// Problems whose lists of nearest sites would not fit in memory. Plain minutes on a map go to the
/// <see cref="RadiusSearch"/>. For any other, the search runs on an aggregated problem; its plan is refined and valued
/// on the real one, and bounded by passes over the real lists that keep none of them.
/// </summary>
internal static class LargeProblems
{
    /// <summary>
    /// A list entry takes 36 bytes in all its forms, and lists grow to about twice their first length.
    /// </summary>
    private const long MostEntries = 12_000_000;

    /// <summary>Up to this many points, lists can't grow much, and a proof is within reach.</summary>
    private const int FewPoints = 6000;

    /// <summary>Past this, one pass over the lists takes minutes, and only one is made.</summary>
    private const long MostEntriesToRepair = 1_500_000_000;

    /// <summary>A gap at which the bound is repaired no further.</summary>
    private const double GoodEnough = 0.002;

    /// <summary>The share by which a price may move, in each round of repair.</summary>
    private static readonly double[] Reaches = [0.04, 0.025, 0.015];

    /// <summary>Depends on the problem alone, never on the machine.</summary>
    public static bool Include(Problem problem, Workers workers) =>
        (long)problem.PointCount * problem.SiteCount > FewPoints * FewPoints && Entries(problem, workers) > MostEntries;

    /// <param name="problem">The real problem.</param>
    /// <param name="isQuick">True for one descent and no bound.</param>
    /// <param name="effort">The search's limits. It is never exact.</param>
    /// <param name="sitesPerStation">The size of the aggregated problem; by default, as large as fits.</param>
    public static Solution Solve(Problem problem, bool isQuick, Effort effort, int? sitesPerStation = null)
    {
        problem = problem with { Times = problem.Times.Unremembered() };
        effort = effort with { UntilProved = false };

        // A rough plan shows where the stations go, and a second sample is drawn evenly from each one's ground.
        var roughSites = Samples.ByDemand(problem, 20 * problem.StationCount, effort);
        var rough = Aggregation.Solve(problem, roughSites, isQuick: true, effort).Stations;
        if (effort.IsOutOfTime())
            return Refinement.Of(problem, rough, effort);
        if (!isQuick && RadiusSearch.Solve(problem, rough, effort) is { } proved)
            return proved;

        var perStation = sitesPerStation ?? (int)Math.Clamp(Math.Sqrt(8e6 / problem.StationCount), 12, 300);
        var sites = Samples.AroundStations(problem, rough, perStation, effort);
        var aggregated = Aggregation.Solve(problem, sites, isQuick, effort.Share(0.5) with { Start = rough });

        var plan = Refinement.Of(problem, aggregated.Stations, effort.Share(0.5));
        if (aggregated.Prices is null || !plan.IsFeasible)
            return plan;

        effort.Report?.Invoke(plan.Value, null);
        return plan with { Bound = Math.Min(BoundOn(problem, plan, aggregated.Prices, effort), plan.Value) };
    }

    /// <summary>Whether a bound is so near to a value that it is worth no more work.</summary>
    public static bool IsEnough(double bound, double value, Effort effort)
    {
        var slack = Math.Max(effort.Gap, GoodEnough) * Math.Abs(value - effort.GapOrigin);
        return bound >= effort.Cutoff || value - bound <= slack;
    }

    private static double BoundOn(Problem problem, Solution plan, double[] prices, Effort effort)
    {
        var (bound, standing) = StreamedBound.At(problem, prices, effort);
        if (Entries(problem, effort.Workers) > MostEntriesToRepair)
            return bound;

        foreach (var reach in Reaches)
        {
            effort.Report?.Invoke(plan.Value, bound);
            if (IsEnough(bound, plan.Value, effort) || effort.IsOutOfTime())
                break;

            prices = PriceRepair.Step(problem, plan, prices, standing, reach, effort);
            var repaired = StreamedBound.At(problem, prices, effort);
            bound = Math.Max(bound, repaired.Bound);

            // A site that has just been pushed down stays in the running, or it would spring back.
            standing = [.. repaired.Earnings.Zip(standing, (now, before) => Math.Max(now, (now + before) / 2))];
        }
        return bound;
    }

    // How many entries the lists would have.
    private static long Entries(Problem problem, Workers workers)
    {
        var even = (long)problem.PointCount * Shortlists.FirstLength(problem);
        var isClear = even < MostEntries / 10 || even > MostEntriesToRepair;
        if (isClear || problem.Weights.All(weight => weight == problem.Weights[0]))
            return even;

        // Where demand is uneven, most points lie among thinly spread stations and need long lists. A random plan
        // shows how long: each point lists about twice as many sites as its station has points.
        var stations = Samples.ByDemand(problem, problem.StationCount, new(workers));
        var served = problem.Times.CoverBy(stations, workers).CountBy(cover => cover.First);
        var squares = served.Sum(station => (double)station.Value * station.Value);
        return Math.Max(even, (long)(2 * squares * problem.SiteCount / problem.PointCount));
    }
}
