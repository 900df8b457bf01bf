namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// Takes the better of two plans in each place. The sites on which they differ fall into patches that no point ties
/// together, so each patch can be taken from either plan; a small knapsack keeps the number of stations.
/// </summary>
internal static class Crossover
{
    private const int MostSurplus = 24;

    public static Choice Of(Kernel kernel, Choice one, Choice other)
    {
        var best = one.Or(other);
        var donor = other.Value < one.Value ? one : other;
        var patches = Patches(kernel, best.Stations, donor.Stations);
        var flipped = Choose(patches).SelectMany(patch => patch.Sites);
        var stations = best.Stations.ToHashSet();
        stations.SymmetricExceptWith(flipped);
        if (kernel.Quota?.Allows(stations) == false)
            return best;
        return best.Or(kernel.Cost([.. stations.Order()]));
    }

    private static List<Patch> Patches(Kernel kernel, int[] best, int[] donor)
    {
        // +1 for a site that only the donor opens, -1 for one that only the best plan does.
        var sides = new int[kernel.SiteCount];
        foreach (var site in best)
            sides[site]--;
        foreach (var site in donor)
            sides[site]++;

        var patches = new DisjointSets(kernel.SiteCount);
        var underBest = kernel.Serve(best);
        var underDonor = kernel.Serve(donor);
        var changes = new double[kernel.SiteCount];
        for (var point = 0; point < kernel.PointCount; point++)
        {
            var from = underBest.Stations[point];
            var to = underDonor.Stations[point];
            var loses = from >= 0 && sides[from] != 0;
            var wins = to >= 0 && sides[to] != 0;
            if (loses && wins)
                patches.Join(from, to);
            if (loses || wins)
                changes[loses ? from : to] += underDonor.Costs[point] - underBest.Costs[point];
        }

        Patch PatchOf(IEnumerable<int> sites) =>
            new([.. sites], sites.Sum(site => sides[site]), sites.Sum(site => changes[site]));

        var differing = Enumerable.Range(0, kernel.SiteCount).Where(site => sides[site] != 0);
        return [.. differing.GroupBy(patches.Root).Select(PatchOf)];
    }

    // The patches that lower the value most and add no stations in all. least[MostSurplus + s] is the least change
    // that the patches so far can make with a surplus of s stations.
    private static List<Patch> Choose(List<Patch> patches)
    {
        const int Width = 2 * MostSurplus + 1;
        var least = Arrays.Filled(Width, double.PositiveInfinity);
        least[MostSurplus] = 0;
        var taken = new bool[patches.Count, Width];
        var next = new double[Width];
        for (var k = 0; k < patches.Count; k++)
        {
            for (var surplus = 0; surplus < Width; surplus++)
            {
                var before = surplus - patches[k].Surplus;
                var with = before is >= 0 and < Width ? least[before] + patches[k].Change : double.PositiveInfinity;
                taken[k, surplus] = with < least[surplus];
                next[surplus] = Math.Min(with, least[surplus]);
            }
            (least, next) = (next, least);
        }

        var chosen = new List<Patch>();
        var left = MostSurplus;
        for (var k = patches.Count - 1; k >= 0; k--)
        {
            if (!taken[k, left])
                continue;
            chosen.Add(patches[k]);
            left -= patches[k].Surplus;
        }
        return chosen;
    }

    /// <summary>
    /// Taking the donor's side here adds <paramref name="Surplus"/> stations and at most <paramref name="Change"/> to
    /// the value.
    /// </summary>
    private sealed record Patch(int[] Sites, int Surplus, double Change);
}
