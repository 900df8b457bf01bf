namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// One node of branch and bound: bound it, settle the sites that can be, and split on the one most in doubt.
/// </summary>
internal sealed class SiteBranching(Kernel kernel, double[] scales, Goal goal, Effort effort)
{
    public Outcome<Node, Choice> Explore(Node node, double knownBound, double bestValue)
    {
        if (Restriction.Of(kernel, node.States) is not { } rest)
            return new(Work: 0);

        var part = rest.Kernel;
        var work = WorkToRestrict(part);
        if (part.HasNoChoice)
        {
            var anyPlan = part.FirstAllowed(Enumerable.Range(0, part.SiteCount));
            return new(work) { Found = rest.Lift(part.Cost(anyPlan)) };
        }

        var ascent = Climb(rest, node.Prices, bestValue);
        work += ascent.Work;
        var bound = Math.Max(knownBound, ascent.Bound);
        if (bound >= goal.Enough(bestValue))
            return new(work) { Discarded = bound };

        var likeliest = part.FirstAllowed(Ranking.Descending(ascent.Openness));
        var placement = Descent.From(part, likeliest, effort.Workers.Cancellation);
        work += placement.Work;
        var found = rest.Lift(placement.Choice);
        var enough = goal.Enough(Math.Min(bestValue, found.Value));
        if (bound >= enough)
            return new(work) { Found = found, Discarded = bound };

        var fixing = Fixing.By(ascent, enough);
        var children = Split(node, rest, ascent, fixing.States);
        return new(work)
        {
            Children = children,
            Bound = bound,
            Found = found,
            Discarded = fixing.Discarded,
        };
    }

    private long WorkToRestrict(Kernel part) =>
        kernel.Rows.EntryCount + 4L * part.Rows.EntryCount + 20L * (kernel.PointCount + kernel.SiteCount) + 5000;

    private Ascent<Relaxation> Climb(Restriction rest, double[] prices, double bestValue)
    {
        // Nodes are explored side by side, so each keeps to one thread.
        var relaxation = new Relaxation(rest.Kernel, new Workers(1, effort.Workers.Cancellation));
        var ascent = new Ascent<Relaxation>(
            relaxation,
            rest.Lower(prices),
            rest.Lower(scales),
            new(Pace: 0.3, Blend: 0.1)
        );
        ascent.RunWhileItPays(goal.Target(bestValue), goal.Enough(bestValue), effort);
        return ascent;
    }

    private static Node[] Split(Node node, Restriction rest, Ascent<Relaxation> ascent, SiteState[] fixedStates)
    {
        var states = (SiteState[])node.States.Clone();
        for (var site = 0; site < fixedStates.Length; site++)
            states[rest.Sites[site]] = fixedStates[site];

        var prices = (double[])node.Prices.Clone();
        for (var point = 0; point < rest.Points.Length; point++)
            prices[rest.Points[point]] = ascent.Prices[point];

        var pivot = MostInDoubt(fixedStates, ascent.Openness);
        if (pivot < 0)
            return [new(states, prices)];

        var closed = states.With(rest.Sites[pivot], SiteState.Closed);
        var opened = states.With(rest.Sites[pivot], SiteState.Open);
        return [new(closed, prices), new(opened, prices)];
    }

    // The free site that is open in nearest to half of the relaxed plans, or -1 if none is free.
    private static int MostInDoubt(SiteState[] states, double[] openness)
    {
        double Certainty(int site) => Math.Abs(openness[site] - 0.5);

        var pivot = -1;
        for (var site = 0; site < states.Length; site++)
        {
            if (states[site] == SiteState.Free && (pivot < 0 || Certainty(site) < Certainty(pivot)))
                pivot = site;
        }
        return pivot;
    }

    /// <summary>The sites that a branch has fixed, and the prices at which its parent stopped.</summary>
    public sealed record Node(SiteState[] States, double[] Prices);
}
