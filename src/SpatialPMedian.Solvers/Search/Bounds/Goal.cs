namespace SpatialPMedian.Solvers.Search;

/// <summary>When a bound is high enough, in ticks.</summary>
/// <param name="effort">The gap and the cutoff.</param>
/// <param name="scale">Ticks to one unit of cost.</param>
/// <param name="isWhole">Every plan's value is a whole number of units.</param>
/// <param name="impossible">The value that stands for having no plan yet. No gap is allowed from it.</param>
internal sealed class Goal(Effort effort, double scale, bool isWhole, double impossible = double.PositiveInfinity)
{
    /// <summary>Well inside the 1e-6 at which a plan is reported as proved optimal.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>The least by which two plans can differ.</summary>
    public double Unit => isWhole ? scale : 1;

    /// <summary>The part of a value, in units of cost, that may stay unproved.</summary>
    public static double Slack(Effort effort, double value) =>
        Math.Abs(value - effort.GapOrigin) * Math.Max(effort.Gap, Tolerance);

    /// <summary>The value that a plan must beat.</summary>
    public double Target(double bestValue) => Math.Min(bestValue, Math.Ceiling(effort.Cutoff * scale));

    /// <summary>A branch with this bound, or more, holds no plan worth finding.</summary>
    public double Enough(double bestValue)
    {
        var target = Target(bestValue);
        var roundsUpToTarget = target - Unit + 1;

        // Every feasible plan costs under half of "impossible", so a bound of three quarters of it rules them all out.
        if (target >= impossible)
            return Math.Min(roundsUpToTarget, Math.Ceiling(0.75 * target));

        var withinGap = Math.Ceiling(target - Slack(effort, target / scale) * scale);
        return Math.Min(roundsUpToTarget, withinGap);
    }

    /// <summary>The share of a value that a bound leaves unproved, from 0 to 1.</summary>
    public double GapOf(double value, double bound) =>
        value > bound ? Math.Min(1, (value - bound) / Math.Abs(value - effort.GapOrigin * scale)) : 0;

    public double RoundUp(double bound) => Math.Ceiling(bound / Unit) * Unit;

    /// <summary>
    /// A bound in units of cost. Ticks are rounded down, but a sum of doubles may round a little lower still.
    /// </summary>
    public double InUnits(double bound) => RoundUp(Math.Max(0, bound)) / scale * (isWhole ? 1 : 1 - 1e-12);
}
