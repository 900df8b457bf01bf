namespace SpatialPMedian.Solvers.Scale;

/// <summary>The Lagrangian bound over every site of a problem, from one pass that keeps no point's list.</summary>
internal static class StreamedBound
{
    /// <summary>Fixed, so that sums are made in the same order on any number of threads.</summary>
    private const int Shares = 16;

    /// <summary>
    /// The most list entries to go through. Prices are lowered to fit, which loosens the bound but keeps it true.
    /// </summary>
    private const long MostEntries = 4_000_000_000;

    public static Result At(Problem problem, double[] prices, Effort effort)
    {
        var points = problem.Inhabited();
        var longest = (int)Math.Clamp(MostEntries / Math.Max(1, points.Length), 1, problem.SiteCount);
        int FirstOf(int share) => (int)((long)points.Length * share / Shares);
        var shares = effort.Workers.Map(Shares, share =>
            Collect(problem, points[FirstOf(share)..FirstOf(share + 1)], prices, longest, effort)
        );

        var earnings = new double[problem.SiteCount];
        foreach (var share in shares)
            Vectors.Add(earnings, share.Earnings);
        var paid = shares.Sum(share => share.Paid);
        var earned = MostEarned(problem, earnings);

        // The most that rounding can have added: one part in 2^52 for each addition.
        var rounding = (paid + earned) * (points.Length + problem.StationCount + 32.0) * Math.ScaleB(1, -52);
        return new(Math.Max(0, paid - earned - rounding), earnings);
    }

    /// <summary>The most that the stations of any plan earn together.</summary>
    public static double MostEarned(Problem problem, double[] earnings)
    {
        var order = problem.Required.Union(Ranking.Descending(earnings));
        var allowed = problem.Quota?.Admit(order) ?? order;
        return allowed.Take(problem.StationCount).Sum(site => earnings[site]);
    }

    /// <summary>
    /// A point's sites that cost less than a price, found by asking for <paramref name="guess"/> of them and then for
    /// more. The price is lowered if there would be more than <paramref name="longest"/>.
    /// </summary>
    public static Offer Cheaper(Problem problem, TimeTable times, int point, double price, int longest, int guess)
    {
        var weight = problem.Weights[point];
        var tariff = problem.Tariff;
        price = Math.Min(price, weight * tariff.Unserved);
        longest = Math.Min(longest, times.SiteCount);
        for (var count = Math.Min(longest, guess); ; count = Math.Min(longest, 2 * count))
        {
            var near = times.Nearest(point, count);
            var mayHaveMore = near.Count == count && weight * tariff.Of(near.Times[^1]) < price;
            if (mayHaveMore && count < longest)
                continue;
            if (mayHaveMore)
                price = weight * tariff.Of(near.Times[^1]);

            var cheaper = near.Count;
            while (cheaper > 0 && weight * tariff.Of(near.Times[cheaper - 1]) >= price)
                cheaper--;
            return new(new(near.Sites[..cheaper], near.Times[..cheaper]), price);
        }
    }

    private static Takings Collect(Problem problem, int[] points, double[] prices, int longest, Effort effort)
    {
        var earnings = new double[problem.SiteCount];
        var paid = 0.0;
        var guess = 16;
        foreach (var point in points)
        {
            // A point that is passed over pays nothing, so stopping early leaves a bound too.
            if (effort.IsOutOfTime())
                break;

            var offer = Cheaper(problem, problem.Times, point, prices[point], longest, guess);
            Pay(offer, problem.Weights[point], problem.Tariff, earnings);
            paid += offer.Price;

            // Points that follow each other are usually neighbours.
            guess = offer.Sites.Count + offer.Sites.Count / 5 + 8;
        }
        return new(paid, earnings);
    }

    private static void Pay(Offer offer, double weight, Tariff tariff, double[] earnings)
    {
        var (sites, times) = offer.Sites;
        for (var rank = 0; rank < sites.Length; rank++)
            earnings[sites[rank]] += offer.Price - weight * tariff.Of(times[rank]);
    }

    /// <summary>The bound, and what each site earns at those prices.</summary>
    public sealed record Result(double Bound, double[] Earnings);

    /// <summary>A point's price, and the sites that earn something from it.</summary>
    public readonly record struct Offer(NearestSites Sites, double Price);

    /// <summary>What some of the points pay, and what each site earns from them.</summary>
    public sealed record Takings(double Paid, double[] Earnings);
}
