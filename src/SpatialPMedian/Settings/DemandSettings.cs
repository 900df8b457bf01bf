namespace SpatialPMedian.Settings;

/// <summary>Where demand comes from: equal shares, a table, points, or else the areas' own rows.</summary>
internal sealed record DemandSettings
{
    /// <summary>The field that holds it, in whichever file that is. Null leaves the choice to the reader.</summary>
    public string? Field { get; init; }

    public bool IsEqual { get; init; }

    public InputFile? Table { get; init; }

    public InputFile? Points { get; init; }

    public bool CountsMissingAsZero { get; init; }

    public bool IsInAreas => !IsEqual && Table is null && Points is null;
}
