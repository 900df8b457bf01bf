namespace SpatialPMedian.Settings;

/// <summary>How to read the areas.</summary>
internal sealed record AreaSettings(InputFile File)
{
    /// <summary>The areas' own field of demand, where the user named one.</summary>
    public string? DemandField { get; init; }

    /// <summary>Where the areas are one district of their file, the field that tells the districts apart.</summary>
    public string? DistrictField { get; init; }

    /// <summary>
    /// Fields named for a demand, speed, turnout or capacity. None is taken for the id, however unique.
    /// </summary>
    public string?[] AmountFields { get; init; } = [];
}
