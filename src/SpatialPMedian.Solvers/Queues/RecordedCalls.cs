namespace SpatialPMedian.Solvers.Queues;

/// <summary>One vehicle that a recorded call asked for.</summary>
/// <param name="Minute">When it was asked for.</param>
/// <param name="Point">Where.</param>
/// <param name="JobMinutes">From arrival to clear; or, if it never arrived, from being sent to clear.</param>
/// <param name="Call">The call's number from 0, or <see cref="NeverArrived"/>.</param>
internal readonly record struct Request(double Minute, int Point, double JobMinutes, int Call)
{
    /// <summary>The vehicle is busy, but it makes no trip and gives no call its time.</summary>
    public const int NeverArrived = -1;

    public bool Arrives => Call != NeverArrived;
}

/// <summary>
/// A service's records, played again as one stretch. Each vehicle that a call asked for takes its own turn, and the
/// call's time is that of the first to arrive. Every call counts: the records hold nothing earlier to warm up on.
/// </summary>
internal sealed class RecordedCalls : Calls
{
    private readonly Request[] requests;
    private readonly double minutes;

    /// <param name="requests">In order of time, with the calls numbered in the order of their first requests.</param>
    /// <param name="pointCount">How many points the table has.</param>
    /// <param name="minutes">The length of time that the records cover.</param>
    public RecordedCalls(Request[] requests, int pointCount, double minutes)
    {
        this.requests = requests;
        this.minutes = minutes;

        var callsAt = new double[pointCount];
        var requestsAt = new double[pointCount];
        var jobMinutesAt = new double[pointCount];
        var callCount = 0;
        foreach (var request in requests)
        {
            requestsAt[request.Point]++;
            jobMinutesAt[request.Point] += request.JobMinutes;
            if (request.Call == callCount)
            {
                callsAt[request.Point]++;
                callCount++;
            }
        }

        Count = callCount;
        Shares = Array.ConvertAll(callsAt, calls => calls / callCount);
        RequestsPerMinute = Array.ConvertAll(requestsAt, count => count / minutes);
        JobMinutes = [.. jobMinutesAt.Zip(requestsAt, (total, count) => total / Math.Max(1, count))];
    }

    public override double[] Shares { get; }

    public override double[] RequestsPerMinute { get; }

    public override double[] JobMinutes { get; }

    public override int Count { get; }

    public override int StretchCount => 1;

    public override bool IsEndless => false;

    public override Calls ForTrials(int count) => this;

    public override Stretch Play(int stretch, Dispatcher dispatcher, Outcome[] outcomes)
    {
        var startMinutes = new double[Count];
        var callsSeen = 0;
        foreach (var request in requests)
        {
            var outcome = dispatcher.Send(request.Minute, request.Point, request.JobMinutes, request.Arrives);
            if (request.Call == callsSeen)
            {
                outcomes[callsSeen] = outcome;
                startMinutes[callsSeen] = request.Minute;
                callsSeen++;
            }
            else if (request.Arrives)
            {
                var laterMinutes = request.Minute - startMinutes[request.Call];
                outcomes[request.Call] = FirstToArrive(outcomes[request.Call], outcome, laterMinutes);
            }
        }

        // Records with gaps end later than their length would say.
        var end = Math.Max(requests[0].Minute + minutes, requests[^1].Minute + minutes / requests.Length);
        return Stretch.Of(outcomes, dispatcher.BusyMinutesUntil(end), minutes);
    }

    // A call that went to another service stays theirs, even if we send a vehicle later.
    private static Outcome FirstToArrive(Outcome first, Outcome further, double laterMinutes)
    {
        if (!first.IsAnswered || !further.IsAnswered)
            return first;

        var waitMinutes = laterMinutes + further.WaitMinutes;
        var isSooner = waitMinutes + further.TableMinutes < first.WaitMinutes + first.TableMinutes;
        return isSooner ? further with { WaitMinutes = waitMinutes, FoundAllBusy = first.FoundAllBusy } : first;
    }
}
