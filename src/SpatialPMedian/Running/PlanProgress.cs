namespace SpatialPMedian;

/// <summary>How far a run has come.</summary>
public sealed class PlanProgress
{
    internal PlanProgress(string step, string message, int percent)
    {
        Step = step;
        Message = message;
        Percent = percent;
    }

    /// <summary><c>read</c>, <c>graph</c>, <c>travel</c>, <c>solve</c> or <c>write</c>.</summary>
    public string Step { get; }

    /// <summary>What is happening, for people.</summary>
    public string Message { get; }

    /// <summary>A rough share of the whole run, from 0 to 100.</summary>
    public int Percent { get; }
}
