namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>What a call costs: its minutes, or its chance of being late.</summary>
/// <param name="IsCoverage">The aim is the share on time. The minutes then only break ties.</param>
/// <param name="LongMinutes">A time about as long as any trip, which sets the scale of the costs.</param>
internal sealed record FleetAim(bool IsCoverage, double LongMinutes)
{
    private const double TieBreak = 1e-3;

    /// <summary>
    /// The mean leaves out a call that nobody can reach, so it needs a price that no saving could pay.
    /// </summary>
    public double Unreached => IsCoverage ? 1 + TieBreak : 1e4 * LongMinutes;

    public double Cost(double minutes, double chanceOnTime) =>
        IsCoverage ? 1 - chanceOnTime + TieBreak * minutes / (minutes + LongMinutes) : minutes;

    /// <summary>The cost of a call under a simulated fleet; infinite for one that can't keep up.</summary>
    public double Cost(FleetFigures? figures)
    {
        if (figures is null)
            return double.PositiveInfinity;
        if (figures.AnsweredShare == 0)
            return Unreached;

        var cost = Cost(figures.MeanMinutes.Value, figures.OnTimeShare.Value);
        return IsCoverage ? cost : cost + figures.UnreachedShare * Unreached;
    }
}
