namespace SpatialPMedian.Response.Fitting;

/// <summary>
/// Tells wild times from slow responses. No fixed multiple of the usual time can: in real records the calls that take
/// over four times as long are up to an eighth of the mean, and a service's own figures count them. But real slow calls
/// thin out steadily, as a power law in the ratio of recorded to usual minutes, while a wrong stamp falls anywhere up
/// to the longest time believed. So the slowest fifth of the calls is fitted as a mixture of the two, by expectation
/// and maximisation. Only if that fits clearly better than the power law alone are the calls that are likelier wild
/// left out.
/// </summary>
internal static class SlowTail
{
    private const double TailShare = 0.2;
    private const int Rounds = 60;

    /// <summary>
    /// The gain in log-likelihood that the mixture must show. Chance gives it about once in 400 times.
    /// </summary>
    private const double ClearGain = 4;

    /// <summary>However tight the records are, no call within this multiple of the usual time is wild.</summary>
    private const double LeastWildRatio = 2;

    /// <param name="trips">In any order, which is kept.</param>
    /// <param name="usual">The median recorded minutes for modelled ones.</param>
    /// <param name="longestMinutes">The longest recorded time that was believed.</param>
    public static TimedCall[] WithoutWild(TimedCall[] trips, Func<double, double> usual, double longestMinutes)
    {
        // Next to a station the curve may come near zero, where any time is a great multiple of it.
        var leastUsual = Quantiles.Median(trips, trip => trip.Recorded) / 4;
        double RatioOf(TimedCall trip) => trip.Recorded / Math.Max(leastUsual, usual(trip.Modelled));

        var startRatio = Quantiles.OfSorted(Quantiles.Sorted(trips, RatioOf), 1 - TailShare);
        Slow SlowOf(TimedCall trip) => Slow.Of(RatioOf(trip) / startRatio, longestMinutes / trip.Recorded);

        var tail = trips.Where(trip => RatioOf(trip) > startRatio * (1 + 1e-9)).Select(SlowOf).ToArray();
        if (tail.Length == 0)
            return trips;

        var mixture = BestMixture(tail);
        if (!(LogLikelihood(tail, mixture) - BestWithoutWild(tail) > ClearGain))
            return trips;

        var leastRatio = Math.Max(LeastWildRatio, startRatio);
        return Array.FindAll(trips, trip => RatioOf(trip) <= leastRatio || mixture.ChanceWild(SlowOf(trip)) <= 0.5);
    }

    private static Mixture BestMixture(Slow[] tail)
    {
        var excesses = tail.Select(slow => slow.Excess).Order().ToArray();
        var mixture = new Mixture(Rate: Math.Log(2) / Quantiles.OfSorted(excesses, 0.5), WildShare: 0.1);
        for (var round = 0; round < Rounds; round++)
        {
            var realCount = 0.0;
            var realExcess = 0.0;
            foreach (var slow in tail)
            {
                var chanceReal = 1 - mixture.ChanceWild(slow);
                realCount += chanceReal;
                realExcess += chanceReal * slow.Excess;
            }
            mixture = new(Rate: realCount / realExcess, WildShare: 1 - realCount / tail.Length);
        }
        return mixture;
    }

    // The mean excess gives the best rate but for the cut at the longest time, which can only lower it.
    private static double BestWithoutWild(Slow[] tail)
    {
        var uncut = 1 / tail.Average(slow => slow.Excess);
        return Enumerable.Range(0, 20).Max(step => LogLikelihood(tail, new(uncut * (1 - step / 20.0), WildShare: 0)));
    }

    private static double LogLikelihood(Slow[] tail, Mixture mixture) =>
        tail.Sum(slow =>
        {
            var uncutShare = 1 - Math.Exp(-mixture.Rate * slow.MostExcess);
            return Math.Log(mixture.Real(slow) / uncutShare + mixture.Wild(slow));
        });

    /// <summary>A call in the tail.</summary>
    /// <param name="Excess">The logarithm of its ratio over the ratio at which the tail starts.</param>
    /// <param name="MostExcess">The same, had it taken the longest time believed.</param>
    /// <param name="WildDensity">The density of that excess among times that are spread evenly.</param>
    private readonly record struct Slow(double Excess, double MostExcess, double WildDensity)
    {
        public static Slow Of(double overStart, double room) =>
            new(Math.Log(overStart), Math.Log(overStart * room), overStart / (overStart * room - 1));
    }

    /// <param name="Rate">The power law's exponent.</param>
    /// <param name="WildShare">The share of the tail that is wild.</param>
    private readonly record struct Mixture(double Rate, double WildShare)
    {
        public double Real(Slow slow) => (1 - WildShare) * Rate * Math.Exp(-Rate * slow.Excess);

        public double Wild(Slow slow) => WildShare * slow.WildDensity;

        public double ChanceWild(Slow slow) => Wild(slow) / (Wild(slow) + Real(slow) + double.Epsilon);
    }
}
