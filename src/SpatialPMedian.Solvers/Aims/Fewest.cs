namespace SpatialPMedian.Solvers.Aims;

/// <summary>The fewest stations that reach every point in time, by halving on the count.</summary>
internal static class Fewest
{
    public static Solution Solve(Question question, Algorithm algorithm, Effort effort)
    {
        var limit = Math.Min(question.Target, question.Limit);
        Problem With(Problem problem, int count) =>
            problem with
            {
                StationCount = count,
                Quota = question.QuotaFor(count),
            };
        Solution Cover(int count, Algorithm by) =>
            Solver.Solve(With(question.Problem.AsCover(limit), count), by, effort.ForCover());

        // Quick descents at rising counts find a first plan. Only the last count, which opens all it can, is asked for proof.
        var (count, most) = (question.LeastCount, question.Problem.StationCount);
        Solution best;
        for (
            count = Math.Clamp(FirstGuess(question.Problem, limit, effort.Workers), count, most);
            (best = Cover(count, count == most ? algorithm : Algorithm.Swap)).Value > 0;
            count = Math.Min(most, count + 1 + count / 4)
        )
        {
            if (count == most)
                return new(best.Stations, double.PositiveInfinity, best.Bound > 0 ? double.PositiveInfinity : null);
        }

        var range = new Bracket(question.LeastCount, count, resolution: 0);
        while (
            range.Upper - range.Lower > effort.Gap * range.Upper && range.Next() is { } trial && !effort.IsOutOfTime()
        )
        {
            var cover = Cover((int)trial, algorithm);
            if (cover.Value == 0)
                range.Reached((best = cover).Stations.Length);
            else if (cover.Bound > 0)
                range.RuledOut(trial + 1);
            else
                range.Undecided(trial);
            effort.Report?.Invoke(range.Upper, range.Lower);
        }
        return Question.BreakTie(With(question.Within(limit), best.Stations.Length), best, algorithm, effort) with
        {
            Value = range.Upper,
            Bound = range.Lower,
        };
    }

    // A point that k sites reach takes about 1/k of a station.
    private static int FirstGuess(Problem problem, double limit, Workers workers)
    {
        var inhabited = problem.Inhabited();
        var shares = workers.Map(inhabited.Length, k =>
        {
            for (var count = 16; ; count *= 2)
            {
                var inTime = problem
                    .Times.Nearest(inhabited[k], Math.Min(count, problem.SiteCount))
                    .Times.Count(time => time <= limit);
                if (inTime < count)
                    return 1.0 / Math.Max(1, inTime);
            }
        });
        var byLoad = problem.Capacity is { } capacity ? capacity.Loads.Sum() / capacity.Limits.Max() : 0;
        return (int)
            Math.Ceiling(
                Math.Max(byLoad, shares.Sum() * problem.SiteCount / Math.Max(problem.SiteCount, problem.PointCount))
            );
    }
}
