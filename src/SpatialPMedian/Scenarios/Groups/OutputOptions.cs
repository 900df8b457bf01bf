using static SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Scenarios.Groups;

/// <summary>The options that say where results go.</summary>
internal static class OutputOptions
{
    public static IEnumerable<Option> All =>
        [
            Text("out", "DIR", "The folder for the results (plan)", s => s.Out, (s, v) => s with { Out = v }) with
            {
                Kind = OptionKind.Path,
            },
            Text(
                "zone",
                "FIELD",
                "Give figures for each group of areas, such as each district",
                s => s.Zone,
                (s, v) => s with { Zone = v }
            ),
            Choice("format", "The format of the layers (geojson)", s => s.Format, (s, v) => s with { Format = v }),
            Flag("strict", "Treat a warning as an error", s => s.Strict, (s, v) => s with { Strict = v }),
        ];
}
