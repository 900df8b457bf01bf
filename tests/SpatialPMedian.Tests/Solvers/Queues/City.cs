using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Solvers.Queues;

namespace SpatialPMedian.Tests.Solvers.Queues;

/// <summary>A small region whose trips are too short to count beside its jobs.</summary>
/// <param name="Minutes">A row for each point, a column for each site.</param>
/// <param name="Loads">Each point's calls in one mean job time.</param>
/// <param name="TargetMinutes">The target.</param>
/// <param name="CallsWait">Whether calls wait, or are lost.</param>
internal sealed record City(double[][] Minutes, double[] Loads, double TargetMinutes, bool CallsWait)
{
    public const double JobMinutes = 1e7;

    public int SiteCount => Minutes[0].Length;

    /// <summary>Points and sites at random in a square with sides of 20 minutes.</summary>
    public static City Random(int seed, int pointCount, int siteCount, double load, bool callsWait)
    {
        var random = new Random(seed);
        double[] Place() => [20 * random.NextDouble(), 20 * random.NextDouble()];

        var sites = Enumerable.Range(0, siteCount).Select(_ => Place()).ToArray();
        var points = Enumerable.Range(0, pointCount).Select(_ => Place()).ToArray();
        var demands = Array.ConvertAll(points, _ => Math.Exp(3 * random.NextDouble()));
        return Of(points, sites, demands, load, targetMinutes: 7, callsWait);
    }

    public static City Of(
        double[][] points,
        double[][] sites,
        double[] demands,
        double load,
        double targetMinutes,
        bool callsWait
    )
    {
        double[] RowOf(double[] point) =>
            Array.ConvertAll(sites, site =>
                Math.Sqrt(Math.Pow(site[0] - point[0], 2) + Math.Pow(site[1] - point[1], 2))
            );

        var total = demands.Sum();
        var loads = Array.ConvertAll(demands, demand => load * demand / total);
        return new(Array.ConvertAll(points, RowOf), loads, targetMinutes, callsWait);
    }

    /// <summary>
    /// Each point's order of dispatch is given as digits: "231" is the second site, the third, the first.
    /// </summary>
    public static City InOrders(double[] loads, string[] orders, bool callsWait)
    {
        static double[] RowOf(string order) => [.. order.Order().Select(site => 1.0 + order.IndexOf(site))];

        return new(Array.ConvertAll(orders, RowOf), loads, TargetMinutes: 1, callsWait);
    }

    public Simulation Simulation(int callCount, long seed = 1, int threads = 1, double jobMinutes = JobMinutes) =>
        new(
            new(new StoredTimes(Minutes)),
            new RandomCalls(Loads, Loads.Sum() / jobMinutes, jobMinutes, callCount, seed),
            new(TargetMinutes),
            CallsWait,
            new Workers(threads, CancellationToken.None)
        );

    /// <summary>Every way to put some vehicles on the sites.</summary>
    public IEnumerable<int[]> Fleets(int count) => Fleets(count, SiteCount);

    private static IEnumerable<int[]> Fleets(int count, int siteCount) =>
        siteCount == 1
            ?
            [
                [count],
            ]
            : Enumerable
                .Range(0, count + 1)
                .SelectMany(here => Fleets(count - here, siteCount - 1).Select(rest => (int[])[here, .. rest]));
}
