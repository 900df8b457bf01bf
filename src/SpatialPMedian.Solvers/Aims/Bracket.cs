namespace SpatialPMedian.Solvers.Aims;

/// <summary>
/// Halves the range between a value that is proved necessary and one that has been reached. A budgeted search may
/// decide neither way at some values; the ranges on both sides of those are then halved in turn.
/// </summary>
/// <param name="lower">No plan does better.</param>
/// <param name="upper">Some plan does this well.</param>
/// <param name="resolution">
/// How closely to approach the undecided values, as a share of them; 0 for whole numbers.
/// </param>
internal sealed class Bracket(double lower, double upper, double resolution)
{
    private readonly List<double> undecided = [];

    public double Lower { get; private set; } = lower;

    public double Upper { get; private set; } = upper;

    /// <summary>The value to try next, from Lower and below Upper, or null when there is no more to learn.</summary>
    public double? Next()
    {
        undecided.RemoveAll(value => value < Lower || value >= Upper);
        if (undecided.Count == 0)
            return Lower < Upper ? Middle(Lower, Upper) : null;

        var step = resolution > 0 ? resolution * Upper : 1;
        if (Upper - undecided.Max() > step)
            return Middle(undecided.Max(), Upper);
        if (undecided.Min() - Lower >= step)
            return Middle(Lower, undecided.Min());
        return null;
    }

    /// <summary>True once the ends are within this share of the upper one.</summary>
    public bool IsWithin(double gap) => Upper - Lower <= gap * Upper;

    public void Reached(double value) => Upper = value;

    public void RuledOut(double leastLeft) => Lower = Math.Min(Upper, leastLeft);

    public void Undecided(double value) => undecided.Add(value);

    private double Middle(double from, double to) =>
        resolution > 0 ? Math.Min((from + to) / 2, Math.BitDecrement(to)) : Math.Floor((from + to) / 2);
}
