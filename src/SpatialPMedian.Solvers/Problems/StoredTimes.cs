namespace SpatialPMedian.Solvers.Problems;

/// <summary>A whole table in memory, a row for each demand point.</summary>
internal sealed class StoredTimes(double[][] rows) : TimeTable(rows.Length, rows[0].Length)
{
    public static StoredTimes Of(TimeTable times, Workers workers) =>
        times as StoredTimes ?? new(workers.Map(times.PointCount, point => CopyOfRow(times, point)));

    public double[] this[int point] => rows[point];

    public override ReadOnlySpan<double> Row(int point, Span<double> scratch) => rows[point];

    private static double[] CopyOfRow(TimeTable times, int point)
    {
        var row = GC.AllocateUninitializedArray<double>(times.SiteCount);
        times.Row(point, row).CopyTo(row);
        return row;
    }
}
