namespace SpatialPMedian.Solvers.Aims;

/// <summary>
/// The fewest stations that miss no more than so much demand. At each count that is tried, the coverage problem either
/// has a plan that misses little enough, or a bound that rules the count out, and all below it. Quick descents find
/// about where the answer lies, so that the searches with a proof are few.
/// </summary>
internal sealed class FewestForShare(Question question, double mostMissed, Algorithm algorithm, Effort effort)
{
    private readonly int most = question.Problem.StationCount;

    public static Solution Solve(Question question, double mostMissed, Algorithm algorithm, Effort effort)
    {
        var remembering = question.Problem with { Times = RememberedTimes.Of(question.Problem.Times) };
        return new FewestForShare(question with { Problem = remembering }, mostMissed, algorithm, effort).Solve();
    }

    private Solution Solve()
    {
        var best = FirstPlan();
        if (!IsEnough(best))
            return Solution.None(best.Stations, isProved: IsRuledOut(best));

        best = FewerByQuickTries(best);
        var least = question.LeastCount;

        // The count just under the best is the likeliest to succeed, and its proof settles the matter. Where it is left
        // undecided, lower counts are easier to rule out.
        var step = 1;
        while (!IsCloseEnough(best, least) && best.Stations.Length - step >= least && !effort.IsOutOfTime())
        {
            var count = best.Stations.Length - step;
            var plan = Try(count, algorithm);
            if (IsEnough(plan))
            {
                best = plan;
                step = 1;
            }
            else if (IsRuledOut(plan))
            {
                least = count + 1;
            }
            else
            {
                step += 1 + step / 2;
            }
            effort.Report?.Invoke(best.Stations.Length, least);
        }
        return MostReaching(best) with { Value = best.Stations.Length, Bound = least };
    }

    // Only the last count, which opens all it can, is asked for proof.
    private Solution FirstPlan()
    {
        for (var count = question.LeastCount; count < most; count *= 2)
        {
            var plan = Try(count, Algorithm.Swap);
            if (IsEnough(plan))
                return plan;
        }
        return Try(most, algorithm);
    }

    private Solution FewerByQuickTries(Solution best)
    {
        var low = Math.Max(question.LeastCount, best.Stations.Length / 2);
        while (low < best.Stations.Length && !effort.IsOutOfTime())
        {
            var count = (low + best.Stations.Length) / 2;
            var plan = Try(count, Algorithm.Swap);
            if (IsEnough(plan))
                best = plan;
            else
                low = count + 1;
        }
        return best;
    }

    // Of the plans with that many stations, the one that reaches most.
    private Solution MostReaching(Solution plan)
    {
        if (effort.IsOutOfTime())
            return plan;

        var coverage = question.WithCount(plan.Stations.Length) with { Aim = Aim.Coverage };
        var better = coverage.Answer(Algorithm.Auto, effort.From(plan) with { IsBrief = true, Report = null });
        var missed = question.Problem.Weights.Sum() - better.Value;
        return better.IsFeasible && missed <= mostMissed ? better : plan;
    }

    /// <summary>The value and the bound are of the demand that is missed.</summary>
    private Solution Try(int count, Algorithm method)
    {
        return Solver.Solve(
            question.WithCount(count).Misses(),
            method,
            effort with
            {
                Cutoff = Cutoff(),
                Gap = 0,
                Report = null,
            }
        );
    }

    // A little past what is allowed, so that a search which stops at the cutoff has ruled the count out. Where only
    // whole amounts can be missed, the search takes the cutoff for one of them.
    private double Cutoff()
    {
        var weights = question.Problem.Weights;
        var isWhole = question.Lateness is null && weights.All(double.IsInteger);
        return isWhole ? Math.Floor(mostMissed) + 1 : mostMissed + 2e-7 * weights.Sum();
    }

    private bool IsEnough(Solution plan) => plan.Value <= mostMissed;

    private bool IsRuledOut(Solution plan) => plan.Bound > mostMissed;

    private bool IsCloseEnough(Solution best, int least) =>
        best.Stations.Length - least <= effort.Gap * best.Stations.Length;
}
