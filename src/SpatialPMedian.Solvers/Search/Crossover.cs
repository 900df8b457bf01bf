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
        var (best, donor) = other.Value < one.Value ? (other, one) : (one, other);
        var patches = Patches(kernel, best.Stations, donor.Stations);
        var flipped = Choose(patches).SelectMany(patch => patch.Sites);
        var stations = best.Stations.ToHashSet();
        stations.SymmetricExceptWith(flipped);
        return kernel.Quota is { } quota && quota.CountIn(stations) > quota.MostNew
            ? best
            : best.Or(kernel.Cost([.. stations.Order()]));
    }

    private static List<Patch> Patches(Kernel kernel, int[] best, int[] donor)
    {
        // +1 for a site that only the donor opens, -1 for one that only the best plan does.
        var sides = new int[kernel.SiteCount];
        Array.ForEach(best, site => sides[site]--);
        Array.ForEach(donor, site => sides[site]++);
        var parents = Enumerable.Range(0, kernel.SiteCount).ToArray();
        int Root(int site)
        {
            while (parents[site] != site)
                site = parents[site] = parents[parents[site]];
            return site;
        }

        var (bestCosts, bestStations) = kernel.Serve(best);
        var (donorCosts, donorStations) = kernel.Serve(donor);
        var changes = new double[kernel.SiteCount];
        for (var point = 0; point < kernel.PointCount; point++)
        {
            var (from, to) = (bestStations[point], donorStations[point]);
            var (loses, wins) = (from >= 0 && sides[from] != 0, to >= 0 && sides[to] != 0);
            if (loses && wins)
                parents[Root(from)] = Root(to);
            if (loses || wins)
                changes[loses ? from : to] += donorCosts[point] - bestCosts[point];
        }
        return
        [
            .. Enumerable
                .Range(0, kernel.SiteCount)
                .Where(site => sides[site] != 0)
                .GroupBy(Root)
                .Select(sites => new Patch(
                    [.. sites],
                    sites.Sum(site => sides[site]),
                    sites.Sum(site => changes[site])
                )),
        ];
    }

    private static List<Patch> Choose(List<Patch> patches)
    {
        const int Width = 2 * MostSurplus + 1;
        var least = new double[Width];
        Array.Fill(least, double.PositiveInfinity);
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
        for (int k = patches.Count - 1, surplus = MostSurplus; k >= 0; k--)
        {
            if (!taken[k, surplus])
                continue;
            chosen.Add(patches[k]);
            surplus -= patches[k].Surplus;
        }
        return chosen;
    }

    /// <summary>Taking the donor's side here adds <paramref name="Surplus"/> stations and at most <paramref name="Change"/> to the value.</summary>
    private sealed record Patch(int[] Sites, int Surplus, double Change);
}
