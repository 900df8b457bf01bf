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
    /// The open sites and the best earners. Half are the best of each group's or patch's own ground, since radii would
    /// rise unchecked wherever the pool had no site.
    /// </summary>
    public int[] PoolForBound(Problem problem, Patchwork patchwork, int count)
    {
        var groupsInAGround = patchwork.GroupCount <= count / 2 ? 1 : Patch.GroupCount;
        int GroundOf(int site)
        {
            var home = problem.HomeOf(site);
            var hasGroup = home >= 0 && patchwork.GroupOf[home] >= 0;
            return hasGroup ? 1 + patchwork.GroupOf[home] / groupsInAGround : 0;
        }

        var ranked = Ranking.Descending(Earnings).ToArray();
        var betterOnGround = new int[patchwork.GroupCount + 1];
        var localRanks = new int[problem.SiteCount];
        foreach (var site in ranked)
            localRanks[site] = betterOnGround[GroundOf(site)]++;

        var open = ranked.Where(site => Openness[site] > 0).Take(count / 2);
        var local = ranked.OrderBy(site => localRanks[site]).Take(count / 2);
        return Samples.WithEssentials(problem, open.Union(local).Union(ranked).Take(count));
    }

    /// <summary>The most open sites of a pool, and then its best earners.</summary>
    public int[] PoolForPlans(Problem problem, int[] pool, int count)
    {
        var favoured = pool.OrderByDescending(site => Openness[site]).ThenByDescending(site => Earnings[site]);
        return Samples.WithEssentials(problem, favoured.Take(count));
    }
}
