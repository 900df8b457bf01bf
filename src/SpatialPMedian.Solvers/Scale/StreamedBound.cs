namespace SpatialPMedian.Solvers.Scale;

/// <summary>The Lagrangian bound over every site of a problem, from one pass that keeps no point's list.</summary>
internal static class StreamedBound
{
    /// <summary>Fixed, so that sums are made in the same order on any number of threads.</summary>
    private const int Shares = 16;

    /// <summary>The most list entries to go through. Prices are lowered to fit, which loosens the bound but keeps it true.</summary>
    private const long MostEntries = 4_000_000_000;

    public static (double Bound, double[] Earnings) At(Problem problem, double[] prices, Effort effort)
    {
        var points = problem.Inhabited();
        var longest = (int)Math.Clamp(MostEntries / Math.Max(1, points.Length), 1, problem.SiteCount);
        var shares = effort.Workers.Map(Shares, share =>
        {
            var (earnings, paid, guess) = (new double[problem.SiteCount], 0.0, 16);
            // A point that is passed over pays nothing, so stopping early leaves a bound too.
            for (
                var k = (int)((long)points.Length * share / Shares);
                k < (long)points.Length * (share + 1) / Shares && !effort.IsOutOfTime();
                k++
            )
            {
                paid += Pay(problem, points[k], prices[points[k]], longest, earnings, ref guess);
            }

            return (Earnings: earnings, Paid: paid);
        });
        var all = new double[problem.SiteCount];
        Array.ForEach(shares, share => Vectors.Add(all, share.Earnings));
        var total = shares.Sum(share => share.Paid);
        var earned = problem
            .Required.Concat(Ranking.Descending(all).Except(problem.Required))
            .Take(problem.StationCount)
            .Sum(site => all[site]);
        // The most that rounding can have added: one part in 2^52 for each addition.
        return (
            Math.Max(
                0,
                total - earned - (total + earned) * (points.Length + problem.StationCount + 32.0) * Math.ScaleB(1, -52)
            ),
            all
        );
    }

    /// <summary>A point's sites that cost less than a price, and the price, lowered if there would be more than <paramref name="longest"/>.</summary>
    public static (NearestSites Sites, double Price) Cheaper(
        Problem problem,
        TimeTable times,
        int point,
        double price,
        int longest,
        ref int guess
    )
    {
        var (weight, tariff) = (problem.Weights[point], problem.Tariff);
        (price, longest) = (Math.Min(price, weight * tariff.Unserved), Math.Min(longest, times.SiteCount));
        for (var count = Math.Min(longest, guess); ; count = Math.Min(longest, 2 * count))
        {
            var near = times.Nearest(point, count);
            if (near.Count == count && weight * tariff.Of(near.Times[^1]) is var last && last < price)
            {
                if (count < longest)
                    continue;
                price = last;
            }
            var cheaper = near.Count;
            while (cheaper > 0 && weight * tariff.Of(near.Times[cheaper - 1]) >= price)
                cheaper--;
            // Points that follow each other are usually neighbours.
            guess = cheaper + cheaper / 5 + 8;
            return (new(near.Sites[..cheaper], near.Times[..cheaper]), price);
        }
    }

    private static double Pay(Problem problem, int point, double price, int longest, double[] earnings, ref int guess)
    {
        (var near, price) = Cheaper(problem, problem.Times, point, price, longest, ref guess);
        for (var rank = 0; rank < near.Count; rank++)
            earnings[near.Sites[rank]] += price - problem.Weights[point] * problem.Tariff.Of(near.Times[rank]);
        return price;
    }
}
