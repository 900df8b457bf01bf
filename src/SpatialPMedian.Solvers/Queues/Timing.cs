namespace SpatialPMedian.Solvers.Queues;

/// <summary>How recorded times spread about the expected time of a trip.</summary>
/// <param name="ChanceWithin">From the expected minutes and a limit, the chance of arriving within that limit.</param>
/// <param name="Quantile">From the expected minutes and a share, the minutes within which that share arrives.</param>
internal sealed record Spread(Func<double, double, double> ChanceWithin, Func<double, double, double> Quantile);

/// <summary>Turns a time in the table into the minutes of a trip, and into its chance of meeting the target.</summary>
/// <param name="TargetMinutes">A call is on time if a vehicle arrives within this.</param>
internal sealed record Timing(double TargetMinutes)
{
    /// <summary>Null where every trip takes just the time in the table.</summary>
    public Spread? Spread { get; init; }

    /// <summary>
    /// The delay by busy crews that the table's times already hold. <see cref="Anchoring"/> finds it.
    /// </summary>
    public double HeldDelayMinutes { get; init; }

    /// <summary>What the 90th percentile is multiplied by. <see cref="Anchoring"/> finds it.</summary>
    public double P90Factor { get; init; } = 1;

    public double TripMinutes(double tableMinutes) => double.MaxNative(0, tableMinutes - HeldDelayMinutes);

    public double ChanceOnTime(double tableMinutes, double waitMinutes)
    {
        if (Spread is null)
            return waitMinutes + TripMinutes(tableMinutes) <= TargetMinutes ? 1 : 0;

        var minutesLeft = TargetMinutes - waitMinutes;
        return minutesLeft < 0 ? 0 : Spread.ChanceWithin(tableMinutes, minutesLeft + HeldDelayMinutes);
    }

    /// <summary>The minutes within which a share of such trips arrive.</summary>
    public double TripQuantile(double tableMinutes, double share) =>
        TripMinutes(Spread is null ? tableMinutes : Spread.Quantile(tableMinutes, share));
}
