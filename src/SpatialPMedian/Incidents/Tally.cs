namespace SpatialPMedian.Incidents;

/// <summary>Why a row of the records plays no part in a calibration. In snake case, these are stored names.</summary>
internal enum Reason
{
    NoArrival,
    Unreadable,
    LaterVehicle,
    NoPosition,
    ZeroOrLess,
    BeyondBelief,
    OutsideAreas,
    NoRoute,
    Misplaced,
    Wild,
}

/// <summary>The rows that were left out, counted by reason.</summary>
internal sealed class Tally
{
    private readonly int[] counts = new int[Enum.GetValues<Reason>().Length];

    public int Total => counts.Sum();

    /// <summary>The reasons that at least one row has.</summary>
    public IEnumerable<Reason> Reasons => Enum.GetValues<Reason>().Where(reason => this[reason] > 0);

    public int this[Reason reason] => counts[(int)reason];

    /// <summary>The words that follow a number of rows.</summary>
    public static string Describe(Reason reason) =>
        reason switch
        {
            Reason.NoArrival => "with no arrival or no start",
            Reason.Unreadable => "with a time that can't be read",
            Reason.LaterVehicle => "for a vehicle that was not the first to arrive",
            Reason.NoPosition => "with no position",
            Reason.ZeroOrLess => "with a time of zero or less",
            Reason.BeyondBelief => "with a time beyond belief",
            Reason.OutsideAreas => "outside every area",
            Reason.NoRoute => "with no route from a station",
            Reason.Misplaced => "placed too far from any station for the time recorded",
            _ => "with a time far out of line with the rest",
        };

    public void Add(Reason reason, int rows = 1) => counts[(int)reason] += rows;

    public Tally Copy()
    {
        var copy = new Tally();
        counts.CopyTo(copy.counts, 0);
        return copy;
    }

    public override string ToString() =>
        string.Join(", ", Reasons.Select(reason => $"{this[reason]:N0} {Describe(reason)}"));
}
