namespace SpatialPMedian.Solvers.Problems;

/// <summary>Keeps each point's longest list of nearest sites, for a table that is solved many times over.</summary>
internal sealed class RememberedTimes(TimeTable times) : TimeTable(times.PointCount, times.SiteCount)
{
    private readonly Memo?[] memos = new Memo?[times.PointCount];

    public static TimeTable Of(TimeTable times) => times as RememberedTimes ?? new(times);

    public override ReadOnlySpan<double> Row(int point, Span<double> scratch) => times.Row(point, scratch);

    public override Cover[] CoverBy(int[] stations, Workers workers) => times.CoverBy(stations, workers);

    public override NearestSites Nearest(int point, int count)
    {
        if (memos[point] is not { } memo || memo.Asked < count)
            memos[point] = memo = new(count, times.Nearest(point, count));
        return memo.List.Count <= count ? memo.List : new(memo.List.Sites[..count], memo.List.Times[..count]);
    }

    private sealed record Memo(int Asked, NearestSites List);
}
