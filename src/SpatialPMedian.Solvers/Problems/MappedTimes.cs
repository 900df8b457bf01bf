namespace SpatialPMedian.Solvers.Problems;

/// <summary>
/// A table with each time put through a function that never falls, so that the table's own searches for the nearest
/// sites still serve. Sites whose new values tie stay in the order of their times.
/// </summary>
/// <param name="table">The times.</param>
/// <param name="map">From a point and a finite time to the new value. Infinity takes the route away.</param>
internal class MappedTimes(TimeTable table, Func<int, double, double> map)
    : TimeTable(table.PointCount, table.SiteCount)
{
    public override ReadOnlySpan<double> Row(int point, Span<double> scratch)
    {
        var row = table.Row(point, scratch);
        for (var site = 0; site < row.Length; site++)
            scratch[site] = Map(point, row[site]);
        return scratch;
    }

    public override NearestSites Nearest(int point, int count)
    {
        var nearest = table.Nearest(point, count);
        var values = new double[nearest.Count];
        for (var rank = 0; rank < values.Length; rank++)
        {
            values[rank] = Map(point, nearest.Times[rank]);
            if (double.IsInfinity(values[rank]))
                return new(nearest.Sites[..rank], values[..rank]);
        }
        return new(nearest.Sites, values);
    }

    public override void Column(int site, int[] points, Span<double> times)
    {
        table.Column(site, points, times);
        for (var index = 0; index < points.Length; index++)
            times[index] = Map(points[index], times[index]);
    }

    public override TimeTable OnSites(int[] sites) => new MappedTimes(table.OnSites(sites), map);

    public override TimeTable Unremembered() => new MappedTimes(table.Unremembered(), map);

    public override Cover[] CoverBy(int[] stations, Workers workers) =>
        [.. table.CoverBy(stations, workers).Select((cover, point) => Map(point, cover))];

    private double Map(int point, double time) => double.IsFinite(time) ? map(point, time) : time;

    private Cover Map(int point, Cover cover)
    {
        var first = Map(point, cover.FirstTime);
        var second = Map(point, cover.SecondTime);
        return new(
            double.IsFinite(first) ? cover.First : -1,
            first,
            double.IsFinite(second) ? cover.Second : -1,
            second
        );
    }
}
