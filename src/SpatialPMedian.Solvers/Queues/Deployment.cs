using System.Collections.Concurrent;

namespace SpatialPMedian.Solvers.Queues;

/// <summary>A fleet, ready to simulate. Its stations are the sites that have a vehicle, numbered from 0.</summary>
/// <param name="Sites">Each station's site.</param>
/// <param name="Vehicles">Each station's vehicles.</param>
/// <param name="Orders">For each point, the stations that can reach it, the quickest first.</param>
internal sealed record Deployment(int[] Sites, int[] Vehicles, NearestSites[] Orders)
{
    /// <summary>The most pairs of a point and a station: about a gigabyte.</summary>
    public const long MostPairs = 50_000_000;

    public const int FirstCount = 4;

    /// <summary>
    /// The first few of every order, side by side, since most calls get no further and these stay in the processor's
    /// cache. A short order is filled up with a station numbered one past the last.
    /// </summary>
    public Responder[] Firsts { get; } = FirstsOf(Orders, Sites.Length);

    /// <param name="fleet">The vehicles at each site.</param>
    /// <param name="columns">The times.</param>
    /// <param name="workers">The threads.</param>
    public static Deployment Of(int[] fleet, SiteColumns columns, Workers workers)
    {
        var sites = Fleet.StaffedSites(fleet);
        var times = columns.Of(sites, workers);
        var orders = workers.Map(columns.Table.PointCount, point =>
            NearestSites.Of(Array.ConvertAll(times, column => column[point]), sites.Length)
        );
        return new(sites, Array.ConvertAll(sites, site => fleet[site]), orders);
    }

    private static Responder[] FirstsOf(NearestSites[] orders, int stationCount)
    {
        var firsts = new Responder[orders.Length * FirstCount];
        Array.Fill(firsts, new(stationCount, double.PositiveInfinity));
        for (var point = 0; point < orders.Length; point++)
        {
            var order = orders[point];
            for (var rank = 0; rank < Math.Min(order.Count, FirstCount); rank++)
                firsts[point * FirstCount + rank] = new(order.Sites[rank], order.Times[rank]);
        }
        return firsts;
    }
}

/// <summary>A station, and its time in the table to some point.</summary>
internal readonly record struct Responder(int Station, double TableMinutes);

/// <summary>A fleet is an array with the number of vehicles at each site.</summary>
internal static class Fleet
{
    public static int[] StaffedSites(int[] fleet) =>
        [.. Enumerable.Range(0, fleet.Length).Where(site => fleet[site] > 0)];
}

/// <summary>The times from each site that has had a vehicle to every point, worked out once.</summary>
internal sealed class SiteColumns(TimeTable table)
{
    private readonly ConcurrentDictionary<int, double[]> kept = [];
    private readonly int[] points = [.. Enumerable.Range(0, table.PointCount)];

    public TimeTable Table => table;

    public double[][] Of(int[] sites, Workers workers)
    {
        if ((long)sites.Length * points.Length > Deployment.MostPairs)
            throw TooManyPairs(sites.Length);
        if ((long)kept.Count * points.Length > Deployment.MostPairs)
            kept.Clear();

        return workers.Map(sites.Length, station => kept.GetOrAdd(sites[station], WorkOut));
    }

    /// <summary>One site's times, which are not kept.</summary>
    public double[] WorkOut(int site)
    {
        var times = new double[points.Length];
        table.Column(site, points, times);
        return times;
    }

    private TooLargeException TooManyPairs(int stationCount) =>
        new(
            $"{points.Length:N0} areas and {stationCount:N0} stations make more than the {Deployment.MostPairs:N0} "
                + "pairs that a fleet can be simulated on. Use larger areas, or a part of the region."
        );
}
