using SpatialPMedian.Input;

namespace SpatialPMedian.Travel.Roads.Lines;

/// <summary>The ways in which a line may be driven: along its points, and against them.</summary>
[Flags]
internal enum Directions
{
    Neither = 0,
    Forward = 1,
    Backward = 2,
    Both = Forward | Backward,
}

/// <summary>--roads-oneway-field. Geofabrik's layers use F, T and B, and Esri's FT and TF.</summary>
internal sealed class LineDirections
{
    private readonly Layer layer;
    private readonly int? field;

    /// <summary>Beside Esri's FT and TF, N is closed both ways. Elsewhere it is the opposite of Y.</summary>
    private readonly bool isEsri;

    public LineDirections(Layer layer, string? fieldName, Run run)
    {
        this.layer = layer;
        if (fieldName is null)
        {
            WarnOfUnusedField(run);
            return;
        }

        field = layer.Field(fieldName, "--roads-oneway-field");
        var counts = layer.Features.CountBy(row => row.Text(field.Value).ToUpperInvariant()).ToDictionary();
        isEsri = counts.ContainsKey("FT") || counts.ContainsKey("TF");
        if (MayBeTrueAndFalse(counts))
        {
            throw new BadInputException(
                $"{fieldName} in {layer.Source.Name} holds only T and F, which may be true and false, or to and from. "
                    + "Write yes, -1 or no instead."
            );
        }
    }

    /// <summary>A line that was merged from several can be driven only as all of them can.</summary>
    public Directions Of(Feature row) =>
        field is null
            ? Directions.Both
            : Lists.In(row, field.Value).Aggregate(Directions.Both, (all, mark) => all & Meaning(row, mark));

    // Databases write true and false so, and leave some blank. Where the letters are directions, the blanks are the
    // two-way roads, which are the most; and some one-way roads run the way that they were drawn.
    private static bool MayBeTrueAndFalse(Dictionary<string, int> counts)
    {
        if (counts.Keys.Any(mark => mark is not ("T" or "F" or "")))
            return false;

        return counts.TryGetValue("F", out var count) ? count > counts.GetValueOrDefault("") : counts.ContainsKey("T");
    }

    private Directions Meaning(Feature row, string mark) =>
        mark switch
        {
            "" or "no" or "false" or "0" or "b" or "both" or "alternating" or "nan" or "none" => Directions.Both,
            "yes" or "y" or "true" or "1" or "f" or "ft" or "forward" => Directions.Forward,
            "-1" or "t" or "tf" or "reverse" or "backward" => Directions.Backward,
            "closed" or "reversible" => Directions.Neither,
            "n" => isEsri ? Directions.Neither : Directions.Both,
            _ => throw new BadInputException(
                $"{layer.Place(row)}: {layer.Fields[field!.Value]} is {Words.Quote(mark)}, which is no direction that "
                    + "we know (--roads-oneway-field). Use yes, -1, no or closed."
            ),
        };

    private void WarnOfUnusedField(Run run)
    {
        if (layer.FindAny("oneway") is not { } unused)
            return;

        var name = layer.Fields[unused];
        run.Warn(
            "unused-field",
            $"{layer.Source.Name} has a field {Words.Quote(name)}, but every road was taken as two-way. "
                + $"To use it, give --roads-oneway-field {Shells.Argument(name)}."
        );
    }
}
