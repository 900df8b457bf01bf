namespace SpatialPMedian.Solvers.Aims;

/// <summary>
/// Narrows the range between a value that is proved necessary and one that has been reached. A budgeted search may
/// decide neither way at some values, and those tries are the dear ones. So brief searches halve the range, and on both
/// sides of any that are undecided. Full ones then creep in from each end, as far as the first that is undecided.
/// </summary>
/// <param name="lower">No plan does better.</param>
/// <param name="upper">Some plan does this well.</param>
/// <param name="isWhole">True where the values are counts.</param>
/// <param name="effort">Whether the searches are brief, and the gap at which to stop.</param>
internal sealed class Bracket(double lower, double upper, bool isWhole, Effort effort)
{
    private readonly List<double> undecided = [];

    public double Lower { get; private set; } = lower;

    public double Upper { get; private set; } = upper;

    // How closely to approach the undecided values.
    private double Step
    {
        get
        {
            var step = (effort.IsBrief ? 0.015 : 0.005) * Upper;
            return isWhole ? Math.Max(1, Math.Floor(step)) : step;
        }
    }

    /// <summary>The value to try next, from Lower and below Upper, or null when there is no more to learn.</summary>
    public double? Next()
    {
        if (Upper - Lower <= effort.Gap * Upper)
            return null;

        undecided.RemoveAll(value => value < Lower || value >= Upper);
        if (undecided.Count == 0)
            return effort.Gap > 0 && !effort.IsBrief ? JustPastGap() : Below(Upper, Lower);

        if (Upper - undecided.Max() > Step)
            return Below(Upper, undecided.Max());
        if (undecided.Min() - Lower >= Step)
            return Above(Lower, undecided.Min());
        return null;
    }

    /// <summary>True where no plan was found even at a higher value.</summary>
    public bool IsOutOfReach(double value) => undecided.Exists(higher => higher > value);

    public void Reached(double value) => Upper = value;

    public void RuledOut(double leastLeft) => Lower = Math.Min(Upper, leastLeft);

    public void Undecided(double value) => undecided.Add(value);

    // The value that is easiest to rule out, of those that would bring the ends within the gap.
    private double JustPastGap()
    {
        var enough = Upper * (1 - effort.Gap);
        var value = isWhole ? Math.Ceiling(enough) - 1 : enough;
        return Math.Clamp(value, Lower, isWhole ? Upper - 1 : Math.BitDecrement(Upper));
    }

    // A creeping step is a little short of a whole one, so that an undecided try ends the search on its side. Close to
    // the answer every proof is dear, so the last step asks for the only one that is needed.
    private double Below(double end, double other)
    {
        if (effort.IsBrief)
            return Middle(other, end);
        if (isWhole)
            return Math.Max(Middle(other, end), end - Step);
        return end - other <= 2 * Step ? Math.BitDecrement(end) : end - 0.9 * Step;
    }

    private double Above(double end, double other) =>
        effort.IsBrief ? Middle(end, other) : Math.Min(Middle(end, other), end + (isWhole ? Step - 1 : 0.9 * Step));

    private double Middle(double from, double to) =>
        isWhole ? Math.Floor((from + to) / 2) : Math.Min((from + to) / 2, Math.BitDecrement(to));
}
