namespace SpatialPMedian.Solvers.Paper;

/// <summary>Section 3.2.3, after Teitz and Bart: take closed sites in turn and make each one's best swap if it improves.</summary>
internal static class Exchange
{
    public static int[] Solve(CostTable costs, int[] start, Effort effort)
    {
        var swaps = new SwapTable(costs, start);
        for (
            int site = 0, tried = 0;
            tried < costs.SiteCount && !effort.IsOutOfTime();
            site = (site + 1) % costs.SiteCount, tried++
        )
        {
            if (swaps.BestImproving([site]) is not { } swap)
                continue;
            swaps.Apply(swap);
            effort.Report?.Invoke(swaps.Value, null);
            tried = 0;
        }
        return swaps.Stations;
    }
}
