namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// Iterated local search, one neighbourhood at a time: knock a few stations out of place, let those around them
/// settle, and undo it all if the plan got worse. Equal plans are kept, which walks across ties.
/// </summary>
internal sealed class Perturbation(Placement placement, SeededRandom random)
{
    private readonly Kernel kernel = placement.Kernel;
    private readonly Stack<(int Slot, int Site)> undo = new();

    public void Run(long work, Effort effort)
    {
        if (kernel.StationCount == 0 || kernel.StationCount == kernel.SiteCount || kernel.PointCount == 0)
            return;
        for (
            long end = placement.Work + work, trials = 0;
            placement.Work + 50 * trials < end && !effort.IsOutOfTime();
            trials++
        )
        {
            var before = placement.Value;
            undo.Clear();
            var vacated = random.Below(3) == 0 ? MoveFar() : ShakeNeighbours();
            if (undo.Count == 0)
                continue;
            // Barring the vacated site at first stops the descent from simply walking back.
            Descent.Settle(placement, vacated, undo, effort.Workers.Cancellation);
            foreach (var (slot, _) in undo)
                placement.Changed.Add(slot);
            Descent.Settle(placement, -1, undo, effort.Workers.Cancellation);
            if (placement.Value <= before)
                continue;
            while (undo.TryPop(out var step))
                placement.Apply(step.Slot, step.Site);
            placement.Changed.Clear();
        }
    }

    // Takes a station that is little missed to a site that would gain much, anywhere.
    private int MoveFar()
    {
        var (slot, site) = (random.Below(kernel.StationCount), random.Below(kernel.SiteCount));
        for (var draw = 0; draw < 4; draw++)
        {
            var (otherSlot, otherSite) = (random.Below(kernel.StationCount), random.Below(kernel.SiteCount));
            slot = placement.LossOf(otherSlot) < placement.LossOf(slot) ? otherSlot : slot;
            site = placement.GainOf(otherSite) > placement.GainOf(site) ? otherSite : site;
        }
        return Move(slot, site);
    }

    // Moves one to three neighbouring stations to sites that their points list.
    private int ShakeNeighbours()
    {
        var (slot, vacated) = (random.Below(kernel.StationCount), -1);
        for (var moves = 1 + random.Below(3); moves > 0 && slot >= 0; moves--)
        {
            var points = kernel.Columns.Indexes(placement.StationIn(slot));
            if (points.IsEmpty)
                return Move(slot, random.Below(kernel.SiteCount));
            var point = points[random.Below(points.Length)];
            var sites = kernel.Rows.Indexes(point);
            var cover = placement.CoverOf(point);
            var left = Move(slot, sites[random.Below(1 + random.Below(sites.Length))]);
            vacated = vacated < 0 ? left : vacated;
            slot = cover.First == slot ? cover.Second : cover.First;
        }
        return vacated;
    }

    private int Move(int slot, int site)
    {
        if (!placement.Allows(slot, site))
            return -1;
        var from = placement.StationIn(slot);
        undo.Push((slot, from));
        placement.Apply(slot, site);
        return from;
    }
}
