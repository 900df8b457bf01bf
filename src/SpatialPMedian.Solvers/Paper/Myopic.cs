namespace SpatialPMedian.Solvers.Paper;

/// <summary>Section 3.2.1: add the site that lowers the total most, until there are enough.</summary>
internal static class Myopic
{
    public static int[] Solve(CostTable costs)
    {
        var stations = new HashSet<int>(costs.Problem.Required);
        var nearest = costs.Workers.Map(costs.PointCount, point =>
            costs.CoverOf(point, costs.Problem.Required).FirstTime
        );
        while (stations.Count < costs.Problem.StationCount)
        {
            var best = CostTable.Least(costs.ColumnSums(nearest), site => !stations.Contains(site));
            stations.Add(best);
            for (var point = 0; point < nearest.Length; point++)
                nearest[point] = Math.Min(nearest[point], costs[point, best]);
        }
        return [.. stations.Order()];
    }
}
