namespace SpatialPMedian.Solvers.Paper;

/// <summary>
/// Section 3.2.3, after Teitz and Bart: take closed sites in turn and make each one's best swap if it improves.
/// </summary>
internal static class Exchange
{
    public static int[] Solve(CostTable costs, int[] start, Effort effort)
    {
        var swaps = new SwapTable(costs, start);
        var site = 0;
        var triedSinceSwap = 0;
        while (triedSinceSwap < costs.SiteCount && !effort.IsOutOfTime())
        {
            if (swaps.BestImproving([site]) is { } swap)
            {
                swaps.Apply(swap);
                effort.Report?.Invoke(swaps.Value, null);
                triedSinceSwap = 0;
            }
            triedSinceSwap++;
            site = (site + 1) % costs.SiteCount;
        }
        return swaps.Stations;
    }
}
