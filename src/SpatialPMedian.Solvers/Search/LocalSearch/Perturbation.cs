namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// Iterated local search, one neighbourhood at a time: knock a few stations out of place, let those around them
/// settle, and undo it all if the plan got worse. Equal plans are kept, which walks across ties.
/// </summary>
internal sealed class Perturbation(Placement placement, SeededRandom random)
{
    /// <summary>What a trial costs beyond the list entries that it reads.</summary>
    private const int WorkOfATrial = 50;

    private readonly Kernel kernel = placement.Kernel;
    private readonly Stack<Departure> undo = new();

    public void Run(long work, Effort effort)
    {
        if (kernel.HasNoChoice)
            return;

        var end = placement.Work + work;
        for (var trials = 0L; placement.Work + WorkOfATrial * trials < end && !effort.IsOutOfTime(); trials++)
            Trial(allowedLoss: 0, effort.Workers.Cancellation);
    }

    /// <summary>
    /// As <see cref="Run"/>, but keeps some plans that are worse, by less and less as the work is used up. That finds
    /// plans that differ in many places at once. Returns the best plan met.
    /// </summary>
    public Choice Anneal(long work, double firstAllowedLoss, Effort effort)
    {
        var best = placement.Choice;
        var start = placement.Work;
        for (var trials = 0L; !kernel.HasNoChoice && !effort.IsOutOfTime(); trials++)
        {
            var shareLeft = 1 - (double)(placement.Work - start + WorkOfATrial * trials) / work;
            if (shareLeft <= 0)
                break;

            Trial(firstAllowedLoss * shareLeft * random.Fraction(), effort.Workers.Cancellation);
            if (placement.Value < best.Value)
                best = placement.Choice;
        }
        return best;
    }

    private void Trial(double allowedLoss, CancellationToken cancellation)
    {
        var before = placement.Value;
        undo.Clear();
        var vacated = random.Below(3) == 0 ? MoveFar() : ShakeNeighbours();
        if (undo.Count == 0)
            return;

        // Barring the vacated site at first stops the descent from simply walking back.
        Descent.Settle(placement, vacated, undo, cancellation);
        foreach (var step in undo)
            placement.Changed.Add(step.Slot);
        Descent.Settle(placement, barredSite: -1, undo, cancellation);
        if (placement.Value <= before + allowedLoss)
            return;

        while (undo.TryPop(out var step))
            placement.Apply(step.Slot, step.Site);
        placement.Changed.Clear();
    }

    // Takes a station that is little missed to a site that would gain much, anywhere.
    private int MoveFar()
    {
        var slot = random.Below(kernel.StationCount);
        var site = random.Below(kernel.SiteCount);
        for (var draw = 0; draw < 4; draw++)
        {
            var otherSlot = random.Below(kernel.StationCount);
            var otherSite = random.Below(kernel.SiteCount);
            slot = placement.LossOf(otherSlot) < placement.LossOf(slot) ? otherSlot : slot;
            site = placement.GainOf(otherSite) > placement.GainOf(site) ? otherSite : site;
        }
        return Move(slot, site);
    }

    // Moves one to three neighbouring stations to sites that their points list.
    private int ShakeNeighbours()
    {
        var slot = random.Below(kernel.StationCount);
        var vacated = -1;
        for (var moves = 1 + random.Below(3); moves > 0 && slot >= 0; moves--)
        {
            var points = kernel.Columns.Indexes(placement.StationIn(slot));
            if (points.IsEmpty)
                return Move(slot, random.Below(kernel.SiteCount));

            var point = points[random.Below(points.Length)];
            var sites = kernel.Rows.Indexes(point);
            var cover = placement.CoverOf(point);
            var left = Move(slot, sites[random.LowBelow(sites.Length)]);
            vacated = vacated < 0 ? left : vacated;
            slot = cover.First == slot ? cover.Second : cover.First;
        }
        return vacated;
    }

    // Returns the site that was left, or -1 where the move is not allowed.
    private int Move(int slot, int site)
    {
        if (!placement.Allows(slot, site))
            return -1;
        var from = placement.StationIn(slot);
        undo.Push(new(slot, from));
        placement.Apply(slot, site);
        return from;
    }
}
