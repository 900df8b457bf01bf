using SpatialPMedian.Settings;

namespace SpatialPMedian.Planning.Review;

/// <summary>
/// What some trips come to. Tolls add up over areas, so the toll of a changed plan is the plan's own, plus the
/// difference for each area that the change touches.
/// </summary>
/// <param name="Minutes">The sum of demand x minutes, over the areas that are reached.</param>
/// <param name="Missed">The demand that is not reached within its target.</param>
/// <param name="CutOff">The number of areas with no route.</param>
/// <param name="Barred">The number of areas past a hard limit, those with no route included.</param>
internal readonly record struct Toll(double Minutes, double Missed, int CutOff, int Barred)
{
    public static Toll operator +(Toll one, Toll other) =>
        new(
            one.Minutes + other.Minutes,
            one.Missed + other.Missed,
            one.CutOff + other.CutOff,
            one.Barred + other.Barred
        );

    public static Toll operator -(Toll one, Toll other) =>
        new(
            one.Minutes - other.Minutes,
            one.Missed - other.Missed,
            one.CutOff - other.CutOff,
            one.Barred - other.Barred
        );
}

/// <summary>Works out tolls, and judges them by the aim.</summary>
internal sealed class Tolls(Study study, AimSettings aim)
{
    private readonly double[] demands = study.Demands;
    private readonly double totalDemand = study.Region.TotalDemand;
    private readonly Targets targets = study.Targets;

    /// <summary>Null unless an area with no time is merely late.</summary>
    private readonly double? lateMinutes = CutOff.ForgivesAbsent(aim, study) ? CutOff.LateMinutes(study) : null;

    public Toll Of(int area, double minutes)
    {
        var demand = demands[area];
        if (!double.IsFinite(minutes))
            return lateMinutes is { } late ? new(demand * late, demand, 1, 0) : new(0, demand, 1, 1);

        var missed = demand * (1 - targets.ChanceWithin(area, minutes));
        var isBarred = minutes > aim.LimitMinutes(targets.Minutes[area]);
        return new(demand * minutes, missed, 0, isBarred ? 1 : 0);
    }

    public Toll Sum(int[] areas, Func<int, double> minutes) =>
        areas.Aggregate(default(Toll), (sum, area) => sum + Of(area, minutes(area)));

    public Figures Figures(Toll toll)
    {
        double? mean = toll.CutOff > 0 ? null : Math.Max(0, toll.Minutes) / totalDemand;
        return new(mean, 100 * Math.Clamp(1 - toll.Missed / totalDemand, 0, 1));
    }

    /// <summary>Whether a plan with this toll keeps to the limits, and reaches any share that is asked for.</summary>
    public bool IsAllowed(Toll toll) =>
        toll.Barred == 0 && (!aim.NeedsShare || toll.Missed <= aim.MostMissed(totalDemand));

    /// <summary>The lower, the better: by the aim, and among equals by the mean time.</summary>
    public Standing Standing(Toll toll, double worstMinutes)
    {
        // Sums in different orders differ in their last digits, which must not decide between equals.
        var missedShare = Math.Round(toll.Missed / totalDemand, 12);
        var onAim = aim.Objective switch
        {
            Objective.Median => 0,
            Objective.Center => worstMinutes,
            _ => missedShare,
        };
        var cutOff = lateMinutes is null ? toll.CutOff : 0;
        return new(cutOff, onAim, Math.Round(toll.Minutes / totalDemand, 10));
    }

    /// <summary>
    /// The value of the objective. Moving a station leaves their number as it is, which 1 stands for.
    /// </summary>
    public double Value(Toll toll, double worstMinutes) =>
        aim.Objective switch
        {
            Objective.Median => toll.Minutes,
            Objective.Coverage => totalDemand - toll.Missed,
            Objective.Center => worstMinutes,
            _ => 1,
        };

    /// <summary>
    /// How much worse a value is than the plan's, as a percentage of that. Null where that is 0, and it is not.
    /// </summary>
    public double? WorsePercent(double value, double planValue)
    {
        var loss = aim.Objective == Objective.Coverage ? planValue - value : value - planValue;
        if (Math.Abs(loss) <= 1e-12 * planValue)
            return 0;
        return planValue > 0 ? 100 * loss / planValue : null;
    }
}

/// <summary>Orders sets of stations: first by the areas cut off, then by the aim, then by the mean time.</summary>
internal readonly record struct Standing(int CutOff, double OnAim, double MeanMinutes) : IComparable<Standing>
{
    public int CompareTo(Standing other)
    {
        if (CutOff != other.CutOff)
            return CutOff.CompareTo(other.CutOff);
        return OnAim != other.OnAim ? OnAim.CompareTo(other.OnAim) : MeanMinutes.CompareTo(other.MeanMinutes);
    }
}
