using SpatialPMedian.Settings;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>The settings of a search, in the solvers' terms.</summary>
internal static class Searches
{
    public static Algorithm AlgorithmOf(SearchSettings search) => Enum.Parse<Algorithm>(search.Method.ToString());

    public static Effort EffortOf(SearchSettings search, Run run) =>
        new(run.Workers)
        {
            Gap = search.GapPercent / 100,
            TimeLimitSeconds = search.TimeLimitSeconds ?? double.PositiveInfinity,
            Seed = search.Seed,
            Report = (value, bound) => run.Say(BestSoFar(value, bound)),
        };

    private static string BestSoFar(double value, double? bound)
    {
        var gap = Proof.GapPercent(value, bound);
        var assurance = gap < 100 ? $", within {Proof.Show(gap.Value)} of the best possible" : "";
        return $"Best so far {Words.Number(value)}{assurance}";
    }
}
