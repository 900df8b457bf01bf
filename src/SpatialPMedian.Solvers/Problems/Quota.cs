namespace SpatialPMedian.Solvers.Problems;

/// <summary>At most <paramref name="MostNew"/> stations may be at sites marked in <paramref name="IsNew"/>.</summary>
internal sealed record Quota(bool[] IsNew, int MostNew)
{
    public int CountIn(IEnumerable<int> stations) => stations.Count(site => IsNew[site]);

    public bool Allows(IEnumerable<int> stations) => CountIn(stations) <= MostNew;

    /// <summary>What is left of the quota for some sites, numbered anew from 0, once others are open.</summary>
    public Quota Among(int[] sites, int[] opened) => new(IsNew.At(sites), MostNew - CountIn(opened));

    /// <summary>The sites in the same order, less the new ones that come after the quota is full.</summary>
    public IEnumerable<int> Admit(IEnumerable<int> sites)
    {
        var newLeft = MostNew;
        foreach (var site in sites)
        {
            if (IsNew[site] && newLeft <= 0)
                continue;
            newLeft -= IsNew[site] ? 1 : 0;
            yield return site;
        }
    }
}
