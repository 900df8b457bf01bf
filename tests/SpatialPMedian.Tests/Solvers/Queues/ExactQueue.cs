namespace SpatialPMedian.Tests.Solvers.Queues;

/// <summary>
/// The hypercube queue, solved exactly. A state is the set of busy vehicles. Where calls wait, the states with a queue
/// hang from the one in which all are busy, as a geometric series. Time is counted in mean job times.
/// </summary>
internal sealed class ExactQueue
{
    private readonly City city;
    private readonly int[] siteOf;
    private readonly int[][] orders;

    // The chance of each state. The last, in which all are busy, includes those with a queue.
    private readonly double[] chances;

    public ExactQueue(City city, int[] fleet)
    {
        this.city = city;
        siteOf = [.. fleet.SelectMany((vehicles, site) => Enumerable.Repeat(site, vehicles))];
        orders = Array.ConvertAll(city.Minutes, row => Vehicles.OrderBy(vehicle => row[siteOf[vehicle]]).ToArray());

        chances = SolveBalance();
        if (city.CallsWait)
            chances[^1] /= 1 - Load / siteOf.Length;
        var total = chances.Sum();
        chances = Array.ConvertAll(chances, chance => chance / total);

        Trips = [.. Enumerable.Range(0, city.Loads.Length).SelectMany(TripsTo)];
    }

    public double AllBusy => chances[^1];

    public double MeanMinutes =>
        Trips.Sum(trip => trip.Share * (trip.Minutes + (trip.Waits ? WaitMinutes : 0))) / Answered;

    public double OnTime => ShareWithin(city.TargetMinutes);

    public double NotNearest => 1 - Trips.Where(trip => trip.IsNearest).Sum(trip => trip.Share);

    public double Answered => Trips.Sum(trip => trip.Share);

    private List<Trip> Trips { get; }

    private IEnumerable<int> Vehicles => Enumerable.Range(0, siteOf.Length);

    private double Load => city.Loads.Sum();

    // Of a call that waits. The wait is exponential.
    private double WaitMinutes => City.JobMinutes / (siteOf.Length - Load);

    /// <summary>Of all calls.</summary>
    public double ShareWithin(double minutes) =>
        Trips
            .Where(trip => trip.Minutes <= minutes)
            .Sum(trip => trip.Share * (trip.Waits ? 1 - Math.Exp((trip.Minutes - minutes) / WaitMinutes) : 1));

    public double BusyAt(int site) =>
        Vehicles
            .Where(vehicle => siteOf[vehicle] == site)
            .Select(vehicle => chances.Where((_, state) => IsBusy(state, vehicle)).Sum())
            .DefaultIfEmpty()
            .Average();

    public double CallsAt(int site) => Trips.Where(trip => trip.Site == site).Sum(trip => trip.Share);

    private static bool IsBusy(int state, int vehicle) => (state >> vehicle & 1) == 1;

    private int SentTo(int point, int state) => Array.Find(orders[point], vehicle => !IsBusy(state, vehicle));

    private IEnumerable<Trip> TripsTo(int point)
    {
        var row = city.Minutes[point];
        var share = city.Loads[point] / Load;
        var sent = new double[siteOf.Length];
        for (var state = 0; state < chances.Length - 1; state++)
            sent[SentTo(point, state)] += chances[state];

        foreach (var vehicle in Vehicles)
        {
            var site = siteOf[vehicle];
            var isNearest = row[site] == row[siteOf[orders[point][0]]];
            yield return new(site, row[site], share * sent[vehicle], Waits: false, isNearest);
            if (city.CallsWait)
                yield return new(site, row[site], share * AllBusy / siteOf.Length, Waits: true, isNearest);
        }
    }

    // Gauss-Seidel on "what flows into a state flows out of it".
    private double[] SolveBalance()
    {
        var count = 1 << siteOf.Length;
        var sending = new double[count, siteOf.Length];
        for (var state = 0; state < count - 1; state++)
        {
            for (var point = 0; point < city.Loads.Length; point++)
                sending[state, SentTo(point, state)] += city.Loads[point];
        }

        var load = Load;
        var solution = Enumerable.Repeat(1.0 / count, count).ToArray();
        for (var change = 1.0; change > 1e-11; )
        {
            change = 0;
            for (var state = 0; state < count; state++)
            {
                var inflow = 0.0;
                for (var vehicle = 0; vehicle < siteOf.Length; vehicle++)
                {
                    var other = state ^ (1 << vehicle);
                    inflow += solution[other] * (IsBusy(state, vehicle) ? sending[other, vehicle] : 1);
                }

                var chance = inflow / (int.PopCount(state) + (state == count - 1 ? 0 : load));
                change += Math.Abs(chance - solution[state]);
                solution[state] = chance;
            }
        }
        return solution;
    }

    private sealed record Trip(int Site, double Minutes, double Share, bool Waits, bool IsNearest);
}
