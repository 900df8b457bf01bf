namespace SpatialPMedian.Settings;

/// <summary>Where results go, and whether a run with warnings may have any.</summary>
internal sealed record OutputSettings(string Folder, LayerFormat Format, bool IsStrict)
{
    /// <summary>The areas' field that groups them, for figures by zone.</summary>
    public string? ZoneField { get; init; }
}
