namespace SpatialPMedian.Solvers.Scale;

/// <summary>Sets of sites, in rising order, to stand for all of them. Each holds the sites that a plan may be bound to use.</summary>
internal static class Samples
{
    /// <summary>Drawn mostly where the demand is.</summary>
    public static int[] ByDemand(Problem problem, int count, Effort effort)
    {
        var random = new SeededRandom(effort.Seed);
        // Stations lie about as thickly as the demand to the power 2/3. A square root is near enough, and the same on every machine.
        double Chance(int site) => problem.HomeOf(site) is >= 0 and var home ? Math.Sqrt(problem.Weights[home]) : 0;
        var floor = Enumerable.Range(0, problem.SiteCount).Average(Chance) / 10 + double.Epsilon;
        var keys = Enumerable
            .Range(0, problem.SiteCount)
            .Select(site => (Chance(site) + floor) / random.Fraction())
            .ToArray();
        return WithEssentials(problem, Ranking.Descending(keys).Take(count).Concat(effort.Start ?? []));
    }

    /// <summary>Up to so many drawn from the ground that each station of a plan serves.</summary>
    public static int[] AroundStations(Problem problem, int[] stations, int perStation, Effort effort)
    {
        var random = new SeededRandom(effort.Seed);
        return BestAround(
            problem,
            stations,
            perStation,
            [.. Enumerable.Range(0, problem.SiteCount).Select(_ => random.Fraction())],
            effort.Workers
        );
    }

    /// <summary>Up to so many of the highest standing from the ground that each station serves.</summary>
    public static int[] BestAround(Problem problem, int[] stations, int perStation, double[] standing, Workers workers)
    {
        var covers = problem.Times.CoverBy(stations, workers);
        var grounds = Ranking
            .Descending(standing)
            .GroupBy(site =>
                problem.HomeOf(site) is >= 0 and var home ? covers[home].First : stations[site % stations.Length]
            );
        return WithEssentials(problem, grounds.SelectMany(sites => sites.Take(perStation)).Concat(stations));
    }

    private static int[] WithEssentials(Problem problem, IEnumerable<int> sites) =>
        [
            .. sites
                .Union(problem.Required)
                .Union(
                    problem.Quota is { } quota
                        ? Enumerable.Range(0, problem.SiteCount).Where(site => !quota.IsNew[site])
                        : []
                )
                .Order(),
        ];
}
