using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>
/// A table in which a pair with no time has a very long one, so that a search may leave an area to be late.
/// </summary>
internal sealed class LateWhereAbsent(TimeTable table, double lateMinutes)
    : TimeTable(table.PointCount, table.SiteCount)
{
    public override ReadOnlySpan<double> Row(int point, Span<double> scratch)
    {
        table.Row(point, scratch).CopyTo(scratch);
        scratch.Replace(double.PositiveInfinity, lateMinutes);
        return scratch;
    }

    public override void Column(int site, int[] points, Span<double> times)
    {
        table.Column(site, points, times);
        times.Replace(double.PositiveInfinity, lateMinutes);
    }

    public override TimeTable Unremembered() => new LateWhereAbsent(table.Unremembered(), lateMinutes);
}
