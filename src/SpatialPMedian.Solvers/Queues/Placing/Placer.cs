namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>A fleet and its simulated figures, which are null if it can't keep up.</summary>
internal sealed record Placed(int[] Fleet, FleetFigures? Figures);

/// <summary>
/// Places any number of vehicles. A few searches on the approximation give a shortlist. Its fleets are simulated in
/// heats, each with fewer fleets and more calls, and the winner then meets its own neighbours. Nothing is proved.
/// </summary>
/// <param name="simulation">The calls and the times.</param>
/// <param name="isCoverage">Whether the aim is the share on time, or else the mean.</param>
/// <param name="today">Today's fleet, which may be empty. It wins a tie.</param>
/// <param name="seed">For the searches.</param>
internal sealed class Placer(Simulation simulation, bool isCoverage, int[] today, long seed)
{
    /// <summary>The most vehicles in a fleet.</summary>
    public const int MostVehicles = 5000;

    private const int SearchCount = 4;
    private const int MostRematches = 3;
    private const int MostToSearchBelow = 40;

    private static readonly Heat[] Heats = [new(24, 40_000), new(8, 160_000), new(3, 640_000)];

    private readonly Districts districts = new(simulation, isCoverage, Fleet.StaffedSites(today));

    public Placed Place(int count)
    {
        if (simulation.CallsWait && count <= districts.JobLoad && simulation.Calls.IsEndless)
            return FirstToKeepUp(LastResorts(count));

        var shortlist = Shortlist(count);
        var winner = Winner(shortlist);
        for (var rematch = 0; rematch < MostRematches && !ReferenceEquals(winner, shortlist[0]); rematch++)
        {
            // The approximation was wrong about the best, so it may have undervalued the winner's neighbours too.
            var neighbours = NewSearch(count, seed).Around(winner).Select(rated => rated.Fleet);
            shortlist = WithoutRepeats(neighbours.Prepend(winner));
            winner = Winner(shortlist);
        }

        return FirstToKeepUp([winner, .. LastResorts(count)]);
    }

    /// <summary>
    /// The fewest vehicles that were found to keep up, or null if even <see cref="MostVehicles"/> don't.
    /// </summary>
    public int? FewestToKeepUp()
    {
        var waiting = simulation with { CallsWait = true };
        bool KeepsUp(int count) => LastResorts(count).Any(fleet => waiting.KeepsUp(districts.ToTable(fleet)));

        var tooFew = 0;
        var enough = (int)Math.Min(districts.JobLoad + 1, MostVehicles);
        for (var step = 1 + enough / 8; !KeepsUp(enough); step *= 2)
        {
            if (enough == MostVehicles)
                return null;
            tooFew = enough;
            enough = Math.Min(enough + step, MostVehicles);
        }

        while (enough - tooFew > 1)
        {
            var middle = (tooFew + enough) / 2;
            if (KeepsUp(middle))
                enough = middle;
            else
                tooFew = middle;
        }

        // A search may manage with fewer than these plain fleets, and for small ones it is cheap to find out.
        while (simulation.CallsWait && enough is > 1 and <= MostToSearchBelow && Place(enough - 1).Figures is not null)
            enough--;
        return enough;
    }

    private static List<int[]> WithoutRepeats(IEnumerable<int[]> fleets)
    {
        var different = new List<int[]>();
        foreach (var fleet in fleets)
        {
            if (!different.Exists(known => known.AsSpan().SequenceEqual(fleet)))
                different.Add(fleet);
        }
        return different;
    }

    private FleetSearch NewSearch(int count, long searchSeed) =>
        new(districts, count, searchSeed, simulation.Workers.Cancellation);

    private List<int[]> Shortlist(int count)
    {
        var random = new SeededRandom(seed);
        var seeds = Enumerable.Range(0, SearchCount).Select(_ => random.NextSeed()).ToArray();
        var starts = Array.ConvertAll(seeds, _ => Starts.ByCalls(districts, count, random.Fraction()));
        if (today.Sum() > 0)
            starts[0] = Starts.Resized(districts.FromTable(today), count);

        var found = simulation.Workers.Map(SearchCount, index => NewSearch(count, seeds[index]).From(starts[index]));

        // Each search's own best is entered, for the others' runners-up may all be much alike.
        var bests = found.Select(list => list[0]).OrderBy(rated => rated.Cost);
        var others = found.SelectMany(list => list).OrderBy(rated => rated.Cost);
        var shortlist = WithoutRepeats(bests.Concat(others).Select(rated => rated.Fleet));
        return today.Sum() == count ? WithoutRepeats(shortlist.Prepend(starts[0])) : shortlist;
    }

    // Fleets keep their order in a tie. The first, which is the one to beat, runs in every heat.
    private int[] Winner(List<int[]> shortlist)
    {
        var ranked = shortlist;
        foreach (var heat in simulation.Calls.IsEndless ? Heats : Heats[..1])
        {
            var entrants = shortlist.Intersect(ranked.Take(heat.FleetCount).Append(shortlist[0])).ToList();
            if (entrants.Count == 1)
                break;

            var calls = simulation.Calls.ForTrials(Math.Min(heat.CallCount, simulation.Calls.Count));
            var trial = simulation with { Calls = calls };
            ranked = [.. entrants.OrderBy(fleet => districts.Aim.Cost(trial.Try(districts.ToTable(fleet))))];
        }
        return ranked[0];
    }

    // These are the fleets that FewestToKeepUp tries, so the number that it gives always has a plan.
    private List<int[]> LastResorts(int count)
    {
        var spread = Starts.ByCalls(districts, count);
        return WithoutRepeats([spread, Starts.DrawnIn(districts, spread)]);
    }

    private Placed FirstToKeepUp(List<int[]> fleets)
    {
        foreach (var fleet in fleets.Select(districts.ToTable))
        {
            if (simulation.Measure(fleet) is { } figures)
                return new(fleet, figures);
        }
        return new(districts.ToTable(fleets[0]), null);
    }

    private sealed record Heat(int FleetCount, int CallCount);
}
