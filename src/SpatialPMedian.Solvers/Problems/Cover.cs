namespace SpatialPMedian.Solvers.Problems;

/// <summary>
/// A demand point's nearest and second-nearest stations: -1, at an infinite time, where there is none.
/// </summary>
internal readonly record struct Cover(int First, double FirstTime, int Second, double SecondTime)
{
    public static Cover None => new(-1, double.PositiveInfinity, -1, double.PositiveInfinity);

    /// <summary>The cover once one more station is open. Ties go to the lower number.</summary>
    public Cover With(int station, double time)
    {
        if (time < FirstTime || (time == FirstTime && station < First))
            return new(station, time, First, FirstTime);
        if (time < SecondTime || (time == SecondTime && station < Second))
            return new(First, FirstTime, station, time);
        return this;
    }
}
