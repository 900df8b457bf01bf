namespace SpatialPMedian.Inspection;

internal sealed record FieldFacts(string Name, bool IsNumeric, bool IsUnique, int MissingCount, string Example);

/// <summary>What is in one layer of a file, and how to use it.</summary>
internal sealed record LayerFacts(
    string Name,
    string Format,
    int RowCount,
    string Geometry,
    string Crs,
    string Encoding,
    List<FieldFacts> Fields
)
{
    public List<string> Faults { get; } = [];

    /// <summary>Lesser doubts.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Options that were seen to make the layer a set of areas, or null where none were found.</summary>
    public Scenario? Suggestion { get; init; }

    /// <summary>Options to calibrate on the layer, where it holds incident records.</summary>
    public Scenario? Calibrate { get; init; }

    /// <summary>Options to replay the records, where they also say when each vehicle was free again.</summary>
    public Scenario? Replay { get; init; }

    /// <summary>The command to try, if there is one.</summary>
    public string? Command
    {
        get
        {
            if (Calibrate is not null)
                return CommandLine.Of(Calibrate, "calibrate");
            return Suggestion is null ? null : CommandLine.Of(Suggestion);
        }
    }

    public static LayerFacts Unreadable(string name, string fault) =>
        new(name, "unreadable", 0, "none", "none", "", []) { Faults = { fault } };
}
