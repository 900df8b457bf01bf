using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Queues;

/// <summary>
/// A Poisson stream of calls, shared among the points by demand, with exponential jobs. Each stretch has a seed of
/// its own and starts with every vehicle free, so it plays a warm-up before its calls count.
/// </summary>
internal sealed class RandomCalls : Calls
{
    private const double WarmUpShare = 0.1;
    private const int LeastWarmUpCalls = 1000;
    private const int LeastWarmUpJobTimes = 20;

    private readonly double callsPerMinute;
    private readonly double jobMinutes;
    private readonly long seed;
    private readonly WeightedDraw places;

    public RandomCalls(double[] demands, double callsPerMinute, double jobMinutes, int count, long seed)
    {
        this.callsPerMinute = callsPerMinute;
        this.jobMinutes = jobMinutes;
        this.seed = seed;
        places = new(demands);

        var total = demands.Sum();
        Shares = Array.ConvertAll(demands, demand => demand / total);
        RequestsPerMinute = Array.ConvertAll(Shares, share => share * callsPerMinute);
        JobMinutes = Array.ConvertAll(demands, _ => jobMinutes);
        Count = (count + BatchCount - 1) / BatchCount * BatchCount;
    }

    public override double[] Shares { get; }

    public override double[] RequestsPerMinute { get; }

    public override double[] JobMinutes { get; }

    public override int Count { get; }

    public override int StretchCount => BatchCount;

    public override bool IsEndless => true;

    /// <summary>The calls that each stretch plays before any counts.</summary>
    public int WarmUpCount
    {
        get
        {
            var perStretch = Count / StretchCount;
            var toFillTheFleet = Math.Min(LeastWarmUpJobTimes * callsPerMinute * jobMinutes, 1e6);
            return (int)Math.Max(Math.Max(WarmUpShare * perStretch, LeastWarmUpCalls), toFillTheFleet);
        }
    }

    // The fleet that does best on some calls flatters itself on them, so the trials take others.
    public override Calls ForTrials(int count) => new RandomCalls(Shares, callsPerMinute, jobMinutes, count, ~seed);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Stretch Play(int stretch, Dispatcher dispatcher, Outcome[] outcomes)
    {
        var random = RandomFor(stretch);
        var minute = 0.0;
        for (var left = WarmUpCount; left > 0; left--)
            PlayNext(ref minute, random, dispatcher);

        var start = minute;
        var busyBefore = dispatcher.BusyMinutesUntil(start);
        for (var call = 0; call < outcomes.Length; call++)
            outcomes[call] = PlayNext(ref minute, random, dispatcher);

        var busy = dispatcher.BusyMinutesUntil(minute).Zip(busyBefore, (after, before) => after - before);
        return Stretch.Of(outcomes, [.. busy], minute - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Outcome PlayNext(ref double minute, SeededRandom random, Dispatcher dispatcher)
    {
        minute += Exponential(random) / callsPerMinute;
        var point = places.At(random.Fraction());
        var job = Exponential(random) * jobMinutes;
        return dispatcher.Send(minute, point, job, arrives: true);
    }

    private SeededRandom RandomFor(int stretch)
    {
        var seeds = new SeededRandom(seed);
        for (var earlier = 0; earlier < stretch; earlier++)
            seeds.NextSeed();
        return new(seeds.NextSeed());
    }

    private static double Exponential(SeededRandom random) => -Math.Log(1 - random.Fraction());
}
