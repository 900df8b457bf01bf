using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// Raises a streamed bound. Only the sites that earn most hold it down, so the ascent runs on a pool of those, with
/// each price kept close to where it was so that the sites left out can't overtake them by much.
/// </summary>
internal static class PriceRepair
{
    private const long PoolEntries = 16_000_000;
    private const int Steps = 200;

    /// <summary>
    /// New prices. <paramref name="standing"/> ranks the sites; <paramref name="reach"/> is the share by which a price
    /// may move.
    /// </summary>
    public static double[] Step(
        Problem problem,
        Solution plan,
        double[] prices,
        double[] standing,
        double reach,
        Effort effort
    )
    {
        var perStation = (int)Math.Clamp(PoolEntries / problem.PointCount, 20, 200);
        var pool = Samples.BestAround(problem, plan.Stations, perStation, standing, effort.Workers);
        var lists = ListsInReach(problem, problem.Times.OnSites(pool), prices, reach, perStation, effort.Workers);
        var points = Enumerable.Range(0, lists.Length).Where(point => lists[point].Count > 0).ToArray();

        var scale = Ticks.PerUnit(Math.Max(prices.Sum(), double.Epsilon), bits: 48);
        var start = Array.ConvertAll(points, point => prices[point] * scale);
        var caps = Array.ConvertAll(start, price => Math.Ceiling(price * (1 + reach)));
        var offset = prices.Sum() * scale - start.Sum();
        var rows = InTicks(problem, lists, points, scale);
        var kernel = new Kernel(rows, caps, pool.Length, problem.StationCount, quota: null, offset);

        var relaxation = new Relaxation(kernel, effort.Workers);
        for (var row = 0; row < points.Length; row++)
            relaxation.Floors[row] = Math.Floor(start[row] * (1 - reach));
        var ascent = new Ascent<Relaxation>(relaxation, start, scales: start, new(Pace: 0.05, Blend: 0.2));
        for (var steps = 0; steps < Steps && !effort.IsOutOfTime(); steps += 10)
            ascent.Run(10, plan.Value * scale, plan.Value * scale);

        var repaired = (double[])prices.Clone();
        for (var row = 0; row < points.Length; row++)
            repaired[points[row]] = ascent.Prices[row] / scale;
        return repaired;
    }

    // Each point's sites in the pool that cost less than the most that its price may rise to.
    private static NearestSites[] ListsInReach(
        Problem problem,
        TimeTable pool,
        double[] prices,
        double reach,
        int perStation,
        Workers workers
    )
    {
        return workers.Map(problem.PointCount, ListOf);

        NearestSites ListOf(int point)
        {
            if (prices[point] <= 0)
                return new([], []);

            var guess = perStation + perStation / 2;
            return StreamedBound.Cheaper(problem, pool, point, prices[point] * (1 + reach), int.MaxValue, guess).Sites;
        }
    }

    // Lets go of each list once it is copied, since the two together would be the peak of memory.
    private static Lists InTicks(Problem problem, NearestSites[] lists, int[] points, double scale)
    {
        var rows = Lists.Sized(Array.ConvertAll(points, point => lists[point].Count));
        foreach (var (row, point) in points.Index())
        {
            var (sites, times) = lists[point];
            var start = rows.Starts[row];
            sites.CopyTo(rows.AllIndexes, start);
            for (var rank = 0; rank < times.Length; rank++)
            {
                var cost = problem.Weights[point] * problem.Tariff.Of(times[rank]);
                rows.AllCosts[start + rank] = Math.Floor(cost * scale);
            }
            lists[point] = default;
        }
        return rows;
    }
}
