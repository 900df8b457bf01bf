using static SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Scenarios.Groups;

/// <summary>The options that say what a plan is to be best at.</summary>
internal static class AimOptions
{
    public static IEnumerable<Option> All =>
        [
            Choice(
                    "objective",
                    "Least mean time, most demand within target, best worst case, or fewest stations (median)",
                    s => s.Objective,
                    (s, v) => s with { Objective = v }
                )
                .Common("Aim"),
            Number(
                    "target",
                    "MINUTES",
                    "The response target (8)",
                    new(0, 1e6),
                    s => s.Target,
                    (s, v) => s with { Target = v }
                )
                .Common("Target in minutes"),
            Text(
                    "target-field",
                    "FIELD",
                    "Each area's own target in minutes; blanks take --target",
                    s => s.TargetField,
                    (s, v) => s with { TargetField = v }
                )
                .Rare("Each area's own target")
                .FieldOf("areas"),
            Number(
                    "share",
                    "PERCENT",
                    "The demand to reach within the target, for --objective fewest (100) or a sweep's mark",
                    new(1e-9, 100),
                    s => s.Share,
                    (s, v) => s with { Share = v }
                )
                .Rare("Share to reach, in per cent"),
            Number(
                    "max-minutes",
                    "M",
                    "A hard limit on every trip",
                    new(0, 1e6),
                    s => s.MaxMinutes,
                    (s, v) => s with { MaxMinutes = v }
                )
                .Rare("Hard limit in minutes"),
        ];
}
