namespace SpatialPMedian.Response.Fitting;

/// <summary>Takes the scatter from the records' own deviations from the curve, with no shape assumed.</summary>
internal static class ScatterFit
{
    /// <summary>Lower powers fitted the records on hand a little better on average, but at times much worse.</summary>
    private const double LeastPower = 0.5;

    /// <summary>Every hundredth, and finer at the ends, where deviations lie far apart.</summary>
    private static readonly double[] Shares =
    [
        0,
        0.001,
        0.005,
        .. Enumerable.Range(1, 99).Select(percent => percent / 100.0),
        0.995,
        0.998,
        0.999,
        0.9999,
        1,
    ];

    /// <param name="trips">In order of distance.</param>
    /// <param name="curve">The curve that was fitted to them.</param>
    /// <param name="stepMinutes">
    /// 1 for times in whole minutes, each of which is then spread over the minute round it.
    /// </param>
    public static Scatter Of(TimedCall[] trips, Curve curve, double stepMinutes)
    {
        var power = PowerOf(trips, curve);
        var deviations = Quantiles.Sorted(trips, trip =>
        {
            var expected = curve.Expected(trip.Modelled);
            var recorded = trip.Recorded + stepMinutes * (trip.Mixer - 0.5);
            return (recorded - expected) / Scatter.ScaleAt(expected, power);
        });
        return new(
            power,
            Shares,
            Array.ConvertAll(Shares, share => Math.Round(Quantiles.OfSorted(deviations, share), 6))
        );
    }

    /// <summary>
    /// How the spread grows from the nearer half of the trips to the farther. It is taken to be in proportion unless
    /// the records say otherwise, so the estimate is raised by twice its standard error.
    /// </summary>
    private static double PowerOf(TimedCall[] trips, Curve curve)
    {
        var near = TimedCall.Part(trips, 0, 2).ToArray();
        var far = TimedCall.Part(trips, 1, 2).ToArray();
        var rise = Math.Log(MeanExpected(far, curve) / MeanExpected(near, curve));
        var growth = Math.Log(Spread(far, curve) / Spread(near, curve));
        var errorOfGrowth = 1.8 / Math.Sqrt(trips.Length);

        var power = (growth + 2 * errorOfGrowth) / rise;
        return rise > 0 && double.IsFinite(power) ? Math.Round(Math.Clamp(power, LeastPower, 1), 2) : 1;
    }

    private static double MeanExpected(TimedCall[] trips, Curve curve) =>
        trips.Average(trip => curve.Expected(trip.Modelled));

    private static double Spread(TimedCall[] trips, Curve curve)
    {
        var errors = Quantiles.Sorted(trips, trip => trip.Recorded - curve.Expected(trip.Modelled));
        var median = Quantiles.OfSorted(errors, 0.5);
        return errors.Average(error => Math.Abs(error - median));
    }
}
