using SpatialPMedian.Incidents;

namespace SpatialPMedian.Response.Fitting;

/// <summary>
/// A fit to half of the calls, to be judged on the other half: the later one where there are dates, since a calibration
/// is used to foretell, and otherwise every second call.
/// </summary>
internal sealed class Holdout
{
    private readonly Records records;
    private readonly TimedCall[] fitted;
    private readonly TimedCall[] held;
    private readonly TimedCall[] all;
    private readonly Fit fit;

    /// <param name="trips">In order of distance, with no wild ones.</param>
    /// <param name="records">The records that they are of.</param>
    public Holdout(TimedCall[] trips, Records records)
    {
        this.records = records;
        all = trips;
        var isHeld = new bool[records.Calls.Length];
        var inOrder = Array.ConvertAll(trips, trip => trip.Call);
        Array.Sort(inOrder);
        for (var rank = 0; rank < inOrder.Length; rank++)
            isHeld[inOrder[rank]] = records.HasDates ? rank >= inOrder.Length / 2 : rank % 2 == 1;

        fitted = Array.FindAll(trips, trip => !isHeld[trip.Call]);
        held = Array.FindAll(trips, trip => isHeld[trip.Call]);
        fit = Fit.Of(fitted, records.StepMinutes);
    }

    /// <summary>The calls that were not fitted, in order of distance.</summary>
    public IReadOnlyList<TimedCall> Held => held;

    /// <summary>By how much the curve misses a held call, on average.</summary>
    public double ErrorMinutes => held.Average(trip => Math.Abs(trip.Recorded - Foretell(trip)));

    public double Foretell(TimedCall trip) => fit.Curve.Expected(trip.Modelled);

    public Check Check(double targetMinutes)
    {
        var firstHeld = records.Calls[held.Min(trip => trip.Call)].StartMinute;
        var constant = fitted.Average(trip => trip.Recorded);
        var missedByCurve = held.Sum(trip => Math.Pow(trip.Recorded - Foretell(trip), 2));
        var missedByConstant = held.Sum(trip => Math.Pow(trip.Recorded - constant, 2));
        var thirds = ByDistance(3, targetMinutes);
        return new()
        {
            TargetMinutes = targetMinutes,
            FittedCalls = fitted.Length,
            CheckedFrom = double.IsNaN(firstHeld) || !records.HasDates ? null : Records.DateOf(firstHeld),
            ExplainedPercent = missedByConstant > 0 ? Round(100 * (1 - missedByCurve / missedByConstant)) : 0,
            All = ByDistance(1, targetMinutes)[0],
            NearestThird = thirds[0],
            MiddleThird = thirds[1],
            FarthestThird = thirds[2],
            RankCorrelation = Round(RankCorrelation(all)),
        };
    }

    /// <summary>The held calls in so many equal bands, from the nearest to the farthest.</summary>
    public Comparison[] ByDistance(int bands, double targetMinutes)
    {
        var constantMinutes = fitted.Average(trip => trip.Recorded);
        var constantChance = fitted.Average(trip => RecordedWithin(trip, targetMinutes));
        return [.. Enumerable.Range(0, bands).Select(band => Compare(TimedCall.Part(held, band, bands).ToArray()))];

        Comparison Compare(TimedCall[] trips) =>
            new(
                trips.Length,
                Recorded: Forecast(trips, trip => trip.Recorded, trip => RecordedWithin(trip, targetMinutes)),
                Calibrated: Forecast(trips, Foretell, trip => fit.Scatter.ChanceWithin(Foretell(trip), targetMinutes)),
                Constant: Forecast(trips, _ => constantMinutes, _ => constantChance),
                Uncalibrated: Forecast(trips, trip => trip.Modelled, trip => trip.Modelled <= targetMinutes ? 1 : 0)
            );
    }

    // Ties are ranked in an order that has nothing to do with the other variable.
    private static double RankCorrelation(TimedCall[] byDistance)
    {
        var distanceRanks = Enumerable.Range(0, byDistance.Length).ToArray();
        var times = Array.ConvertAll(byDistance, call => (call.Recorded, call.Call));
        Array.Sort(times, distanceRanks);

        double count = byDistance.Length;
        var squares = distanceRanks.Select((rank, timeRank) => Math.Pow(rank - timeRank, 2)).Sum();
        return 1 - 6 * squares / (count * (count * count - 1));
    }

    private static double Round(double value) => Math.Round(value, 3);

    private static Forecast Forecast(
        TimedCall[] trips,
        Func<TimedCall, double> minutes,
        Func<TimedCall, double> chanceWithin
    ) =>
        new(
            MeanMinutes: Round(trips.Average(minutes)),
            WithinTargetPercent: Round(100 * trips.Average(chanceWithin)),
            ErrorMinutes: Round(trips.Average(trip => Math.Abs(trip.Recorded - minutes(trip))))
        );

    // A recorded 8 in whole minutes stands for 7.5 to 8.5, so half of such calls meet a target of 8.
    private double RecordedWithin(TimedCall trip, double targetMinutes)
    {
        if (records.StepMinutes > 0)
            return Math.Clamp((targetMinutes - trip.Recorded) / records.StepMinutes + 0.5, 0, 1);
        return trip.Recorded <= targetMinutes ? 1 : 0;
    }
}
