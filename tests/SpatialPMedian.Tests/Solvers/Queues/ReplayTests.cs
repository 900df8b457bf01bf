using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Solvers.Queues;

namespace SpatialPMedian.Tests.Solvers.Queues;

public class ReplayTests
{
    private static readonly double[][] TwoStations =
    [
        [2, 5],
    ];

    [Fact]
    public void A_vehicle_that_never_arrived_is_busy_but_gives_no_time()
    {
        Request[] requests = [new(0, 0, 10, Request.NeverArrived), new(9, 0, 20, 0), new(10, 0, 8, 1)];

        var figures = Replay(TwoStations, requests, minutes: 100, callsWait: true).Measure([1, 1]);

        Assert.Equal((5 + 2) / 2.0, figures.MeanMinutes.Value);
        Assert.Equal([0.20, 0.25], figures.BusyShares);
        Assert.Equal(0.5, figures.NotNearestShare);
    }

    [Theory]
    [InlineData(true, (2 + 12.0) / 2, 1.0)]
    [InlineData(false, 2, 0.5)]
    public void A_call_for_two_vehicles_takes_both(bool callsWait, double meanMinutes, double answered)
    {
        // The third request waits from minute 2 to minute 12, when the first vehicle is free.
        Request[] requests = [new(0, 0, 10, 0), new(0, 0, 30, 0), new(2, 0, 1, 1)];

        var figures = Replay(TwoStations, requests, minutes: 100, callsWait).Measure([1, 1]);

        Assert.Equal(meanMinutes, figures.MeanMinutes.Value);
        Assert.Equal(answered, figures.AnsweredShare);
        Assert.Equal(0.5, figures.AllBusyShare);
    }

    [Fact]
    public void A_calls_time_is_that_of_the_first_vehicle_to_arrive()
    {
        // The far vehicle leaves at minute 9, and the near one overtakes it from minute 10.
        Request[] requests = [new(0, 0, 10, Request.NeverArrived), new(9, 0, 20, 0), new(9, 0, 20, 0)];

        var figures = Replay(TwoStations, requests, minutes: 100, callsWait: true).Measure([1, 1]);

        Assert.Equal(1 + 2, figures.MeanMinutes.Value);
        Assert.Equal([1, 0], figures.CallShares);
    }

    [Fact]
    public void Records_whose_queue_runs_away_are_an_overload()
    {
        Request[] requests = [.. Enumerable.Range(0, 500).Select(call => new Request(10 * call, 0, 25, call))];
        var replay = Replay(TwoStations, requests, minutes: 5000, callsWait: true);

        Assert.Null(replay.Measure([1, 1]));
        Assert.Equal(2, replay.Measure([3, 0]).MeanMinutes.Value);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_dispatcher_agrees_with_a_plain_list_of_events(int seed)
    {
        var random = new Random(seed);
        var table = City.Random(seed, pointCount: 9, siteCount: 3, load: 1, callsWait: true).Minutes;
        table[0][1] = double.PositiveInfinity;
        int[] fleet = [1, 4, 2];
        var minutes = Enumerable.Range(0, 800).Select(_ => 5000 * random.NextDouble()).Order();
        Request[] requests = [.. minutes.Select((at, call) => new Request(at, random.Next(9), random.Next(50), call))];

        var figures = Replay(table, requests, minutes: 5000, callsWait: true).Measure(fleet);

        Assert.InRange(figures.AllBusyShare, 0.1, 0.9);
        Assert.Equal(ResponsesByEvents(table, fleet, requests).Average(), figures.MeanMinutes.Value, 1e-9);
    }

    private static Simulation Replay(double[][] table, Request[] requests, double minutes, bool callsWait) =>
        new(
            new(new StoredTimes(table)),
            new RecordedCalls(requests, table.Length, minutes),
            new(8),
            callsWait,
            Workers.All
        );

    private static List<double> ResponsesByEvents(double[][] table, int[] fleet, Request[] requests)
    {
        int[] free = [.. fleet];
        var waiting = new List<Request>();
        var responses = new List<double>();
        var events = new PriorityQueue<Action, double>();
        void Dispatch(double now)
        {
            foreach (var request in waiting.ToList())
            {
                var row = table[request.Point];
                var able = Enumerable.Range(0, free.Length).Where(site => free[site] > 0 && double.IsFinite(row[site]));
                foreach (var site in able.OrderBy(site => row[site]).Take(1).ToList())
                {
                    free[site]--;
                    waiting.Remove(request);
                    responses.Add(now - request.Minute + row[site]);
                    events.Enqueue(() => free[site]++, now + row[site] + request.JobMinutes);
                }
            }
        }

        Array.ForEach(requests, request => events.Enqueue(() => waiting.Add(request), request.Minute));
        while (events.TryDequeue(out var happen, out var now))
        {
            happen();
            Dispatch(now);
        }
        return responses;
    }
}
