using static SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Scenarios.Groups;

/// <summary>The options that steer the search.</summary>
internal static class SearchOptions
{
    public static IEnumerable<Option> All =>
        [
            Choice("method", "How stations are chosen (auto)", s => s.Method, (s, v) => s with { Method = v })
                .Rare("Method"),
            List("start", "ID,...", "Start the search from these sites", s => s.Start, (s, v) => s with { Start = v })
                .Rare("Sites to start from"),
            Number(
                    "gap",
                    "PERCENT",
                    "Stop once the plan is proved this close to the best possible",
                    new(0, 99),
                    s => s.Gap,
                    (s, v) => s with { Gap = v }
                )
                .Rare("Gap in per cent"),
            Number(
                    "time-limit",
                    "SECONDS",
                    "Stop the search after this long, with the best plan so far",
                    new(0, 1e9),
                    s => s.TimeLimit,
                    (s, v) => s with { TimeLimit = v }
                )
                .Rare("Time limit in seconds"),
            Whole(
                    "seed",
                    "N",
                    "The seed of the search (1)",
                    new(int.MinValue, int.MaxValue),
                    s => s.Seed,
                    (s, v) => s with { Seed = v }
                )
                .Rare("Seed"),
            Whole(
                    "threads",
                    "N",
                    "The most threads to use (every core)",
                    new(1, 1024),
                    s => s.Threads,
                    (s, v) => s with { Threads = v }
                )
                .Rare("Threads"),
        ];
}
