namespace SpatialPMedian.Solvers.Search;

/// <summary>One node of branch and bound: bound it, settle the sites that can be, and split on the one most in doubt.</summary>
internal sealed class SiteBranching(Kernel kernel, double[] scales, Goal goal, Effort effort)
{
    public Outcome<Node, Choice> Explore(Node node, double knownBound, double bestValue)
    {
        if (Restriction.Of(kernel, node.States) is not { } rest)
            return new([], 0, null, double.PositiveInfinity, 0);
        var part = rest.Kernel;
        var work =
            kernel.Rows.EntryCount + 4L * part.Rows.EntryCount + 20L * (kernel.PointCount + kernel.SiteCount) + 5000;
        if (part.StationCount == 0 || part.StationCount == part.SiteCount || part.PointCount == 0)
        {
            return new(
                [],
                0,
                rest.Lift(part.Cost(part.FirstAllowed(Enumerable.Range(0, part.SiteCount)))),
                double.PositiveInfinity,
                work
            );
        }

        var ascent = new Ascent<Relaxation>(
            new(part, new(1, effort.Workers.Cancellation)),
            rest.Lower(node.Prices),
            rest.Lower(scales),
            new(Pace: 0.3, Blend: 0.1)
        );
        ascent.RunWhileItPays(goal.Target(bestValue), goal.Enough(bestValue), effort);
        var bound = Math.Max(knownBound, ascent.Bound);
        if (bound >= goal.Enough(bestValue))
            return new([], 0, null, bound, work + ascent.Work);

        var placement = Descent.From(
            part,
            part.FirstAllowed(Ranking.Descending(ascent.Openness)),
            effort.Workers.Cancellation
        );
        var found = rest.Lift(placement.Choice);
        work += ascent.Work + placement.Work;
        var enough = goal.Enough(Math.Min(bestValue, found.Value));
        if (bound >= enough)
            return new([], 0, found, bound, work);
        var fixing = Fixing.By(ascent, enough);
        return new(Split(node, rest, ascent, fixing.States), bound, found, fixing.Discarded, work);
    }

    private static Node[] Split(Node node, Restriction rest, Ascent<Relaxation> ascent, SiteState[] fixedStates)
    {
        var (states, prices) = ((SiteState[])node.States.Clone(), (double[])node.Prices.Clone());
        var pivot = -1;
        double Certainty(int site) => Math.Abs(ascent.Openness[site] - 0.5);
        for (var site = 0; site < fixedStates.Length; site++)
        {
            states[rest.Sites[site]] = fixedStates[site];
            if (fixedStates[site] == SiteState.Free && (pivot < 0 || Certainty(site) < Certainty(pivot)))
                pivot = site;
        }
        for (var point = 0; point < rest.Points.Length; point++)
            prices[rest.Points[point]] = ascent.Prices[point];
        if (pivot < 0)
            return [new(states, prices)];
        var opened = (SiteState[])states.Clone();
        (states[rest.Sites[pivot]], opened[rest.Sites[pivot]]) = (SiteState.Closed, SiteState.Open);
        return [new(states, prices), new(opened, prices)];
    }

    /// <summary>The sites that a branch has fixed, and the prices at which its parent stopped.</summary>
    public sealed record Node(SiteState[] States, double[] Prices);
}
