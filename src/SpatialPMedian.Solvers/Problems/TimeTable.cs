using System.Buffers;

namespace SpatialPMedian.Solvers.Problems;

/// <summary>
/// The time from each site to each demand point; infinite where there is no route. A table need not be stored:
/// the searches ask only for each point's nearest sites. Safe to read from many threads.
/// </summary>
internal abstract class TimeTable(int pointCount, int siteCount)
{
    public int PointCount => pointCount;

    public int SiteCount => siteCount;

    /// <summary>Null where the table does not know that neighbouring points are alike.</summary>
    public virtual Terrain? Terrain => null;

    /// <summary>One point's times from every site: stored ones, or written into <paramref name="scratch"/>.</summary>
    public abstract ReadOnlySpan<double> Row(int point, Span<double> scratch);

    /// <summary>
    /// The <paramref name="count"/> nearest sites, or all that can reach the point where those are fewer.
    /// </summary>
    public virtual NearestSites Nearest(int point, int count)
    {
        var scratch = ArrayPool<double>.Shared.Rent(SiteCount);
        var nearest = NearestSites.Of(Row(point, scratch.AsSpan(0, SiteCount)), count);
        ArrayPool<double>.Shared.Return(scratch);
        return nearest;
    }

    /// <summary>
    /// The sites that reach a point sooner than a time, nearest first. There are likely to be about
    /// <paramref name="guess"/> of them.
    /// </summary>
    public virtual NearestSites Sooner(int point, double time, int guess)
    {
        for (var asked = guess; ; asked *= 2)
        {
            var nearest = Nearest(point, Math.Min(asked, SiteCount));
            var sooner = nearest.Before(time);
            if (sooner.Count < asked)
                return sooner;
        }
    }

    /// <summary>One site's times to some points.</summary>
    public virtual void Column(int site, int[] points, Span<double> times)
    {
        var scratch = ArrayPool<double>.Shared.Rent(SiteCount);
        for (var k = 0; k < points.Length; k++)
            times[k] = Row(points[k], scratch.AsSpan(0, SiteCount))[site];
        ArrayPool<double>.Shared.Return(scratch);
    }

    /// <summary>Some of the sites, given in rising order and numbered anew from 0.</summary>
    public virtual TimeTable OnSites(int[] sites) => sites.Length == SiteCount ? this : new SiteSubset(this, sites);

    /// <summary>The same table with nothing that would keep the lists that are asked of it.</summary>
    public virtual TimeTable Unremembered() => this;

    /// <summary>Each point's two nearest stations. Ties go to the lower site number.</summary>
    public virtual Cover[] CoverBy(int[] stations, Workers workers) =>
        workers.Map(PointCount, point => CoverFromRow(point, stations));

    private Cover CoverFromRow(int point, int[] stations)
    {
        var scratch = ArrayPool<double>.Shared.Rent(SiteCount);
        var row = Row(point, scratch.AsSpan(0, SiteCount));
        var cover = Cover.None;
        foreach (var station in stations)
            cover = cover.With(station, row[station]);
        ArrayPool<double>.Shared.Return(scratch);
        return cover;
    }
}
