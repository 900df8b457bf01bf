using static SpatialPMedian.Scenarios.InputOptions;
using static SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Scenarios.Groups;

/// <summary>The options that say where demand comes from.</summary>
internal static class DemandOptions
{
    public static IEnumerable<Option> All =>
        [
            Text(
                    "demand",
                    "FIELD",
                    "The field that holds demand, such as population or calls",
                    s => s.Demand,
                    (s, v) => s with { Demand = v }
                )
                .Common("Demand field")
                .FieldOf("demand-table", "demand-points", "areas"),
            Flag(
                    "equal-demand",
                    "Give every area a demand of 1",
                    s => s.EqualDemand,
                    (s, v) => s with { EqualDemand = v }
                )
                .Rare("Equal demand"),
            .. File(
                    "demand-table",
                    "Take demand from this table, joined by id",
                    ["id", .. OfTable],
                    s => s.DemandTable,
                    (s, v) => s with { DemandTable = v }
                )
                .Rare("Demand table", Contents.Table),
            .. File(
                    "demand-points",
                    "Count these incidents into the areas",
                    OfPoints,
                    s => s.DemandPoints,
                    (s, v) => s with { DemandPoints = v }
                )
                .Rare("Demand points", Contents.Places),
            Choice(
                    "missing-demand",
                    "Refuse blank or absent demand, or count it as zero (fail)",
                    s => s.MissingDemand,
                    (s, v) => s with { MissingDemand = v }
                )
                .Rare("Missing demand"),
        ];
}
