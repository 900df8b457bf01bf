namespace SpatialPMedian.Response;

/// <summary>
/// The mean recorded minutes for a trip's modelled minutes: straight pieces between knots, from a trip of no length to
/// the longest in the records, and from there on a minute for each modelled minute. It always rises, so the nearest
/// station is also the quickest.
/// </summary>
internal sealed class Curve
{
    private readonly double[] modelled;
    private readonly double[] expected;

    /// <param name="modelledMinutes">The knots, rising from 0.</param>
    /// <param name="expectedMinutes">The curve at each.</param>
    public Curve(double[] modelledMinutes, double[] expectedMinutes)
    {
        modelled = modelledMinutes;
        expected = expectedMinutes;
    }

    public IReadOnlyList<double> ModelledMinutes => modelled;

    public IReadOnlyList<double> ExpectedMinutes => expected;

    /// <summary>An expected time above this rests on no record.</summary>
    public double LongestExpectedMinutes => expected[^1];

    /// <summary>Infinite where the trip has no route.</summary>
    public double Expected(double modelledMinutes) => Along(modelled, expected, modelledMinutes);

    /// <summary>
    /// The modelled minutes of the trip that is expected to take so long, or 0 where every trip takes longer.
    /// </summary>
    public double Modelled(double expectedMinutes) => Along(expected, modelled, expectedMinutes);

    private static double Along(double[] from, double[] to, double value)
    {
        if (value >= from[^1])
            return to[^1] + (value - from[^1]);
        if (value <= from[0])
            return to[0];

        var found = from.AsSpan().BinarySearch(value);
        if (found >= 0)
            return to[found];

        var high = ~found;
        var low = high - 1;
        var part = (value - from[low]) / (from[high] - from[low]);
        // Rounding must not carry a value past the next knot's, or the curve would fall there.
        return Math.Min(to[high], to[low] + part * (to[high] - to[low]));
    }
}
