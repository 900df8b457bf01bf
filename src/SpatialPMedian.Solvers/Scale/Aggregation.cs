using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>Each point gives its demand to the nearest of a sample of the sites, and the search runs on that sample.</summary>
internal static class Aggregation
{
    /// <summary>The stations found, and each real point's share of its group's price where the search has prices.</summary>
    public static (int[] Stations, double[]? Prices) Solve(Problem problem, int[] sites, bool isQuick, Effort effort)
    {
        var covers = problem.Times.CoverBy(sites, effort.Workers);
        // The point nearest to a sampled site stands for all that the site is nearest to. One that none reaches stands for itself.
        var groups = problem
            .Inhabited()
            .GroupBy(point => covers[point].First < 0 ? ~point : covers[point].First)
            .Select(group => group.ToArray())
            .ToArray();
        var weights = Array.ConvertAll(groups, group => group.Sum(point => problem.Weights[point]));
        var sample = new SomePoints(
            problem.Times,
            Array.ConvertAll(groups, group => group.MinBy(point => covers[point].FirstTime))
        );
        int[] Lower(int[] stations) => Array.ConvertAll(stations, site => Array.BinarySearch(sites, site));
        var small = new Problem(sample.OnSites(sites), weights, problem.StationCount)
        {
            Tariff = problem.Tariff,
            Required = Lower(problem.Required),
            Quota = problem.Quota is { } quota
                ? quota with
                {
                    IsNew = Array.ConvertAll(sites, site => quota.IsNew[site]),
                }
                : null,
        };
        effort = effort with
        {
            Start = effort.Start is { } start ? Lower(start) : null,
            Report = null,
            Gap = Math.Max(effort.Gap, 0.0005),
            IsBrief = true,
        };
        var found = isQuick ? ProvingSearch.Swap(small, effort) : ProvingSearch.Prove(small, effort);
        var stations = Array.ConvertAll(found.Stations, site => sites[site]);
        if (found.Prices is null)
            return (stations, null);
        var prices = new double[problem.PointCount];
        for (var k = 0; k < groups.Length; k++)
            Array.ForEach(groups[k], point => prices[point] = found.Prices[k] * problem.Weights[point] / weights[k]);
        return (stations, prices);
    }

    private sealed class SomePoints(TimeTable whole, int[] points) : TimeTable(points.Length, whole.SiteCount)
    {
        public override ReadOnlySpan<double> Row(int point, Span<double> scratch) => whole.Row(points[point], scratch);

        public override TimeTable OnSites(int[] sites) => new SomePoints(whole.OnSites(sites), points);

        public override NearestSites Nearest(int point, int count) => whole.Nearest(points[point], count);

        public override Cover[] CoverBy(int[] stations, Workers workers)
        {
            var covers = whole.CoverBy(stations, workers);
            return Array.ConvertAll(points, point => covers[point]);
        }
    }
}
