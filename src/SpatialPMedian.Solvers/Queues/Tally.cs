using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Queues;

/// <summary>
/// Adds up the stretches of a simulation, which must be given in their order. Successive calls are not independent,
/// so the margins come from the differences between long batches of them.
/// </summary>
internal sealed class Tally(Deployment deployment, Timing timing, int callCount, int siteCount)
{
    // Student's t at 97.5%, for 1 to 19 degrees of freedom.
    private static readonly double[] StudentsT =
    [
        12.706,
        4.303,
        3.182,
        2.776,
        2.571,
        2.447,
        2.365,
        2.306,
        2.262,
        2.228,
        2.201,
        2.179,
        2.160,
        2.145,
        2.131,
        2.120,
        2.110,
        2.101,
        2.093,
    ];

    private readonly CallSums[] batches = new CallSums[Math.Min(Calls.BatchCount, callCount)];
    private readonly CallSums[] points = new CallSums[deployment.Orders.Length];
    private readonly double[] busyMinutes = new double[deployment.Sites.Length];
    private readonly int[] callsAnswered = new int[deployment.Sites.Length];
    private double minutes;
    private double waitMinutes;
    private long callsSeen;
    private int batch;
    private int notNearest;
    private int unreached;

    public int AllBusyCount { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Stretch stretch)
    {
        minutes += stretch.Minutes;
        Vectors.Add(busyMinutes, stretch.BusyMinutes);

        foreach (ref readonly var outcome in stretch.Outcomes.AsSpan())
        {
            var sums = SumsOf(outcome);
            points[outcome.Point] += sums;
            batches[batch] += sums;
            callsSeen++;
            if (callsSeen * batches.Length >= (batch + 1L) * callCount)
                batch++;

            waitMinutes += outcome.WaitMinutes;
            AllBusyCount += outcome.FoundAllBusy ? 1 : 0;
            notNearest += outcome.IsFromNearest ? 0 : 1;
            if (outcome.IsAnswered)
                callsAnswered[outcome.Station]++;
            else if (!outcome.FoundAllBusy)
                unreached++;
        }
    }

    public FleetFigures Figures()
    {
        double answered = callsAnswered.Sum();
        return new()
        {
            MeanMinutes = Ratio(sums => sums.Minutes, sums => sums.Answered),
            MeanWaitMinutes = waitMinutes / answered,
            OnTimeShare = Ratio(sums => sums.OnTime, sums => sums.Calls),
            AnsweredShare = answered / callCount,
            AllBusyShare = (double)AllBusyCount / callCount,
            NotNearestShare = (double)notNearest / callCount,
            UnreachedShare = (double)unreached / callCount,
            BusyShares = BySite(station => busyMinutes[station] / (minutes * deployment.Vehicles[station])),
            CallShares = BySite(station => (double)callsAnswered[station] / callCount),
            Points = points,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CallSums SumsOf(in Outcome outcome)
    {
        if (!outcome.IsAnswered)
            return new(Calls: 1, Answered: 0, Minutes: 0, OnTime: 0);

        var response = outcome.WaitMinutes + timing.TripMinutes(outcome.TableMinutes);
        return new(Calls: 1, Answered: 1, response, timing.ChanceOnTime(outcome.TableMinutes, outcome.WaitMinutes));
    }

    private double[] BySite(Func<int, double> ofStation)
    {
        var values = new double[siteCount];
        for (var station = 0; station < deployment.Sites.Length; station++)
            values[deployment.Sites[station]] = ofStation(station);
        return values;
    }

    // The ratio of two totals, with the margin of a ratio estimator.
    private Measured Ratio(Func<CallSums, double> above, Func<CallSums, double> below)
    {
        var ratio = batches.Sum(above) / batches.Sum(below);
        var freedom = batches.Length - 1;
        if (freedom == 0)
            return new(ratio, double.NaN);

        var variance = batches.Sum(sums => Math.Pow(above(sums) - ratio * below(sums), 2)) / freedom;
        var standardError = Math.Sqrt(variance / batches.Length) / batches.Average(below);
        return new(ratio, StudentsT[freedom - 1] * standardError);
    }
}
