namespace SpatialPMedian.Settings;

/// <summary>How stations are chosen, and when to stop.</summary>
internal sealed record SearchSettings(Method Method)
{
    /// <summary>Ids of the sites to start from, each alone or in a list with commas.</summary>
    public IReadOnlyList<string> Start { get; init; } = [];

    public double GapPercent { get; init; }

    public double? TimeLimitSeconds { get; init; }

    public int Seed { get; init; }
}
