namespace SpatialPMedian;

/// <summary>What becomes of a call that finds no vehicle free.</summary>
public enum WhenBusy
{
    /// <summary>It waits its turn.</summary>
    Wait,

    /// <summary>It goes to another service, and counts as late.</summary>
    Lose,
}
