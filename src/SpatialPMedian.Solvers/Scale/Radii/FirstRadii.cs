namespace SpatialPMedian.Solvers.Scale;

/// <summary>Where the radii start: a point's radius ends up between its two nearest stations in a good plan.</summary>
internal static class FirstRadii
{
    public static float[] Of(Problem problem, Solution plan, Cover[] covers)
    {
        var radii = new float[problem.PointCount];
        var meanTime = plan.Value / problem.Weights.Sum();
        foreach (var served in problem.Inhabited().GroupBy(point => covers[point].First))
        {
            // At the edge of the map the second station is too far off to be a guide.
            var mostExtra = 1.5 * served.Average(point => covers[point].FirstTime) + meanTime / 10;

            // An island's only station must earn what any other does: about half of what its points cost.
            var islandExtra = plan.Value / problem.StationCount / 2 / served.Sum(point => problem.Weights[point]);
            foreach (var point in served)
            {
                var (_, first, second, secondTime) = covers[point];
                var extra = second < 0 ? islandExtra : Math.Min((secondTime - first) / 2, mostExtra);
                radii[point] = (float)(first + extra);
            }
        }
        return radii;
    }
}
