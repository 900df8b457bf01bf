namespace SpatialPMedian.Solvers.Aims;

/// <summary>
/// Turns a target for each point into one for all. Each point's times are shifted by the amount that its target is
/// under
/// the longest. That adds the same to every plan's sum of minutes, so ties between plans still break the same way.
/// </summary>
internal static class OwnTargets
{
    public static Question Aligned(Question question, double[] targets)
    {
        var common = targets.Max();
        var justLate = Math.BitIncrement(common);

        // Rounding must not carry a time across the target. The hard limit is on the times as they were.
        double Shifted(int point, double time)
        {
            if (time > question.Limit)
                return double.PositiveInfinity;
            var shifted = time + (common - targets[point]);
            return time <= targets[point] ? Math.Min(shifted, common) : Math.Max(shifted, justLate);
        }

        return question with
        {
            Problem = question.Problem with { Times = new MappedTimes(question.Problem.Times, Shifted) },
            Target = common,
            Limit = double.MaxValue,
            Lateness = null,
        };
    }
}
