using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Tests.Solvers;

/// <summary>Seeded problems of awkward kinds, and brute force to judge them by.</summary>
internal static class Problems
{
    public static Effort OneThread => new(new Workers(1, CancellationToken.None));

    public static Problem Of(double[][] times, int count, double[] weights = null) =>
        new(new StoredTimes(times), weights ?? [.. times.Select(_ => 1.0)], count);

    public static double[][] Table(Problem problem) =>
        [
            .. Enumerable
                .Range(0, problem.PointCount)
                .Select(point => problem.Times.Row(point, new double[problem.SiteCount]).ToArray()),
        ];

    /// <summary>
    /// Ties, zero weights, unreachable pairs, huge and tiny costs, required sites; with and without geometry.
    /// </summary>
    public static Problem Awkward(Random random, int mostPoints, int mostSites, bool isExtreme = true)
    {
        var (points, sites, kind, gaps) = (
            random.Next(1, mostPoints + 1),
            random.Next(1, mostSites + 1),
            random.Next(isExtreme ? 7 : 4),
            random.Next(3) == 0 ? random.NextDouble() * 0.6 : 0
        );
        var places = Enumerable
            .Range(0, Math.Max(points, sites))
            .Select(_ => (X: random.NextDouble() * 30, Y: random.NextDouble() * 30))
            .ToList();
        double Time(int point, int site) =>
            random.NextDouble() < gaps
                ? double.PositiveInfinity
                : kind switch
                {
                    0 => random.Next(4),
                    1 => random.Next(10, 101),
                    2 => random.NextDouble() * 20,
                    3 => double.Hypot(places[point].X - places[site].X, places[point].Y - places[site].Y),
                    4 => random.NextDouble() * 1e-12,
                    5 => 1e12 + random.Next(1000),
                    _ => Math.Pow(10, random.Next(-9, 13)) * random.NextDouble(),
                };
        var weighting = random.Next(3);
        var weights = Enumerable
            .Range(0, points)
            .Select(point =>
                weighting == 0 ? 1
                : point > 0 && random.Next(4) == 0 ? 0
                : weighting == 1 ? random.Next(1, 50)
                : 0.01 + random.NextDouble() * 50
            )
            .ToArray();
        var problem = Of(
            [
                .. Enumerable
                    .Range(0, points)
                    .Select(point => Enumerable.Range(0, sites).Select(site => Time(point, site)).ToArray()),
            ],
            random.Next(1, Math.Min(sites, 5) + 1),
            weights
        );
        return random.Next(3) > 0
            ? problem
            : problem with
            {
                Required =
                [
                    .. Enumerable
                        .Range(0, sites)
                        .OrderBy(_ => random.Next())
                        .Take(random.Next(problem.StationCount + 1)),
                ],
            };
    }

    public static Problem Plane(int seed, int points, int count)
    {
        var random = new Random(seed);
        double[] Draw(Func<double> next) => [.. Enumerable.Range(0, points).Select(_ => next())];
        return new(
            new PlaneDistances(
                Draw(() => 100 * random.NextDouble()),
                Draw(() => 100 * random.NextDouble()),
                roundDown: false
            ),
            Draw(() => random.Next(1, 100)),
            count
        );
    }

    /// <summary>The problem with its weights as loads, which fill so much of its stations' equal capacities.</summary>
    public static Problem Loaded(Problem problem, double fullness)
    {
        var limit = Math.Ceiling(problem.Weights.Sum() / problem.StationCount / fullness);
        return problem with { Capacity = new(problem.Weights, Arrays.Filled(problem.SiteCount, limit)) };
    }

    public static IEnumerable<int[]> Subsets(int sites, int count, int from = 0) =>
        count == 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(from, Math.Max(0, sites - from))
                .SelectMany(first => Subsets(sites, count - 1, first + 1).Select(int[] (rest) => [first, .. rest]));

    public static bool Allows(Problem problem, int[] stations) =>
        !problem.Required.Except(stations).Any()
        && (problem.Quota is null || stations.Count(site => problem.Quota.IsNew[site]) <= problem.Quota.MostNew);

    public static double Value(double[][] times, double[] weights, int[] stations) =>
        times.Select((row, point) => weights[point] > 0 ? weights[point] * stations.Min(site => row[site]) : 0).Sum();

    public static double Optimum(Problem problem)
    {
        var times = Table(problem);
        return Subsets(problem.SiteCount, problem.StationCount)
            .Where(stations => Allows(problem, stations))
            .Min(stations => Value(times, problem.Weights, stations));
    }
}
