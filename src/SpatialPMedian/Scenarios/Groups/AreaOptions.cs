using static SpatialPMedian.Scenarios.InputOptions;

namespace SpatialPMedian.Scenarios.Groups;

/// <summary>The options that say how to read the areas.</summary>
internal static class AreaOptions
{
    public static IEnumerable<Option> All =>
        [
            .. File(
                    "areas",
                    "The areas to serve: polygons or points",
                    OfPlaces,
                    s => s.Areas,
                    (s, v) => s with { Areas = v }
                )
                .Common("Areas", Contents.Places),
        ];
}
