using SpatialPMedian.Solvers.Capacities;
using SpatialPMedian.Solvers.Paper;
using SpatialPMedian.Solvers.Scale;
using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers;

internal enum Algorithm
{
    Auto,
    Exact,
    Swap,
    Rrh,
    Rh1,
    Rh2,
    Myopic,
    Neighborhood,
    Exchange,
    Lagrangian,
    Enumerate,
}

/// <summary>Runs one method on a p-median problem.</summary>
internal static class Solver
{
    public static Solution Solve(Problem problem, Algorithm algorithm, Effort effort)
    {
        var isQuick = algorithm == Algorithm.Swap;
        if (algorithm == Algorithm.Exact)
            effort = effort with { UntilProved = true };

        if (problem.Capacity is not null)
            return CapacitatedProblems.Solve(problem, effort, isQuick);
        if (UsesShortlists(algorithm) && LargeProblems.Include(problem, effort.Workers))
            return LargeProblems.Solve(problem, isQuick, effort);

        return algorithm switch
        {
            Algorithm.Auto or Algorithm.Exact => ProvingSearch.Prove(problem, effort),
            Algorithm.Swap => ProvingSearch.Swap(problem, effort),
            Algorithm.Enumerate => Enumeration.Solve(problem, effort),
            _ => FromPaper(new CostTable(problem, effort.Workers), algorithm, effort),
        };
    }

    /// <summary>
    /// Works out beforehand the times that a method will ask for: the whole table, or each point's nearest sites.
    /// </summary>
    public static TimeTable Prepare(Problem problem, Algorithm algorithm, Workers workers)
    {
        var times = problem.Times;
        if (UsesShortlists(algorithm))
        {
            if (times is RememberedTimes && !LargeProblems.Include(problem, workers))
                workers.For(times.PointCount, point => times.Nearest(point, Shortlists.FirstLength(problem)));
            return times;
        }

        var mayRefuse = algorithm == Algorithm.Enumerate || !CostTable.Fits(problem);
        return mayRefuse ? times : StoredTimes.Of(times, workers);
    }

    private static bool UsesShortlists(Algorithm algorithm) =>
        algorithm is Algorithm.Auto or Algorithm.Exact or Algorithm.Swap;

    private static Solution FromPaper(CostTable costs, Algorithm algorithm, Effort effort)
    {
        int[] ReducedStart() => effort.Start ?? Reduction.Start(costs);
        int[] MyopicStart() => effort.Start ?? Myopic.Solve(costs);

        return algorithm switch
        {
            Algorithm.Rh1 => costs.SolutionOf(Reduction.Rh1(costs, ReducedStart())),
            Algorithm.Rh2 => costs.SolutionOf(Reduction.Rh2(costs, ReducedStart())),
            Algorithm.Rrh => costs.SolutionOf(Reduction.Rrh(costs, ReducedStart(), effort)),
            Algorithm.Myopic => costs.SolutionOf(Myopic.Solve(costs)),
            Algorithm.Neighborhood => costs.SolutionOf(Neighborhood.Solve(costs, MyopicStart(), effort)),
            Algorithm.Exchange => costs.SolutionOf(Exchange.Solve(costs, MyopicStart(), effort)),
            Algorithm.Lagrangian => Lagrangian.Solve(costs, MyopicStart(), effort),
            _ => throw new ArgumentOutOfRangeException(nameof(algorithm)),
        };
    }
}
