namespace SpatialPMedian.Response.Fitting;

/// <summary>A curve and its scatter.</summary>
internal sealed record Fit(Curve Curve, Scatter Scatter)
{
    /// <param name="trips">In order of distance, with no wild ones.</param>
    /// <param name="stepMinutes">1 for times in whole minutes, and otherwise 0.</param>
    public static Fit Of(TimedCall[] trips, double stepMinutes)
    {
        var curve = CurveFit.Of(trips);
        return new(curve, ScatterFit.Of(trips, curve, stepMinutes));
    }
}
