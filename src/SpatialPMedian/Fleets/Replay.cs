using SpatialPMedian.Incidents;
using SpatialPMedian.Solvers.Queues;

namespace SpatialPMedian.Fleets;

/// <summary>Turns a service's records into the requests for vehicles that a simulation plays.</summary>
internal static class Replay
{
    public static void CheckHasCalls(Records records)
    {
        if (records.Calls.Length == 0)
            throw NoArrivals(records);
        if (!records.HasDates)
            throw NoDates(records);
    }

    /// <param name="records">The records.</param>
    /// <param name="areas">The area of each of their calls, or <see cref="CallAreas.Outside"/>.</param>
    /// <param name="areaCount">How many areas there are.</param>
    /// <param name="jobs">How long each vehicle stays busy.</param>
    /// <param name="run">For warnings.</param>
    public static Workload Of(Records records, int[] areas, int areaCount, JobLengths jobs, Run run)
    {
        var used = UsableCalls(records, areas, run);
        var requests = Numbered(used.SelectMany(call => RequestsOf(records, call, areas[call], jobs)));
        if (!Array.Exists(requests, request => request.Arrives))
            throw NoArrivals(records);
        jobs.Report(requests.Length, run);

        var starts = used.ConvertAll(call => records.Calls[call].StartMinute);
        var minutes = CoveredTime.MinutesOf(starts, records.FileName, run);
        if (minutes == 0)
            throw OneMoment(records);

        var calls = new RecordedCalls(requests, areaCount, minutes);
        var timed = used.Select(call => records.Calls[call]).Where(call => call.IsTimed);
        var replayed = new Replayed(
            records.FileName,
            Days: minutes / Workload.MinutesPerDay,
            VehicleCount: requests.Length,
            NeverArrivedCount: requests.Count(request => !request.Arrives),
            [.. timed.Select(call => call.Minutes)]
        );
        return new(calls, calls.Count / replayed.Days, replayed);
    }

    private static List<int> UsableCalls(Records records, int[] areas, Run run)
    {
        var dated = Enumerable.Range(0, areas.Length).Where(call => !double.IsNaN(records.Calls[call].StartMinute));
        var usable = dated.Where(call => areas[call] != CallAreas.Outside).ToList();
        var vehiclesUsed = usable.Sum(call => records.Calls[call].VehicleCount);
        ReportUnused(records, records.RowCount - vehiclesUsed, run);
        return usable;
    }

    // The work of those rows was done by the same crews, so the simulated ones are less busy than the real.
    private static void ReportUnused(Records records, int rowCount, Run run)
    {
        const double Few = 0.01;
        if (rowCount == 0)
            return;

        var message =
            $"{rowCount:N0} of the {records.RowCount:N0} rows of {records.FileName} are not replayed: they have no "
            + "position or no date, or lie outside the region. The crews were busier than the replay by that much.";
        if (rowCount > Few * records.RowCount)
            run.Warn("calls-not-replayed", message);
        else
            run.Notes.Add(message);
    }

    // Of vehicles sent at one moment, the first to arrive takes the nearest, and those that never did come last.
    private static IEnumerable<Request> RequestsOf(Records records, int number, int area, JobLengths jobs)
    {
        var call = records.Calls[number];
        var vehicles = records.VehiclesOf(call).ToArray();
        foreach (
            var vehicle in vehicles.OrderBy(one => JobLengths.Arrived(one) ? one.MinutesToArrive : double.MaxValue)
        )
        {
            var minute = double.IsNaN(vehicle.StartMinute) ? call.StartMinute : vehicle.StartMinute;
            yield return new(
                minute,
                area,
                jobs.Of(vehicle),
                JobLengths.Arrived(vehicle) ? number : Request.NeverArrived
            );
        }
    }

    // Puts the requests in order of time, and numbers the calls anew as they appear.
    private static Request[] Numbered(IEnumerable<Request> unordered)
    {
        var requests = unordered.OrderBy(request => request.Minute).ToArray();
        var numbers = new Dictionary<int, int>();
        foreach (ref var request in requests.AsSpan())
        {
            if (!request.Arrives)
                continue;
            numbers.TryAdd(request.Call, numbers.Count);
            request = request with { Call = numbers[request.Call] };
        }
        return requests;
    }

    private static BadInputException NoDates(Records records) =>
        new(
            $"A replay needs to know when each call came, and most in {records.FileName} have no date. "
                + "Name the stamp with --incidents-start FIELD, or DATE,TIME where it is in two."
        );

    private static BadInputException OneMoment(Records records) =>
        new(
            $"Every call in {records.FileName} starts at the same moment, so there is nothing to replay. "
                + "Check --incidents-start, and give DATE,TIME where the stamp is in two fields."
        );

    private static BadInputException NoArrivals(Records records) =>
        new(
            $"No call in {records.FileName} has a date, an arrival and a place within the areas, so there is nothing "
                + "to replay. Check --incidents-crs, --incidents-xy and --incidents-where."
        );
}
