namespace SpatialPMedian.Settings;

/// <summary>What a plan is to be best at.</summary>
/// <param name="Objective">The measure.</param>
/// <param name="TargetMinutes">The response target, inclusive, of every area that has none of its own.</param>
/// <param name="MaxMinutes">A hard limit on every trip, inclusive.</param>
internal sealed record AimSettings(Objective Objective, double TargetMinutes, double? MaxMinutes)
{
    /// <summary>The areas' field that holds each one's own target.</summary>
    public string? TargetField { get; init; }

    /// <summary>The share of the demand that is to be reached within its target, where all of it need not be.</summary>
    public double? SharePercent { get; init; }

    /// <summary>True where the number of stations is the answer, and not part of the question.</summary>
    public bool FindsCount => Objective == Objective.Fewest;

    /// <summary>True where a plan must reach the share.</summary>
    public bool NeedsShare => FindsCount && SharePercent is not null;

    /// <summary>True where a plan must reach every area within its target.</summary>
    public bool TargetBindsAll => FindsCount && SharePercent is null;

    public bool HasLimit => TargetBindsAll || MaxMinutes is not null;

    /// <summary>The longest trip allowed to an area with this target.</summary>
    public double LimitMinutes(double targetMinutes)
    {
        var hardLimit = MaxMinutes ?? double.MaxValue;
        return TargetBindsAll ? Math.Min(hardLimit, targetMinutes) : hardLimit;
    }

    /// <summary>
    /// The most demand that may be late. A plan that reaches just the share meets it, whatever the rounding.
    /// </summary>
    public double MostMissed(double totalDemand) => totalDemand * (1 - (SharePercent ?? 100) / 100 + 1e-12);

    /// <summary>Whether one value of the objective is worse than another, by more than rounding.</summary>
    public bool IsWorse(double value, double other)
    {
        var excess = Objective == Objective.Coverage ? other - value : value - other;
        return excess > 1e-12 * other;
    }
}
