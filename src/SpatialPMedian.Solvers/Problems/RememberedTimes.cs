namespace SpatialPMedian.Solvers.Problems;

/// <summary>Keeps each point's longest list of nearest sites, for a table that is solved many times over.</summary>
internal sealed class RememberedTimes(TimeTable table) : TimeTable(table.PointCount, table.SiteCount)
{
    private readonly Memo?[] memos = new Memo?[table.PointCount];

    public override Terrain? Terrain => table.Terrain;

    public static TimeTable Of(TimeTable times) => times as RememberedTimes ?? new(times);

    public override ReadOnlySpan<double> Row(int point, Span<double> scratch) => table.Row(point, scratch);

    public override void Column(int site, int[] points, Span<double> times) => table.Column(site, points, times);

    // Lists of a few sites are better searched for afresh than picked out of long lists of all.
    public override TimeTable OnSites(int[] sites) =>
        sites.Length < SiteCount / 2 ? Of(table.OnSites(sites)) : base.OnSites(sites);

    public override TimeTable Unremembered() => table;

    public override Cover[] CoverBy(int[] stations, Workers workers) => table.CoverBy(stations, workers);

    public override NearestSites Nearest(int point, int count)
    {
        var memo = memos[point];
        if (memo is null || memo.Asked < count)
        {
            memo = new(count, table.Nearest(point, count));
            memos[point] = memo;
        }

        var list = memo.List;
        return list.Count <= count ? list : new(list.Sites[..count], list.Times[..count]);
    }

    private sealed record Memo(int Asked, NearestSites List);
}
