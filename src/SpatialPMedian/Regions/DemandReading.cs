using SpatialPMedian.Input;

namespace SpatialPMedian.Regions;

/// <summary>The demand of each area, or null where it is missing, and the field that it came from.</summary>
internal sealed record DemandReading(string? Field, double?[] Amounts)
{
    public string Source { get; init; } = "";

    /// <summary>By area id, what stood where a number should.</summary>
    public Dictionary<string, string> WhyMissing { get; init; } = [];

    /// <summary>A reading of one field, with every amount still to be filled in.</summary>
    public static DemandReading Blank(Layer layer, int field, int areaCount) =>
        new(layer.Fields[field], new double?[areaCount]) { Source = layer.Source.Name };

    public static string Describe(Feature row, int field) =>
        row.Text(field) == "" ? "is blank" : $"is marked {Words.Quote(row.Text(field))}";
}
