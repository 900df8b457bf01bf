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
    public static Solution Solve(Problem problem, Algorithm algorithm, Effort effort) =>
        algorithm switch
        {
            _ when problem.Capacity is not null => CapacitySearch.Solve(
                problem,
                algorithm == Algorithm.Exact ? effort with { UntilProved = true } : effort,
                isQuick: algorithm == Algorithm.Swap
            ),
            Algorithm.Auto or Algorithm.Exact or Algorithm.Swap when LargeProblems.Include(problem, effort.Workers) =>
                LargeProblems.Solve(problem, isQuick: algorithm == Algorithm.Swap, effort),
            Algorithm.Auto => ProvingSearch.Prove(problem, effort),
            Algorithm.Exact => ProvingSearch.Prove(problem, effort with { UntilProved = true }),
            Algorithm.Swap => ProvingSearch.Swap(problem, effort),
            Algorithm.Enumerate => Enumeration.Solve(problem, effort),
            _ => FromPaper(new CostTable(problem, effort.Workers), algorithm, effort),
        };

    /// <summary>Works out beforehand the times that a method will ask for: the whole table, or each point's nearest sites.</summary>
    public static TimeTable Prepare(Problem problem, Algorithm algorithm, Workers workers)
    {
        var times = problem.Times;
        if (algorithm is Algorithm.Auto or Algorithm.Exact or Algorithm.Swap)
        {
            if (times is RememberedTimes && !LargeProblems.Include(problem, workers))
                workers.For(times.PointCount, point => times.Nearest(point, Shortlists.FirstLength(problem)));
            return times;
        }
        return algorithm == Algorithm.Enumerate || !CostTable.Fits(problem) ? times : StoredTimes.Of(times, workers);
    }

    private static Solution FromPaper(CostTable costs, Algorithm algorithm, Effort effort) =>
        algorithm switch
        {
            Algorithm.Rh1 => costs.SolutionOf(Reduction.Rh1(costs, effort.Start ?? Reduction.Start(costs))),
            Algorithm.Rh2 => costs.SolutionOf(Reduction.Rh2(costs, effort.Start ?? Reduction.Start(costs))),
            Algorithm.Rrh => costs.SolutionOf(Reduction.Rrh(costs, effort.Start ?? Reduction.Start(costs), effort)),
            Algorithm.Myopic => costs.SolutionOf(Myopic.Solve(costs)),
            Algorithm.Neighborhood => costs.SolutionOf(
                Neighborhood.Solve(costs, effort.Start ?? Myopic.Solve(costs), effort)
            ),
            Algorithm.Exchange => costs.SolutionOf(Exchange.Solve(costs, effort.Start ?? Myopic.Solve(costs), effort)),
            Algorithm.Lagrangian => Lagrangian.Solve(costs, effort.Start ?? Myopic.Solve(costs), effort),
            _ => throw new ArgumentOutOfRangeException(nameof(algorithm)),
        };
}
