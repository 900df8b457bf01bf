namespace SpatialPMedian.Solvers.Queues;

/// <summary>
/// Tells whether waiting calls pile up without end, so that no figure of the fleet would mean anything.
/// </summary>
/// <remarks>
/// While calls are waiting, a vehicle that comes free takes the oldest, wherever it is. It then does one call in a job
/// time plus its mean trip to the whole region. If the vehicles' rates add up to more than the calls', every queue
/// clears. If not, a long queue only grows; but a large fleet may never meet one, so the simulation decides.
/// </remarks>
internal sealed class Overload
{
    // A fleet that can't clear a queue is failing if even this share of the calls has to wait.
    private const double TellingAllBusyShare = 0.001;

    // A queue has run away if the last calls wait this share of the whole stretch, and this many job times.
    private const double RunawayShareOfStretch = 0.01;
    private const double RunawayJobTimes = 10;

    private readonly Calls calls;
    private readonly bool isEveryPairReached = true;

    public Overload(Simulation simulation, int[] fleet)
    {
        calls = simulation.Calls;
        if (!simulation.CallsWait)
        {
            IsImpossible = true;
            return;
        }

        var sites = Fleet.StaffedSites(fleet);
        var columns = simulation.Columns.Of(sites, simulation.Workers);
        var clearedPerMinute = 0.0;
        for (var station = 0; station < sites.Length; station++)
        {
            var reach = Reach.Of(columns[station], calls, simulation.Timing);
            clearedPerMinute += fleet[sites[station]] * reach.ClearedPerMinute;
            isEveryPairReached &= reach.IsWhole;
        }

        IsImpossible = isEveryPairReached && Outpaces(clearedPerMinute, calls.TotalRequestsPerMinute);
        IsCertain = isEveryPairReached && calls.IsEndless && !Outpaces(fleet.Sum(), calls.JobLoad);
    }

    /// <summary>The fleet clears any queue.</summary>
    public bool IsImpossible { get; }

    /// <summary>The jobs alone are too much, with no trips.</summary>
    public bool IsCertain { get; }

    public bool ShowsIn(Stretch stretch, Tally soFar)
    {
        if (IsImpossible)
            return false;
        if (isEveryPairReached && calls.IsEndless)
            return soFar.AllBusyCount >= TellingAllBusyShare * calls.Count;

        // Records have quiet nights to catch up in, and a cut-off part of a region has a queue of its own.
        return stretch.LastWaitMinutes > RunawayShareOfStretch * stretch.Minutes
            && stretch.LastWaitMinutes > RunawayJobTimes * calls.MeanJobMinutes;
    }

    // A tie is an overload too, however the sums were rounded.
    private static bool Outpaces(double supply, double demand) => supply > demand * (1 + 1e-9);
}

/// <summary>What one vehicle at a site can do while calls are waiting.</summary>
/// <param name="ClearedPerMinute">The requests that it gets through.</param>
/// <param name="IsWhole">It has a route to every point that has calls.</param>
internal readonly record struct Reach(double ClearedPerMinute, bool IsWhole)
{
    public static Reach Of(double[] column, Calls calls, Timing timing)
    {
        var rates = calls.RequestsPerMinute;
        var jobMinutes = calls.JobMinutes;
        var reachedRate = 0.0;
        var load = 0.0;
        var isWhole = true;
        for (var point = 0; point < column.Length; point++)
        {
            if (double.IsFinite(column[point]))
            {
                reachedRate += rates[point];
                load += rates[point] * (timing.TripMinutes(column[point]) + jobMinutes[point]);
            }
            else if (rates[point] > 0)
            {
                isWhole = false;
            }
        }
        return new(reachedRate > 0 ? reachedRate / load : 0, isWhole);
    }
}
