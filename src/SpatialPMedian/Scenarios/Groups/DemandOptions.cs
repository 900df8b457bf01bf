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
            ),
            Flag(
                "equal-demand",
                "Give every area a demand of 1",
                s => s.EqualDemand,
                (s, v) => s with { EqualDemand = v }
            ),
            .. File(
                "demand-table",
                "Take demand from this table, joined by id",
                ["id", .. OfTable],
                s => s.DemandTable,
                (s, v) => s with { DemandTable = v }
            ),
            .. File(
                "demand-points",
                "Count these incidents into the areas",
                OfPoints,
                s => s.DemandPoints,
                (s, v) => s with { DemandPoints = v }
            ),
            Choice(
                "missing-demand",
                "Refuse blank or absent demand, or count it as zero (fail)",
                s => s.MissingDemand,
                (s, v) => s with { MissingDemand = v }
            ),
        ];
}
