using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Queues;

/// <summary>What became of one call.</summary>
/// <param name="Point">Where it was.</param>
/// <param name="Station">The station that answered, numbered as in the <see cref="Deployment"/>, or -1.</param>
/// <param name="WaitMinutes">How long it waited for a vehicle to be free.</param>
/// <param name="TableMinutes">The table's time from that station.</param>
/// <param name="FoundAllBusy">No vehicle that could reach it was free when it came.</param>
/// <param name="IsFromNearest">No station with a vehicle is nearer than the one that answered.</param>
internal readonly record struct Outcome(
    int Point,
    int Station,
    double WaitMinutes,
    double TableMinutes,
    bool FoundAllBusy,
    bool IsFromNearest
)
{
    public bool IsAnswered => Station >= 0;

    public static Outcome Unanswered(int point, bool foundAllBusy) => new(point, -1, 0, 0, foundAllBusy, false);
}

/// <summary>
/// The state of a discrete-event simulation, whose events are calls coming in and vehicles coming free.
/// </summary>
/// <remarks>
/// Calls are served in their order, and a job's length is known when it starts. So no list of events is needed: it is
/// enough to keep the minute at which each vehicle will have done all that it has been given. A call takes the nearest
/// vehicle whose minute has passed. If there is none, it takes the vehicle with the earliest minute, which is just the
/// one that would come free when the call had reached the head of the queue.
/// </remarks>
internal sealed class Dispatcher(Deployment deployment, Timing timing, bool callsWait)
{
    // For each station, the minutes at which its vehicles are free, as a heap with the earliest first.
    private readonly double[][] freeAt = Array.ConvertAll(deployment.Vehicles, FreeFromTheStart);

    // The top of each heap, side by side for the search. One past the last stands for no station, and is never free.
    private readonly double[] firstFreeAt = [.. FreeFromTheStart(deployment.Vehicles.Length), double.PositiveInfinity];

    private readonly double[] minutesGiven = new double[deployment.Vehicles.Length];
    private readonly NearestSites[] orders = deployment.Orders;
    private readonly Responder[] firsts = deployment.Firsts;

    /// <summary>Sends a vehicle. Requests must come in order of time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outcome Send(double minute, int point, double jobMinutes, bool arrives)
    {
        var first = firsts.AsSpan(point * Deployment.FirstCount, Deployment.FirstCount);
        var rank = 0;
        while (rank < first.Length && firstFreeAt[first[rank].Station] > minute)
            rank++;

        var (station, tableMinutes) = rank < first.Length ? first[rank] : FromWholeOrder(orders[point], minute);
        var isReached = station < freeAt.Length;
        var foundAllBusy = isReached && firstFreeAt[station] > minute;
        if (!isReached || (foundAllBusy && !callsWait))
            return Outcome.Unanswered(point, foundAllBusy);

        var leavesAt = double.MaxNative(minute, firstFreeAt[station]);
        var busyMinutes = arrives ? timing.TripMinutes(tableMinutes) + jobMinutes : jobMinutes;
        minutesGiven[station] += busyMinutes;
        Occupy(station, leavesAt + busyMinutes);

        var isFromNearest = tableMinutes == first[0].TableMinutes;
        return new(point, station, leavesAt - minute, tableMinutes, foundAllBusy, isFromNearest);
    }

    /// <summary>The vehicle minutes that each station has worked, up to a minute that no request has passed.</summary>
    public double[] BusyMinutesUntil(double minute)
    {
        double StillToWork(double[] vehicles) => vehicles.Sum(free => Math.Max(0, free - minute));

        return [.. minutesGiven.Zip(freeAt, (given, vehicles) => given - StillToWork(vehicles))];
    }

    private static double[] FreeFromTheStart(int count) => [.. Enumerable.Repeat(double.NegativeInfinity, count)];

    // The nearest station with a vehicle free, or else the one that will have one soonest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Responder FromWholeOrder(NearestSites order, double minute)
    {
        var stations = order.Sites;
        var soonest = -1;
        var soonestMinute = double.PositiveInfinity;
        for (var rank = 0; rank < stations.Length && soonestMinute > minute; rank++)
        {
            if (firstFreeAt[stations[rank]] < soonestMinute)
            {
                soonest = rank;
                soonestMinute = firstFreeAt[stations[rank]];
            }
        }
        return soonest < 0 ? new(freeAt.Length, double.PositiveInfinity) : new(stations[soonest], order.Times[soonest]);
    }

    // Replaces the top of the station's heap, and lets it sink.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Occupy(int station, double until)
    {
        var heap = freeAt[station];
        var at = 0;
        for (var child = 1; child < heap.Length; child = 2 * at + 1)
        {
            if (child + 1 < heap.Length && heap[child + 1] < heap[child])
                child++;
            if (heap[child] >= until)
                break;
            heap[at] = heap[child];
            at = child;
        }

        heap[at] = until;
        firstFreeAt[station] = heap[0];
    }
}
