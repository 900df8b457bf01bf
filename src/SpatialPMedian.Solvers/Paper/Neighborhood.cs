namespace SpatialPMedian.Solvers.Paper;

/// <summary>
/// Section 3.2.2, after Maranzana: move each station to the 1-median of the points that it serves, until none moves.
/// Any closed site may be that median, since sites need not be demand points. A station stays on a tie.
/// </summary>
internal static class Neighborhood
{
    public static int[] Solve(CostTable costs, int[] start, Effort effort)
    {
        var stations = new SortedSet<int>(start);
        var sums = new double[costs.SiteCount];
        var moved = true;
        while (moved && !effort.IsOutOfTime())
        {
            moved = false;
            var before = stations.ToArray();
            var served = Enumerable.Range(0, costs.PointCount).ToLookup(point => costs.CoverOf(point, before).First);
            foreach (var station in before.Except(costs.Problem.Required))
            {
                Array.Clear(sums);
                foreach (var point in served[station])
                    costs.AddRow(sums, point, double.PositiveInfinity);

                var median = CostTable.Least(sums, site => !stations.Contains(site));
                if (median < 0 || !CostTable.IsLess(sums[median], sums[station]))
                    continue;

                stations.Remove(station);
                stations.Add(median);
                moved = true;
            }
        }
        return [.. stations];
    }
}
