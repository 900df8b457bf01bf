namespace SpatialPMedian.Response;

/// <summary>
/// The spread of recorded minutes about the curve. A trip that is expected to take m minutes is recorded as m + d *
/// m^power, where the deviation d is spread about zero as it was in the records. With a power of 1 the spread is in
/// proportion to m; real ones grow more slowly. For any power from 0 to 1, (target - m) / m^power falls as m grows, so
/// a farther station is never the likelier to be in time.
/// </summary>
/// <param name="power">From 0 to 1.</param>
/// <param name="shares">Rising from 0 to 1.</param>
/// <param name="deviations">For each share, the deviation that so many calls are within. They never fall.</param>
internal sealed class Scatter(double power, double[] shares, double[] deviations)
{
    public double Power => power;

    public IReadOnlyList<double> Shares => shares;

    public IReadOnlyList<double> Deviations => deviations;

    /// <summary>The chance, from 0 to 1, that a trip is recorded within the target.</summary>
    public double ChanceWithin(double expectedMinutes, double targetMinutes)
    {
        if (!double.IsFinite(expectedMinutes))
            return 0;

        var deviation = (targetMinutes - expectedMinutes) / ScaleAt(expectedMinutes, power);
        if (deviation < deviations[0])
            return 0;
        return deviation >= deviations[^1] ? 1 : Along(deviations, shares, deviation);
    }

    /// <summary>The minutes within which a share of such trips are recorded, from 0 to 1.</summary>
    public double Minutes(double expectedMinutes, double share)
    {
        var deviation = share >= 1 ? deviations[^1] : Along(shares, deviations, share);
        return Math.Max(0, expectedMinutes + deviation * ScaleAt(expectedMinutes, power));
    }

    /// <summary>The minutes that a deviation of 1 stands for.</summary>
    public static double ScaleAt(double expectedMinutes, double power)
    {
        // The two usual powers are much quicker to work out.
        var minutes = Math.Max(1e-9, expectedMinutes);
        return power switch
        {
            1 => minutes,
            0.5 => Math.Sqrt(minutes),
            _ => Math.Pow(minutes, power),
        };
    }

    // The value is at least the first of its list and under the last. Among equals, the last counts.
    private static double Along(double[] from, double[] to, double value)
    {
        var low = 0;
        var high = from.Length - 1;
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            if (from[middle] <= value)
                low = middle;
            else
                high = middle;
        }

        var part = (value - from[low]) / (from[high] - from[low]);
        return Math.Min(to[high], to[low] + part * (to[high] - to[low]));
    }
}
