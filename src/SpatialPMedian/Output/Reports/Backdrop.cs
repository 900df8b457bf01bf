namespace SpatialPMedian.Output.Reports;

/// <summary>What tells the reader of a map where they are, with no tiles to fetch.</summary>
/// <param name="Zones">The path of the zones' outlines.</param>
/// <param name="Roads">A path for each rank of road, the largest first.</param>
/// <param name="Names">Of zones and roads. The first are the first to be given room.</param>
internal sealed record Backdrop(string Zones, IReadOnlyList<string> Roads, IReadOnlyList<MapName> Names)
{
    public static Backdrop None { get; } = new("", [], []);

    /// <summary>Whose data the roads are, where their licence asks for that to be shown.</summary>
    public string? Credit { get; init; }
}
