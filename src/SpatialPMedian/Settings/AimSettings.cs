namespace SpatialPMedian.Settings;

/// <summary>What a plan is to be best at.</summary>
/// <param name="Objective">The measure.</param>
/// <param name="TargetMinutes">The response target, inclusive.</param>
/// <param name="MaxMinutes">A hard limit on every trip, inclusive.</param>
internal sealed record AimSettings(Objective Objective, double TargetMinutes, double? MaxMinutes)
{
    /// <summary>True where the number of stations is the answer, and not part of the question.</summary>
    public bool FindsCount => Objective == Objective.Fewest;

    /// <summary>The longest trip allowed.</summary>
    public double LimitMinutes
    {
        get
        {
            var hardLimit = MaxMinutes ?? double.MaxValue;
            return FindsCount ? Math.Min(hardLimit, TargetMinutes) : hardLimit;
        }
    }

    public bool HasLimit => LimitMinutes < double.MaxValue;

    /// <summary>Whether one value of the objective is worse than another, by more than rounding.</summary>
    public bool IsWorse(double value, double other)
    {
        var excess = Objective == Objective.Coverage ? other - value : value - other;
        return excess > 1e-12 * other;
    }
}
