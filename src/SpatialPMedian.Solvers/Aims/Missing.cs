namespace SpatialPMedian.Solvers.Aims;

internal static class Missing
{
    /// <summary>The problem whose value is the demand that is late, or is expected to be.</summary>
    public static Problem Misses(this Question question)
    {
        var problem = question.Problem;
        if (question.Lateness is not { } lateness)
        {
            var lateCostsOne = Tariff.Minutes with
            {
                PerMinute = 0,
                Target = question.Target,
                Late = 1,
                Limit = question.Limit,
            };
            return problem with { Tariff = lateCostsOne };
        }

        double Cost(int point, double time) => time > question.Limit ? double.PositiveInfinity : lateness(point, time);
        return problem with { Times = new MappedTimes(problem.Times, Cost) };
    }
}
