using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// Each point gives its demand to the nearest of a sample of the sites, and the search runs on that sample.
/// </summary>
internal static class Aggregation
{
    public static Result Solve(Problem problem, int[] sites, bool isQuick, Effort effort)
    {
        var covers = problem.Times.CoverBy(sites, effort.Workers);
        var groups = Groups(problem, covers);
        var small = OfGroups(problem, sites, groups, covers);
        var rough = effort with
        {
            Start = effort.Start is null ? null : Lower(effort.Start, sites),
            Report = null,
            Gap = Math.Max(effort.Gap, 0.0005),
        };

        var found = isQuick ? ProvingSearch.Swap(small, rough) : ProvingSearch.Price(small, rough);
        var stations = sites.At(found.Stations);
        if (found.Prices is null)
            return new(stations, null);

        var prices = new double[problem.PointCount];
        for (var k = 0; k < groups.Length; k++)
        {
            foreach (var point in groups[k])
                prices[point] = found.Prices[k] * problem.Weights[point] / small.Weights[k];
        }
        return new(stations, prices);
    }

    // The points that each sampled site is nearest to. One that none reaches is a group by itself.
    private static int[][] Groups(Problem problem, Cover[] covers)
    {
        int GroupOf(int point) => covers[point].First < 0 ? ~point : covers[point].First;

        return [.. problem.Inhabited().GroupBy(GroupOf).Select(group => group.ToArray())];
    }

    // The point nearest to a group's site stands for the whole group.
    private static Problem OfGroups(Problem problem, int[] sites, int[][] groups, Cover[] covers)
    {
        var weights = Array.ConvertAll(groups, group => group.Sum(point => problem.Weights[point]));
        var points = Array.ConvertAll(groups, group => group.MinBy(point => covers[point].FirstTime));
        var times = new SomePoints(problem.Times, points).OnSites(sites);
        return new(times, weights, problem.StationCount)
        {
            Tariff = problem.Tariff,
            Required = Lower(problem.Required, sites),
            Quota = problem.Quota?.Among(sites, opened: []),
        };
    }

    private static int[] Lower(int[] stations, int[] sites) =>
        Array.ConvertAll(stations, site => Array.BinarySearch(sites, site));

    /// <summary>The stations, and each real point's share of its group's price where the search has prices.</summary>
    public sealed record Result(int[] Stations, double[]? Prices);

    private sealed class SomePoints(TimeTable whole, int[] points) : TimeTable(points.Length, whole.SiteCount)
    {
        public override ReadOnlySpan<double> Row(int point, Span<double> scratch) => whole.Row(points[point], scratch);

        public override TimeTable OnSites(int[] sites) => new SomePoints(whole.OnSites(sites), points);

        public override NearestSites Nearest(int point, int count) => whole.Nearest(points[point], count);

        public override Cover[] CoverBy(int[] stations, Workers workers) => whole.CoverBy(stations, workers).At(points);
    }
}
