using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// Runs a <see cref="CapacitySearch"/> on short lists of nearest sites, and again on longer ones where those turn out
/// too short for a plan or for a proof.
/// </summary>
internal static class CapacitatedProblems
{
    /// <summary>
    /// With <paramref name="isQuick"/>, the first plan gets one short annealing, and no bound is sought.
    /// </summary>
    public static Solution Solve(Problem problem, Effort effort, bool isQuick)
    {
        LoadedCosts.RefuseIfTooLarge(problem);
        problem = problem with { Times = RememberedTimes.Of(problem.Times) };
        var free = ProvingSearch.Swap(problem with { Capacity = null }, effort with { Report = null });
        if (!free.IsFeasible)
            return free;

        var start = effort.StartAssignment is null
            ? free
            : new(effort.Start!, 0) { Assignment = effort.StartAssignment };
        for (var listed = LoadedList.FirstStationsListed(problem); ; listed *= 4)
        {
            var lists = LoadedList.Around(problem, start, listed, effort.Workers);
            var search = new CapacitySearch(new LoadedCosts(problem, lists, effort.Workers), free, effort);
            var solution = search.Run(start, isQuick);

            var wantsMore = solution.IsFeasible ? effort.UntilProved && !isQuick : !solution.IsProvedImpossible;
            var mayGrow = Array.Exists(lists, list => list.MayGrow) && !search.GivesUpEarly;
            if (!wantsMore || !mayGrow || search.IsDone)
                return solution;
            start = solution.IsFeasible ? solution : start;
        }
    }
}
