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

    /// <summary>New prices. <paramref name="standing"/> ranks the sites; <paramref name="reach"/> is the share by which a price may move.</summary>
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
        var (times, scale) = (
            problem.Times.OnSites(pool),
            Math.ScaleB(1, Math.Min(1000, 48 - Math.ILogB(Math.Max(prices.Sum(), double.Epsilon))))
        );
        var lists = effort.Workers.Map(problem.PointCount, point =>
        {
            var count = perStation + perStation / 2;
            return prices[point] > 0
                ? StreamedBound
                    .Cheaper(problem, times, point, prices[point] * (1 + reach), int.MaxValue, ref count)
                    .Sites
                : new([], []);
        });
        var points = Enumerable.Range(0, lists.Length).Where(point => lists[point].Count > 0).ToArray();
        var rows = Lists.Sized(Array.ConvertAll(points, point => lists[point].Count));
        foreach (var (row, point) in points.Index())
        {
            lists[point].Sites.CopyTo(rows.AllIndexes, rows.Starts[row]);
            for (var rank = 0; rank < lists[point].Count; rank++)
            {
                rows.AllCosts[rows.Starts[row] + rank] = Math.Floor(
                    problem.Weights[point] * problem.Tariff.Of(lists[point].Times[rank]) * scale
                );
            }

            lists[point] = default;
        }

        var start = Array.ConvertAll(points, point => prices[point] * scale);
        var relaxation = new Relaxation(
            new(
                rows,
                Array.ConvertAll(start, price => Math.Ceiling(price * (1 + reach))),
                pool.Length,
                problem.StationCount,
                null,
                (prices.Sum() * scale) - start.Sum()
            ),
            effort.Workers
        );
        for (var row = 0; row < points.Length; row++)
            relaxation.Floors[row] = Math.Floor(start[row] * (1 - reach));
        var ascent = new Ascent<Relaxation>(relaxation, start, start, new(Pace: 0.05, Blend: 0.2));
        for (var steps = 0; steps < Steps && !effort.IsOutOfTime(); steps += 10)
            ascent.Run(10, plan.Value * scale, plan.Value * scale);
        var repaired = (double[])prices.Clone();
        for (var row = 0; row < points.Length; row++)
            repaired[points[row]] = ascent.Prices[row] / scale;
        return repaired;
    }
}
