namespace SpatialPMedian.Solvers.Problems;

/// <summary>What a method found.</summary>
/// <param name="Stations">The open sites, in rising order.</param>
/// <param name="Value">Their value; infinite where they break a limit or leave demand with no route.</param>
/// <param name="Bound">A value that no plan can beat, where the method gives one; infinite when no plan exists.</param>
internal sealed record Solution(int[] Stations, double Value, double? Bound = null)
{
    public bool IsFeasible => double.IsFinite(Value);

    public bool IsProvedImpossible => Bound is double.PositiveInfinity;

    /// <summary>The answer of a search that found no plan, with the stations that came closest.</summary>
    public static Solution None(int[] closest, bool isProved) =>
        new(closest, double.PositiveInfinity, isProved ? double.PositiveInfinity : null);

    /// <summary>Each point's Lagrangian price, where the search has them.</summary>
    public double[]? Prices { get; init; }

    /// <summary>
    /// Under capacities, the station of each point; -1 for one with no demand, which goes to the nearest.
    /// </summary>
    public int[]? Assignment { get; init; }
}
