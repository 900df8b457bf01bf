namespace SpatialPMedian.Solvers.Problems;

/// <summary>
/// What a trip costs for each unit of demand. It never falls as the time grows, so the nearest sites are also the
/// cheapest, and one search serves every aim.
/// </summary>
/// <param name="PerMinute">The cost of each minute.</param>
/// <param name="Target">Trips longer than this cost <paramref name="Late"/> on top.</param>
/// <param name="Late">The extra cost of a trip past the target.</param>
/// <param name="Limit">Trips longer than this are as bad as having no route.</param>
/// <param name="Unserved">The cost of having no route: infinite where that is not allowed.</param>
internal readonly record struct Tariff(double PerMinute, double Target, double Late, double Limit, double Unserved)
{
    public static Tariff Minutes => new(1, double.MaxValue, 0, double.MaxValue, double.PositiveInfinity);

    /// <summary>True where minutes cost nothing in themselves, so that many sites tie.</summary>
    public bool IsFlat => PerMinute == 0;

    /// <summary>True where all that counts is whether a point is reached.</summary>
    public bool IsCover => IsFlat && Late == 0;

    /// <summary>Counts the demand that is not reached within the limit.</summary>
    public static Tariff Misses(double limit) => new(0, double.MaxValue, 0, limit, 1);

    public double Of(double time)
    {
        if (time > Limit)
            return Unserved;
        return PerMinute * time + (time > Target ? Late : 0);
    }
}
