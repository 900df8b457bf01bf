namespace SpatialPMedian.Solvers.Scale;

/// <summary>What is known so far of each site, and so which are worth keeping.</summary>
/// <param name="Openness">How far each site was open in the last relaxed plan.</param>
/// <param name="Earnings">What each earned at the last radii.</param>
internal sealed record Standings(float[] Openness, double[] Earnings)
{
    /// <summary>With nothing known, the choice falls at random.</summary>
    public static Standings AtRandom(Problem problem, long seed)
    {
        var random = new SeededRandom(seed);
        double[] draws = [.. Enumerable.Range(0, problem.SiteCount).Select(_ => random.Fraction())];
        return new(new float[problem.SiteCount], draws);
    }

    /// <summary>
    /// The open sites and the best earners. Half are the best of each group's own ground, since radii would rise
    /// unchecked wherever the pool had no site.
    /// </summary>
    public int[] PoolForBound(Problem problem, Patchwork patchwork, int count)
    {
        int GroupAt(int site) => problem.HomeOf(site) is >= 0 and var home ? patchwork.GroupOf[home] : -1;

        var ranked = Ranking.Descending(Earnings).ToArray();
        var betterInGroup = new int[patchwork.GroupCount + 1];
        var ranksInGroup = new int[problem.SiteCount];
        foreach (var site in ranked)
            ranksInGroup[site] = betterInGroup[GroupAt(site) + 1]++;

        var open = ranked.Where(site => Openness[site] > 0).Take(count / 2);
        var local = ranked.OrderBy(site => ranksInGroup[site]).Take(count / 2);
        return Samples.WithEssentials(problem, open.Union(local).Union(ranked).Take(count));
    }

    /// <summary>The most open sites of a pool, and then its best earners.</summary>
    public int[] PoolForPlans(Problem problem, int[] pool, int count)
    {
        var favoured = pool.OrderByDescending(site => Openness[site]).ThenByDescending(site => Earnings[site]);
        return Samples.WithEssentials(problem, favoured.Take(count));
    }
}
