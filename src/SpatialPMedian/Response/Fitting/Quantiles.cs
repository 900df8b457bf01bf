namespace SpatialPMedian.Response.Fitting;

internal static class Quantiles
{
    /// <summary>The value that a share of sorted values are within, read off a line between the two nearest.</summary>
    public static double OfSorted(ReadOnlySpan<double> sorted, double share)
    {
        var place = share * (sorted.Length - 1);
        var below = (int)place;
        var above = Math.Min(below + 1, sorted.Length - 1);
        return sorted[below] + (place - below) * (sorted[above] - sorted[below]);
    }

    public static double[] Sorted(ReadOnlySpan<TimedCall> trips, Func<TimedCall, double> value)
    {
        var values = new double[trips.Length];
        for (var index = 0; index < values.Length; index++)
            values[index] = value(trips[index]);
        Array.Sort(values);
        return values;
    }

    public static double Median(ReadOnlySpan<TimedCall> trips, Func<TimedCall, double> value) =>
        OfSorted(Sorted(trips, value), 0.5);
}
