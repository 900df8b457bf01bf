namespace SpatialPMedian.Solvers.Queues;

/// <summary>
/// The calls that a fleet has to answer. They never depend on the fleet, so fleets are compared on the same calls.
/// They come in <see cref="StretchCount"/> stretches of time, which are played apart and in any order.
/// </summary>
internal abstract class Calls
{
    /// <summary>The margins come from the differences between this many batches of calls.</summary>
    public const int BatchCount = 20;

    /// <summary>Each point's share of the calls that count in the figures.</summary>
    public abstract double[] Shares { get; }

    /// <summary>The vehicles that each point asks for in a minute.</summary>
    public abstract double[] RequestsPerMinute { get; }

    /// <summary>At each point, the mean minutes for which a vehicle stays busy after its trip.</summary>
    public abstract double[] JobMinutes { get; }

    /// <summary>How many calls count in the figures.</summary>
    public abstract int Count { get; }

    public abstract int StretchCount { get; }

    /// <summary>True for a sample of calls that go on for ever, and false for records, which end.</summary>
    public abstract bool IsEndless { get; }

    public double TotalRequestsPerMinute => RequestsPerMinute.Sum();

    /// <summary>The vehicles that the jobs alone keep busy, on average.</summary>
    public double JobLoad => RequestsPerMinute.Zip(JobMinutes, (rate, minutes) => rate * minutes).Sum();

    public double MeanJobMinutes => JobLoad / TotalRequestsPerMinute;

    /// <summary>Plays one stretch, and fills <paramref name="outcomes"/>, which has room for just its calls.</summary>
    public abstract Stretch Play(int stretch, Dispatcher dispatcher, Outcome[] outcomes);

    /// <summary>Calls to choose among fleets by: about this many, and other ones where there can be others.</summary>
    public abstract Calls ForTrials(int count);
}

/// <summary>What happened in one stretch of time.</summary>
/// <param name="Outcomes">The calls that count, in order.</param>
/// <param name="BusyMinutes">For each station, the minutes that its vehicles were busy, added up.</param>
/// <param name="Minutes">The length of the stretch.</param>
/// <param name="LastWaitMinutes">The longest wait among its last few calls.</param>
internal sealed record Stretch(Outcome[] Outcomes, double[] BusyMinutes, double Minutes, double LastWaitMinutes)
{
    public static Stretch Of(Outcome[] outcomes, double[] busyMinutes, double minutes)
    {
        var lastCalls = outcomes[^(1 + outcomes.Length / 100)..];
        return new(outcomes, busyMinutes, minutes, lastCalls.Max(outcome => outcome.WaitMinutes));
    }
}
