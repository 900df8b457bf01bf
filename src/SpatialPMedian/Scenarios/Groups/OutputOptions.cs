using static SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Scenarios.Groups;

/// <summary>The options that say where results go.</summary>
internal static class OutputOptions
{
    public static IEnumerable<Option> All =>
        [
            Text("out", "DIR", "The folder for the results (plan)", s => s.Out, (s, v) => s with { Out = v })
                .Rare("Folder for the results") with
            {
                Kind = OptionKind.Path,
            },
            Text(
                    "zone",
                    "FIELD",
                    "Give figures for each group of areas, such as each district",
                    s => s.Zone,
                    (s, v) => s with { Zone = v }
                )
                .Common("Zone field")
                .FieldOf("areas"),
            Choice("format", "The format of the layers (geojson)", s => s.Format, (s, v) => s with { Format = v })
                .Rare("Format of the layers"),
            Flag("strict", "Treat a warning as an error", s => s.Strict, (s, v) => s with { Strict = v })
                .Rare("Stop at any warning"),
        ];
}
