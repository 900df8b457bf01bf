namespace SpatialPMedian.Solvers.Problems;

/// <summary>A demand point's nearest and second-nearest stations: -1, at an infinite time, where there is none.</summary>
internal readonly record struct Cover(int First, double FirstTime, int Second, double SecondTime)
{
    public static Cover None => new(-1, double.PositiveInfinity, -1, double.PositiveInfinity);

    public Cover With(int station, double time) =>
        time < FirstTime || (time == FirstTime && station < First) ? new(station, time, First, FirstTime)
        : time < SecondTime || (time == SecondTime && station < Second) ? new(First, FirstTime, station, time)
        : this;
}
