namespace SpatialPMedian.Solvers.Aims;

/// <summary>
/// The fewest stations that reach every point in time. Quick tries at rising counts find a first plan, and a
/// <see cref="Bracket"/> on the count does the rest.
/// </summary>
internal sealed class Fewest
{
    private readonly Question question;
    private readonly Algorithm algorithm;
    private readonly Effort effort;
    private readonly double limit;
    private readonly int most;

    private Fewest(Question question, Algorithm algorithm, Effort effort)
    {
        this.question = question;
        this.algorithm = algorithm;
        this.effort = effort;
        limit = Math.Min(question.Target, question.Limit);
        most = question.Problem.StationCount;
    }

    public static Solution Solve(Question question, Algorithm algorithm, Effort effort)
    {
        var search = new Fewest(question, algorithm, effort.Share(Question.ShareBeforeTies));
        var best = question.Problem.Capacity is null ? search.WithoutCapacities() : search.WithCapacities();
        if (!best.IsFeasible)
            return best;

        var equals = question.WithCount(best.Stations.Length).Within(search.limit);
        var quickest = Question.BreakTie(equals, best, algorithm, effort);
        return quickest with { Value = best.Value, Bound = best.Bound };
    }

    private Solution WithoutCapacities()
    {
        var first = FirstCover(question.LeastCount);
        return first.IsFeasible ? FewestCovering(first, question.LeastCount, effort) : first;
    }

    private Solution WithCapacities()
    {
        // Whole points never fill the stations to the brim, so the first try has a tenth to spare.
        var least = Math.Max(question.LeastCount, CountByLoad());
        var cover = FirstCover(least + least / 10);
        if (!cover.IsFeasible)
            return cover;

        var brief = effort with { IsBrief = true };
        var first = Rising(cover.Stations.Length, count =>
            Loaded(count, count == most ? effort : brief, cover.Stations)
        );
        if (!first.IsFeasible)
            return first;

        var inHand = effort.WithPlanInHand();
        var best = Narrowed(first, least, brief.WithPlanInHand(), (count, allowed) => Loaded(count, allowed));

        // Capacities can only add to the stations that are needed.
        var free = FewestCovering(cover, (int)best.Bound!, inHand.Share(0.3) with { Report = null });
        return SteppedDown(best with { Bound = Math.Max(best.Bound.Value, free.Bound!.Value) }, inHand);
    }

    // Only the last count, which opens all it can, is asked for proof.
    private Solution FirstCover(int leastTried)
    {
        var guess = Math.Max(leastTried, FirstGuess(question.Problem, limit, effort.Workers));
        return Rising(guess, count => Cover(count, count == most ? algorithm : Algorithm.Swap, effort));
    }

    private Solution Rising(int from, Func<int, Solution> attempt)
    {
        for (var count = Math.Min(most, from); ; count = Math.Min(most, count + 1 + count / 4))
        {
            var plan = attempt(count);
            if (plan.IsFeasible || count == most)
                return plan;
        }
    }

    private Solution FewestCovering(Solution best, int least, Effort full)
    {
        Solution Attempt(int count, Effort allowed) => Cover(count, algorithm, allowed);

        best = Narrowed(best, least, full with { IsBrief = true }, Attempt);
        return Narrowed(best, (int)best.Bound!, full, Attempt);
    }

    // The value and the bound of the result are counts.
    private static Solution Narrowed(Solution best, int least, Effort effort, Func<int, Effort, Solution> attempt)
    {
        var range = new Bracket(Math.Min(least, best.Stations.Length), best.Stations.Length, isWhole: true, effort);
        while (range.Next() is { } count && !effort.IsOutOfTime())
        {
            var plan = attempt((int)count, effort with { IsForBound = range.IsOutOfReach(count) });
            if (plan.IsFeasible)
            {
                best = plan;
                range.Reached(count);
            }
            else if (plan.IsProvedImpossible)
            {
                range.RuledOut(count + 1);
            }
            else
            {
                range.Undecided(count);
            }
            effort.Report?.Invoke(range.Upper, range.Lower);
        }
        return best with { Value = range.Upper, Bound = range.Lower };
    }

    // Each try is the very search for a first plan that the median makes at that count. So where this stops, the median
    // finds no plan with one station fewer.
    private Solution SteppedDown(Solution best, Effort full)
    {
        while (best.Value - best.Bound > effort.Gap * best.Value && !effort.IsOutOfTime())
        {
            var plan = Loaded(best.Stations.Length - 1, full);
            if (!plan.IsFeasible)
                return plan.IsProvedImpossible ? best with { Bound = best.Value } : best;

            best = plan with { Value = plan.Stations.Length, Bound = best.Bound };
            effort.Report?.Invoke(best.Value, best.Bound);
        }
        return best;
    }

    // So many stations that reach every point, whatever their loads.
    private Solution Cover(int count, Algorithm method, Effort allowed)
    {
        var problem = question.WithCount(count).Problem.AsCover(limit) with { Capacity = null };
        var plan = Solver.Solve(problem, method, allowed.ForCover());
        return plan.Value == 0 ? plan : Solution.None(plan.Stations, isProved: plan.Bound > 0);
    }

    // So many stations that reach every point and keep to their capacities.
    private Solution Loaded(int count, Effort allowed, int[]? start = null)
    {
        var problem = question.WithCount(count).Within(limit);
        return Question.AnyPlan(problem, algorithm, allowed with { Start = start });
    }

    // The fewest sites whose capacities add up to all the loads.
    private int CountByLoad()
    {
        var problem = question.Problem;
        var capacity = problem.Capacity!;
        var left = capacity.Loads.At(problem.Inhabited()).Sum() * (1 - 1e-9);
        var others = Ranking.Descending(capacity.Limits).Except(problem.Required);

        var count = 0;
        foreach (var site in problem.Required.Concat(others).TakeWhile(_ => left > 0))
        {
            left -= capacity.Limits[site];
            count++;
        }
        return count;
    }

    // A point that k sites reach takes about 1/k of a station.
    private static int FirstGuess(Problem problem, double limit, Workers workers)
    {
        var inhabited = problem.Inhabited();
        var shares = workers.Map(inhabited.Length, k => 1.0 / Math.Max(1, SitesInTime(problem, inhabited[k], limit)));
        return (int)Math.Ceiling(shares.Sum() * problem.SiteCount / Math.Max(problem.SiteCount, problem.PointCount));
    }

    // The limit is inclusive.
    private static int SitesInTime(Problem problem, int point, double limit) =>
        problem.Times.Sooner(point, Math.BitIncrement(limit), guess: 16).Count;
}
