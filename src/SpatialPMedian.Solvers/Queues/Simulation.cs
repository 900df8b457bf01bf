namespace SpatialPMedian.Solvers.Queues;

/// <summary>Plays the same calls against any fleet. A fleet is the number of vehicles at each site.</summary>
/// <param name="Columns">The time from each site to each point.</param>
/// <param name="Calls">The calls.</param>
/// <param name="Timing">What those times mean.</param>
/// <param name="CallsWait">A call that finds no free vehicle waits its turn. Otherwise it is lost.</param>
/// <param name="Workers">The threads, which change no result.</param>
internal sealed record Simulation(SiteColumns Columns, Calls Calls, Timing Timing, bool CallsWait, Workers Workers)
{
    /// <summary>The fleet's figures, or null if it can't keep up.</summary>
    public FleetFigures? Measure(int[] fleet)
    {
        var responses = new ResponseSample(Timing, Calls.Count);
        var figures = Try(fleet, responses);
        return figures is null ? null : figures with { P90Minutes = Timing.P90Factor * responses.Quantile(0.9) };
    }

    /// <summary>The figures without the percentile, or null if the fleet can't keep up.</summary>
    public FleetFigures? Try(int[] fleet, ResponseSample? responses = null)
    {
        var overload = new Overload(this, fleet);
        if (overload.IsCertain)
            return null;

        var deployment = Deployment.Of(fleet, Columns, Workers);
        var tally = new Tally(deployment, Timing, Calls.Count, fleet.Length);
        foreach (var stretch in Play(deployment))
        {
            tally.Add(stretch);
            if (overload.ShowsIn(stretch, tally))
                return null;
            responses?.Add(stretch);
        }
        return tally.Figures();
    }

    public bool KeepsUp(int[] fleet) => new Overload(this, fleet).IsImpossible || Try(fleet) is not null;

    // A few stretches at a time, which use the same memory again: each must be read before the next is asked for.
    private IEnumerable<Stretch> Play(Deployment deployment)
    {
        var atOnce = Math.Min(Workers.Threads, Calls.StretchCount);
        var outcomes = Workers.Map(atOnce, _ => new Outcome[Calls.Count / Calls.StretchCount]);
        Stretch PlayOne(int stretch, int slot) =>
            Calls.Play(stretch, new(deployment, Timing, CallsWait), outcomes[slot]);

        return Enumerable
            .Range(0, Calls.StretchCount)
            .Chunk(atOnce)
            .SelectMany(stretches => Workers.Map(stretches.Length, slot => PlayOne(stretches[slot], slot)));
    }
}
