namespace SpatialPMedian;

/// <summary>
/// No plan keeps to the scenario's limits, or none was found. The message says which limit is in the way.
/// </summary>
public sealed class NoFeasiblePlanException : Exception
{
    internal NoFeasiblePlanException(string message, bool isProved)
        : base(message) => IsProved = isProved;

    /// <summary>
    /// True when no such plan exists; false when the search ended without one, and a longer search might find it.
    /// </summary>
    public bool IsProved { get; }
}
