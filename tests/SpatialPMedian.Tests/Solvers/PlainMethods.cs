using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Tests.Solvers;

/// <summary>
/// The paper's methods as it words them, costing every set from nothing. The fast ones must choose the same sites.
/// </summary>
internal sealed class PlainMethods(Problem problem)
{
    private readonly double[][] costs =
    [
        .. Problems.Table(problem).Select((row, point) => Array.ConvertAll(row, time => time * problem.Weights[point])),
    ];
    private readonly int[] sites = [.. Enumerable.Range(0, problem.SiteCount)];

    public int[] Start()
    {
        var (n, p) = (costs.Length, problem.StationCount);
        var alpha =
            n <= 29 ? p
            : n <= 39 ? 2 * p
            : (n / 10 - 1) * p;
        var kept = alpha < n ? n - alpha : Math.Max(2, (int)Math.Ceiling((double)n / p));
        return
        [
            .. problem
                .Required.Union(sites.OrderBy(site => Rounded(costs.Select(row => row[site]).Order().Take(kept).Sum())))
                .Take(p)
                .Order(),
        ];
    }

    public int[] Rh1()
    {
        var start = Start();
        var sums = sites
            .Except(start)
            .ToDictionary(
                site => site,
                site => Rounded(costs.Where((_, point) => !start.Contains(point)).Sum(row => row[site]))
            );
        return BestSwap(start, sums.Keys.Where(site => sums[site] == sums.Values.Min()));
    }

    public int[] Rh2() => BestSwap(Start(), sites);

    public int[] Rrh() => UntilStill(Start(), stations => BestSwap(stations, sites));

    public int[] Myopic()
    {
        var stations = problem.Required;
        while (stations.Length < problem.StationCount)
            stations = sites.Except(stations).Select(int[] (site) => [.. stations, site]).MinBy(Value);
        return [.. stations.Order()];
    }

    public int[] Exchange() =>
        UntilStill(Myopic(), start => sites.Aggregate(start, (stations, site) => BestSwap(stations, [site])));

    public int[] Neighborhood() => UntilStill(Myopic(), start => start
                .Except(problem.Required)
                .Aggregate(start, (stations, station) =>
                {
                    var neighbourhood = costs.Where(row => start.MinBy(site => row[site]) == station).ToList();
                    var median = sites
                        .Except(stations)
                        .Prepend(station)
                        .MinBy(site => Rounded(neighbourhood.Sum(row => row[site])));
                    return [.. stations.Except([station]).Append(median).Order()];
                }));

    public double Value(int[] stations) => Rounded(costs.Sum(row => stations.Min(site => row[site])));

    public int[] BestSwap(int[] stations, IEnumerable<int> incoming) =>
        incoming
            .Except(stations)
            .SelectMany(site =>
                stations
                    .Except(problem.Required)
                    .Select(int[] (leaving) => [.. stations.Except([leaving]).Append(site).Order()])
            )
            .Prepend(stations)
            .MinBy(Value);

    // Sums that are equal on paper must tie here too.
    private static double Rounded(double sum) => Math.Round(sum, 8);

    private static int[] UntilStill(int[] stations, Func<int[], int[]> step) =>
        step(stations) is var next && next.SequenceEqual(stations) ? stations : UntilStill(next, step);
}
