namespace SpatialPMedian.Response.Fitting;

/// <summary>
/// Sets aside the calls that would bend the curve, judged against a curve through medians, which they can't bend.
/// </summary>
/// <param name="Kept">In order of distance.</param>
/// <param name="MisplacedCount">Calls far beyond the others, yet reached quickly: the position is wrong.</param>
/// <param name="WildCount">Calls too slow to belong with the others: a stamp is wrong.</param>
internal sealed record Screening(TimedCall[] Kept, int MisplacedCount, int WildCount)
{
    private const int Bands = 10;

    /// <param name="trips">At least some dozens.</param>
    /// <param name="longestMinutes">The longest recorded time that the reader let through.</param>
    public static Screening Of(TimedCall[] trips, double longestMinutes)
    {
        var placed = WithoutMisplaced(TimedCall.ByDistance(trips));
        var kept = SlowTail.WithoutWild(placed, ThroughMedians(placed), longestMinutes);
        return new(kept, trips.Length - placed.Length, placed.Length - kept.Length);
    }

    private static TimedCall[] WithoutMisplaced(TimedCall[] trips)
    {
        var core = trips.AsSpan(0, trips.Length * 9 / 10);
        var farMinutes = 2 * core[^1].Modelled;
        var usual = ThroughMedians(core);

        bool IsTooQuick(TimedCall trip) =>
            trip.Recorded < usual(trip.Modelled) / 2 || trip.Recorded < trip.Modelled / 4;
        return Array.FindAll(trips, trip => trip.Modelled <= farMinutes || !IsTooQuick(trip));
    }

    private static Func<double, double> ThroughMedians(ReadOnlySpan<TimedCall> trips)
    {
        var medians = new TimedCall[Bands];
        for (var index = 0; index < Bands; index++)
        {
            var band = TimedCall.Part(trips, index, Bands);
            medians[index] = band[band.Length / 2] with { Recorded = Quantiles.Median(band, trip => trip.Recorded) };
        }
        return CurveFit.PlainThrough(medians);
    }
}
