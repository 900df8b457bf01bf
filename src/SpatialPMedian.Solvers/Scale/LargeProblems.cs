using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// Problems whose lists of nearest sites would not fit in memory. The search runs on an aggregated problem; its plan
/// is refined and valued on the real one, and bounded by passes over the real lists that keep none of them.
/// </summary>
internal static class LargeProblems
{
    /// <summary>A list entry takes 36 bytes in all its forms, and lists grow to about twice their first length.</summary>
    private const long MostEntries = 12_000_000;

    /// <summary>Up to this many points, lists can't grow much, and a proof is within reach.</summary>
    private const int FewPoints = 6000;

    /// <summary>Past this, one pass over the lists takes minutes, and only one is made.</summary>
    private const long MostEntriesToRepair = 1_500_000_000;
    private const double GoodEnough = 0.002;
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
        (problem, effort) = (
            problem with
            {
                Times = problem.Times.Unremembered(),
            },
            effort with
            {
                UntilProved = false,
            }
        );
        var rough = Aggregation
            .Solve(problem, Samples.ByDemand(problem, 20 * problem.StationCount, effort), isQuick: true, effort)
            .Stations;
        var perStation = sitesPerStation ?? (int)Math.Clamp(Math.Sqrt(8e6 / problem.StationCount), 12, 300);
        var (stations, prices) = Aggregation.Solve(
            problem,
            Samples.AroundStations(problem, rough, perStation, effort),
            isQuick,
            effort with
            {
                Start = rough,
            }
        );
        var plan = Refinement.Of(problem, stations, effort);
        if (prices is null || !plan.IsFeasible)
            return plan;

        effort.Report?.Invoke(plan.Value, null);
        var (bound, standing) = StreamedBound.At(problem, prices, effort);
        foreach (var reach in Entries(problem, effort.Workers) > MostEntriesToRepair ? [] : Reaches)
        {
            effort.Report?.Invoke(plan.Value, bound);
            if (
                bound >= effort.Cutoff
                || plan.Value - bound <= Math.Max(effort.Gap, GoodEnough) * Math.Abs(plan.Value - effort.GapOrigin)
                || effort.IsOutOfTime()
            )
            {
                break;
            }

            prices = PriceRepair.Step(problem, plan, prices, standing, reach, effort);
            var (repaired, earnings) = StreamedBound.At(problem, prices, effort);
            // A site that has just been pushed down stays in the running, or it would spring back.
            (bound, standing) = (
                Math.Max(bound, repaired),
                [.. earnings.Zip(standing, (now, before) => Math.Max(now, (now + before) / 2))]
            );
        }
        return plan with { Bound = Math.Min(bound, plan.Value) };
    }

    // Where demand is uneven, most points lie among thinly spread stations and need long lists. A random plan shows how long.
    private static long Entries(Problem problem, Workers workers)
    {
        var even = (long)problem.PointCount * Shortlists.FirstLength(problem);
        if (
            even < MostEntries / 10
            || even > MostEntriesToRepair
            || problem.Weights.All(weight => weight == problem.Weights[0])
        )
        {
            return even;
        }

        var served = problem
            .Times.CoverBy(Samples.ByDemand(problem, problem.StationCount, new(workers)), workers)
            .CountBy(cover => cover.First);
        return Math.Max(
            even,
            (long)(
                2
                * served.Sum(station => (double)station.Value * station.Value)
                * problem.SiteCount
                / problem.PointCount
            )
        );
    }
}
