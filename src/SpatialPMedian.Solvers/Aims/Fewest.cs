namespace SpatialPMedian.Solvers.Aims;

/// <summary>The fewest stations that reach every point in time, by halving on the count.</summary>
internal static class Fewest
{
    public static Solution Solve(Question question, Algorithm algorithm, Effort effort)
    {
        var limit = Math.Min(question.Target, question.Limit);
        Solution Cover(int count, Algorithm by) =>
            Solver.Solve(question.WithCount(count).Problem.AsCover(limit), by, effort.ForCover());

        // Quick descents at rising counts find a first plan. Only the last, which opens all it can, is asked for proof.
        var most = question.Problem.StationCount;
        var count = Math.Clamp(FirstGuess(question.Problem, limit, effort.Workers), question.LeastCount, most);
        Solution best;
        while (true)
        {
            best = Cover(count, count == most ? algorithm : Algorithm.Swap);
            if (best.Value == 0)
                break;
            if (count == most)
                return Solution.None(best.Stations, isProved: best.Bound > 0);
            count = Math.Min(most, count + 1 + count / 4);
        }

        var range = new Bracket(question.LeastCount, count, resolution: 0);
        while (!range.IsWithin(effort.Gap) && range.Next() is { } trial && !effort.IsOutOfTime())
        {
            var cover = Cover((int)trial, algorithm);
            if (cover.Value == 0)
            {
                best = cover;
                range.Reached(best.Stations.Length);
            }
            else if (cover.Bound > 0)
            {
                range.RuledOut(trial + 1);
            }
            else
            {
                range.Undecided(trial);
            }
            effort.Report?.Invoke(range.Upper, range.Lower);
        }

        var equals = question.WithCount(best.Stations.Length).Within(limit);
        var quickest = Question.BreakTie(equals, best, algorithm, effort);
        return quickest with { Value = range.Upper, Bound = range.Lower };
    }

    // A point that k sites reach takes about 1/k of a station.
    private static int FirstGuess(Problem problem, double limit, Workers workers)
    {
        var inhabited = problem.Inhabited();
        var shares = workers.Map(inhabited.Length, k => 1.0 / Math.Max(1, SitesInTime(problem, inhabited[k], limit)));
        var byReach = shares.Sum() * problem.SiteCount / Math.Max(problem.SiteCount, problem.PointCount);
        var byLoad = problem.Capacity is { } capacity ? capacity.Loads.Sum() / capacity.Limits.Max() : 0;
        return (int)Math.Ceiling(Math.Max(byLoad, byReach));
    }

    private static int SitesInTime(Problem problem, int point, double limit)
    {
        for (var asked = 16; ; asked *= 2)
        {
            var nearest = problem.Times.Nearest(point, Math.Min(asked, problem.SiteCount));
            var inTime = nearest.Times.Count(time => time <= limit);
            if (inTime < asked)
                return inTime;
        }
    }
}
