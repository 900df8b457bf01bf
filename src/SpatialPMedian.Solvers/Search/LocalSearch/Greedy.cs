using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// Adds the site that saves most. Savings only shrink, so a stale one is worked out again only when it leads.
/// </summary>
internal static class Greedy
{
    /// <summary>Fills up a plan that already has the given stations.</summary>
    public static int[] Complete(Kernel kernel, int[] given, CancellationToken cancellation)
    {
        var stations = given.ToList();
        var costs = kernel.Serve(given).Costs;
        var newLeft = kernel.Quota is { } quota ? quota.MostNew - quota.CountIn(given) : 0;
        var queue = new PriorityQueue<int, double>(kernel.SiteCount);
        foreach (var site in Enumerable.Range(0, kernel.SiteCount).Except(given))
            queue.Enqueue(site, -Saving(kernel, site, costs));

        while (stations.Count < kernel.StationCount && queue.TryDequeue(out var site, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            var isNew = kernel.Quota?.IsNew[site] == true;
            if (isNew && newLeft == 0)
                continue;

            var saving = Saving(kernel, site, costs);
            if (queue.TryPeek(out _, out var next) && saving < -next)
            {
                queue.Enqueue(site, -saving);
                continue;
            }

            stations.Add(site);
            newLeft -= isNew ? 1 : 0;
            LowerCosts(kernel, site, costs);
        }
        return [.. stations];
    }

    private static void LowerCosts(Kernel kernel, int site, double[] costs)
    {
        var points = kernel.Columns.Indexes(site);
        var column = kernel.Columns.Costs(site);
        for (var k = 0; k < points.Length; k++)
            costs[points[k]] = Math.Min(costs[points[k]], column[k]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Saving(Kernel kernel, int site, double[] costs)
    {
        var points = kernel.Columns.Indexes(site);
        var column = kernel.Columns.Costs(site);
        var saving = 0.0;
        for (var k = 0; k < points.Length; k++)
            saving += double.MaxNative(0, costs[points[k]] - column[k]);
        return saving;
    }
}
