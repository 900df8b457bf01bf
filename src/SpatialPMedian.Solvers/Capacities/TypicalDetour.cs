namespace SpatialPMedian.Solvers.Capacities;

/// <summary>The scale of the choices in a capacitated problem, which sets the temperature of its annealing.</summary>
internal static class TypicalDetour
{
    /// <summary>
    /// In ticks: the mean cost of going on from a plan's nearest station to its second. Where minutes cost nothing,
    /// twice the mean cost of being late.
    /// </summary>
    public static double Of(LoadedCosts table, int[] stations, Workers workers)
    {
        var problem = table.Problem;
        if (table.RowCount == 0)
            return 1;
        if (problem.Tariff.IsFlat)
            return Math.Max(1, 2 * table.Costs.Average(costs => costs.LastOrDefault()));

        // A charge for being late is left out. Beside minutes, it only stands for a limit.
        var covers = problem.Times.CoverBy(stations, workers);
        var detours = table.Points.Select(point => problem.Weights[point] * Detour(covers[point]));
        return Math.Clamp(detours.Average() * problem.Tariff.PerMinute * table.Scale, 1, table.Impossible);
    }

    private static double Detour(Cover cover) => cover.Second < 0 ? 0 : cover.SecondTime - cover.FirstTime;
}
