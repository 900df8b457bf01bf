namespace SpatialPMedian.Solvers.Search;
internal static class Aggregation
{
    public static bool IsNeeded(Problem problem) => problem.PointCount < 0;
    public static Solution Solve(Problem problem, Algorithm algorithm, Effort effort) => throw new NotImplementedException($"{problem}{algorithm}{effort}");
}
