namespace SpatialPMedian.Planning;

/// <summary>
/// What a bound says of a value. Where all costs are whole, the solvers have already rounded the bound up.
/// </summary>
internal static class Proof
{
    public static double? GapPercent(double value, double? bound)
    {
        if (bound is not { } best)
            return null;
        if (best == value)
            return 0;
        if (best == 0)
            return 100;
        return value > 0 ? 100 * Math.Abs(value - best) / value : null;
    }

    public static bool IsOptimal(double value, double? bound) => GapPercent(value, bound) <= 1e-4;

    /// <summary>A gap for people, rounded up so that it never claims more than was proved.</summary>
    public static string Show(double gapPercent)
    {
        if (gapPercent < 0.1)
            return $"{Math.Ceiling(gapPercent * 1000) / 1000:0.000}%";
        return $"{Math.Ceiling(gapPercent * 100) / 100:0.00}%";
    }
}
