using System.Buffers;
using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Paper;

/// <summary>Dzator and Dzator's reduction heuristics (section 4): RH1, RH2 and RRH.</summary>
internal static class Reduction
{
    /// <summary>
    /// Steps 2 and 3: the sites whose columns have the least sums once their extreme values are gone.
    /// </summary>
    public static int[] Start(CostTable costs)
    {
        var problem = costs.Problem;
        var kept = KeptValues(costs.PointCount, problem.StationCount);
        var sums = costs.Workers.Map(costs.SiteCount, site => TrimmedSum(costs, site, kept));
        var stations = new HashSet<int>(problem.Required);
        while (stations.Count < problem.StationCount)
            stations.Add(CostTable.Least(sums, site => !stations.Contains(site)));
        return [.. stations.Order()];
    }

    /// <summary>
    /// The paper's rule deletes whole columns once p passes about 10. There we keep a station's fair share.
    /// </summary>
    public static int KeptValues(int n, int p)
    {
        var deleted = n switch
        {
            <= 29 => p,
            <= 39 => 2L * p,
            _ => (n / 10 - 1L) * p,
        };
        return deleted < n ? n - (int)deleted : Math.Min(n, Math.Max(2, (n + p - 1) / p));
    }

    /// <summary>
    /// One swap, of a closed site whose column is least with the stations' own rows left out (steps 4 to 6).
    /// </summary>
    public static int[] Rh1(CostTable costs, int[] start)
    {
        var swaps = new SwapTable(costs, start);
        var caps = Arrays.Filled(costs.PointCount, double.PositiveInfinity);
        foreach (var home in start.Select(costs.Problem.HomeOf).Where(point => point >= 0))
            caps[home] = 0;

        var sums = costs.ColumnSums(caps);
        var least = CostTable.Least(sums, site => !swaps.IsOpen(site));
        if (least < 0)
            return swaps.Stations;

        var tiedForLeast = AllSites(costs).Where(site => !CostTable.IsLess(sums[least], sums[site]));
        if (swaps.BestImproving(tiedForLeast) is { } swap)
            swaps.Apply(swap);
        return swaps.Stations;
    }

    /// <summary>The best of all single swaps.</summary>
    public static int[] Rh2(CostTable costs, int[] start)
    {
        var swaps = new SwapTable(costs, start);
        if (swaps.BestImproving(AllSites(costs)) is { } swap)
            swaps.Apply(swap);
        return swaps.Stations;
    }

    /// <summary>RH2, repeated until nothing improves.</summary>
    public static int[] Rrh(CostTable costs, int[] start, Effort effort)
    {
        var swaps = new SwapTable(costs, start);
        while (swaps.BestImproving(AllSites(costs)) is { } swap && !effort.IsOutOfTime())
        {
            swaps.Apply(swap);
            effort.Report?.Invoke(swaps.Value, null);
        }
        return swaps.Stations;
    }

    private static IEnumerable<int> AllSites(CostTable costs) => Enumerable.Range(0, costs.SiteCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double TrimmedSum(CostTable costs, int site, int kept)
    {
        var rented = ArrayPool<double>.Shared.Rent(costs.PointCount);
        var column = rented.AsSpan(0, costs.PointCount);
        for (var point = 0; point < column.Length; point++)
            column[point] = costs[point, site];

        // The kept values are those below the last of them, and as many copies of that one as make up the number.
        var last = Selection.ValueAt(column, kept - 1);
        var sum = 0.0;
        var below = 0;
        foreach (var cost in column)
        {
            if (cost < last)
            {
                sum += cost;
                below++;
            }
        }
        ArrayPool<double>.Shared.Return(rented);
        return sum + last * (kept - below);
    }
}
