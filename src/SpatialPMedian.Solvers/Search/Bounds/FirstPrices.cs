namespace SpatialPMedian.Solvers.Search;

/// <summary>
/// Where an ascent starts. A price ends up between the costs of a point's nearest and second-nearest station in a
/// good plan, so that spread sets both its start and how far it moves in a step.
/// </summary>
internal sealed record FirstPrices(double[] Prices, double[] Scales)
{
    public static FirstPrices Of(Placement placement)
    {
        var kernel = placement.Kernel;
        var prices = new double[kernel.PointCount];
        var scales = new double[kernel.PointCount];
        var typical = (placement.Value - kernel.Offset + 1) / Math.Max(1, kernel.PointCount);
        for (var point = 0; point < kernel.PointCount; point++)
        {
            var costs = kernel.Rows.Costs(point);
            var cover = placement.CoverOf(point);

            // A cap far above the list is a penalty for having no route, and no guide.
            var isPenalty = cover.Second < 0 && cover.SecondTime > 4 * costs[^1] && costs[^1] > 0;
            var second = isPenalty ? 2 * costs[^1] : cover.SecondTime;
            prices[point] = cover.FirstTime + 0.3 * Math.Max(0, second - cover.FirstTime);

            // Where every listed site costs the same, as in coverage, only the cap tells how high a price may go.
            var isFlat = costs[0] == costs[^1] && costs.Length > 1;
            var spread = (isFlat ? kernel.Caps[point] : second) - costs[0];
            scales[point] = Math.Max(spread / typical, 1e-3);
        }
        return new(prices, scales);
    }
}
