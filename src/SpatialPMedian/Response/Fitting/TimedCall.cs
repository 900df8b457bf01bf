namespace SpatialPMedian.Response.Fitting;

/// <summary>One call, as the model times it from the nearest station and as it was recorded.</summary>
/// <param name="Call">Its index in the records.</param>
/// <param name="Modelled">In minutes.</param>
/// <param name="Recorded">In minutes.</param>
internal readonly record struct TimedCall(int Call, double Modelled, double Recorded)
{
    /// <summary>
    /// A copy, from the shortest modelled trip to the longest. Equal ones are mixed, whatever their dates.
    /// </summary>
    public static TimedCall[] ByDistance(ReadOnlySpan<TimedCall> trips)
    {
        var sorted = trips.ToArray();
        sorted.AsSpan().Sort(static (a, b) => (a.Modelled, a.Mixer).CompareTo((b.Modelled, b.Mixer)));
        return sorted;
    }

    /// <summary>
    /// From 0 to 1, and spread evenly over any run of calls: multiples of the golden ratio, less their whole part.
    /// </summary>
    public double Mixer => (uint)Call * 2654435769u / 4294967296.0;

    /// <summary>One of so many nearly equal parts of a list.</summary>
    public static ReadOnlySpan<TimedCall> Part(ReadOnlySpan<TimedCall> trips, int part, int parts) =>
        trips[(int)((long)trips.Length * part / parts)..(int)((long)trips.Length * (part + 1) / parts)];
}
