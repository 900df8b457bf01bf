using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning.Review;

/// <summary>
/// The allowed sites that reach an area sooner than some time. They are numbered as in <see cref="Layout.Allowed"/>.
/// </summary>
internal sealed class NearerSites
{
    /// <summary>
    /// Lists of this many sites in all may be kept in memory, as the search that made the plan kept them.
    /// </summary>
    private const double MostKept = 5e6;

    private readonly TimeTable times;
    private readonly int firstLength;

    public NearerSites(Layout layout)
    {
        var all = LikelyTotal(layout) <= MostKept ? layout.Study.Times : layout.Study.Times.Unremembered();
        times = all.OnSites(layout.Allowed);
        firstLength = Math.Max(16, layout.Allowed.Length / layout.Stations.Count);
    }

    /// <summary>About how many sites are nearer than the backup, summed over the areas.</summary>
    public static double LikelyTotal(Layout layout) =>
        (double)layout.Inhabited.Length * layout.Allowed.Length * Math.Min(1, 2.0 / layout.Stations.Count);

    public NearestSites Than(double minutes, int area) => times.Sooner(area, minutes, firstLength);
}
