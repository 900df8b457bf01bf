namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// Sets of sites, in rising order, to stand for all of them. Each holds the sites that a plan may be bound to use.
/// </summary>
internal static class Samples
{
    /// <summary>Drawn mostly where the demand is.</summary>
    public static int[] ByDemand(Problem problem, int count, Effort effort)
    {
        var random = new SeededRandom(effort.Seed);
        var chances = Enumerable.Range(0, problem.SiteCount).Select(site => ChanceOf(problem, site)).ToArray();
        var floor = chances.Average() / 10 + double.Epsilon;
        var keys = Array.ConvertAll(chances, chance => (chance + floor) / random.Fraction());
        return WithEssentials(problem, Ranking.Descending(keys).Take(count).Concat(effort.Start ?? []));
    }

    /// <summary>Up to so many drawn from the ground that each station of a plan serves.</summary>
    public static int[] AroundStations(Problem problem, int[] stations, int perStation, Effort effort)
    {
        var random = new SeededRandom(effort.Seed);
        var standing = Enumerable.Range(0, problem.SiteCount).Select(_ => random.Fraction()).ToArray();
        return BestAround(problem, stations, perStation, standing, effort.Workers);
    }

    /// <summary>Up to so many of the highest standing from the ground that each station serves.</summary>
    public static int[] BestAround(Problem problem, int[] stations, int perStation, double[] standing, Workers workers)
    {
        var covers = problem.Times.CoverBy(stations, workers);

        // A site that stands at no point is dealt to any station.
        int StationOver(int site)
        {
            var home = problem.HomeOf(site);
            return home >= 0 ? covers[home].First : stations[site % stations.Length];
        }

        var grounds = Ranking.Descending(standing).GroupBy(StationOver);
        return WithEssentials(problem, grounds.SelectMany(sites => sites.Take(perStation)).Concat(stations));
    }

    // Stations lie about as thickly as the demand to the power 2/3. A square root is near enough, and the same on every
    // machine.
    private static double ChanceOf(Problem problem, int site)
    {
        var home = problem.HomeOf(site);
        return home >= 0 ? Math.Sqrt(problem.Weights[home]) : 0;
    }

    public static int[] WithEssentials(Problem problem, IEnumerable<int> sites)
    {
        var old = Enumerable.Range(0, problem.SiteCount).Where(site => problem.Quota?.IsNew[site] == false);
        return [.. sites.Union(problem.Required).Union(old).Order()];
    }
}
