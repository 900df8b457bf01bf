namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>A fleet, and its cost by the approximation.</summary>
internal sealed record Rated(int[] Fleet, double Cost);

/// <summary>
/// Iterated local search on the approximation. It moves one vehicle at a time, trying moves in the order of
/// <see cref="MoveScreen"/>. When none gains, it shakes the best fleet and goes on. Its work is counted, not timed.
/// </summary>
internal sealed class FleetSearch(Districts districts, int vehicleCount, long seed, CancellationToken cancellation)
{
    private const long MostWork = 350_000_000;

    // The first descent may take this many times as much, for a fleet that is left halfway is a poor one.
    private const int FirstDescentFactor = 3;

    private const int MostIdleShakes = 12;
    private const int FleetsKept = 24;

    // A round of moves ends once failures in a row have taken this much work, and are this many.
    private const long PatientWork = 2_000_000;
    private const int LeastPatience = 25;

    private readonly Approximation approximation = new(districts, vehicleCount);
    private readonly MoveScreen screen = new(districts, vehicleCount);
    private readonly WeightedDraw places = new(districts.Rates);
    private readonly SeededRandom random = new(seed);
    private readonly List<Rated> kept = [];
    private Layout current = new(districts);
    private Layout trial = new(districts);
    private double cost;

    private long Work => approximation.Work + screen.Work;

    /// <summary>The best fleets that it met, the best first.</summary>
    public List<Rated> From(int[] start)
    {
        Descend(start, FirstDescentFactor * MostWork);
        for (var idle = 0; idle < MostIdleShakes && Work < MostWork; idle++)
        {
            var best = kept[0];
            Descend(Shaken(best.Fleet), MostWork);
            if (IsBetter(kept[0].Cost, best.Cost))
                idle = -1;
        }
        return kept;
    }

    /// <summary>The best fleets that are one move from this one, the best first.</summary>
    public List<Rated> Around(int[] fleet)
    {
        Begin(fleet);
        var moves = screen.MovesFrom(current);
        var workAtStart = Work;
        for (var tried = 0; tried < moves.Count && IsPatient(tried, workAtStart); tried++)
            Rate(moves[tried]);
        return kept;
    }

    private static bool IsBetter(double one, double other) => one < other - 1e-7 * Math.Abs(other);

    private bool IsPatient(int failures, long workBefore) =>
        failures < LeastPatience || Work - workBefore < PatientWork;

    private void Begin(int[] fleet)
    {
        current.Set(fleet);
        cost = approximation.CostOf(current);
        Keep(fleet, cost);
    }

    private void Descend(int[] start, long workLimit)
    {
        Begin(start);
        var idleTurns = 0;
        while (idleTurns < screen.TurnCount && Work < workLimit)
            idleTurns = MakeMoves(workLimit) ? 0 : idleTurns + 1;
    }

    // One screening serves for many moves, as long as they are at different stations.
    private bool MakeMoves(long workLimit)
    {
        var touched = new HashSet<int>();
        var moves = screen.MovesFrom(current);
        var failures = 0;
        var workAtLastGain = Work;
        foreach (var move in moves.Where(move => !touched.Contains(move.From) && !touched.Contains(move.Host)))
        {
            if (Work >= workLimit || !IsPatient(failures, workAtLastGain))
                break;

            var trialCost = Rate(move);
            failures++;
            if (IsBetter(trialCost, cost))
            {
                (current, trial) = (trial, current);
                cost = trialCost;
                touched.Add(move.From);
                touched.Add(move.Host);
                failures = 0;
                workAtLastGain = Work;
            }
        }
        return touched.Count > 0;
    }

    private double Rate(Move move)
    {
        cancellation.ThrowIfCancellationRequested();
        trial.CopyFrom(current);
        trial.Make(move);
        var trialCost = approximation.CostOf(trial);
        Keep(trial.Vehicles, trialCost);
        return trialCost;
    }

    private void Keep(int[] fleet, double fleetCost)
    {
        if (kept.Count == FleetsKept && fleetCost >= kept[^1].Cost)
            return;
        if (kept.Exists(known => known.Fleet.AsSpan().SequenceEqual(fleet)))
            return;

        var rank = kept.Count(known => known.Cost <= fleetCost);
        kept.Insert(rank, new([.. fleet], fleetCost));
        if (kept.Count > FleetsKept)
            kept.RemoveAt(FleetsKept);
    }

    // Sends one vehicle or all from each of a few stations to where a random call is. No single move shifts them all.
    private int[] Shaken(int[] fleet)
    {
        int[] shaken = [.. fleet];
        for (var left = 2 + random.Below(2); left > 0; left--)
        {
            var stations = Fleet.StaffedSites(shaken);
            var from = stations[random.Below(stations.Length)];
            var to = districts.NearestSite[places.At(random.Fraction())];
            var count = random.Below(2) == 0 ? 1 : shaken[from];
            shaken[from] -= count;
            shaken[to] += count;
        }
        return shaken;
    }
}
