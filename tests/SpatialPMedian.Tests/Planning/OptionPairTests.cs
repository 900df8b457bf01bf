using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Planning;

/// <summary>Every pair of options gives a plan that keeps to both, or a refusal that names one of them.</summary>
public class OptionPairTests : Desk
{
    private static readonly string[] Choices =
    [
        "--equal-demand",
        "--demand-table ~people.csv",
        "--demand-points ~calls.csv",
        "--where district=West",
        "--speed 25",
        "--speed-field kmh",
        "--turnout 2",
        "--turnout-field crew",
        "--within-area",
        "--snap 9",
        "--contiguity queen",
        "--islands separate",
        "--links ~links.csv",
        "--roads ~roads.json",
        "--matrix ~times/matrix.csv",
        "--existing ~now.csv --add 1",
        "--existing ~now.csv --move 1 --keep S",
        "--existing ~now.csv -p 1",
        "--candidates ~sites.csv",
        "--exclude T06",
        "--capacity 9000",
        "--capacity-field beds",
        "--demand-per-station 9000",
        "--objective coverage",
        "--objective center",
        "--objective fewest",
        "--target 4",
        "--target-field kmh",
        "--zone district",
        "--travel direct",
        "--max-minutes 6",
        "--method exact",
        "--method swap",
        "--method rrh",
        "--method lagrangian",
        "--start T00,T01,T04",
        "--gap 5",
        "--time-limit 100",
        "--format gpkg",
    ];

    [Theory]
    [InlineData("solve", 1)]
    [InlineData("sweep", 12)]
    [InlineData("batch", 12)]
    public void Every_pair_works_or_is_refused_with_a_reason(string command, int oneIn)
    {
        Prepare();
        var (random, worked) = (new Random(oneIn), 0);
        foreach (
            var (one, other) in Choices
                .SelectMany((one, k) => Choices[(k + 1)..].Select(other => (one, other)))
                .Where(_ => random.Next(oneIn) == 0)
        )
        {
            var options = $"{one} {other}";
            var hasCount = new[] { "--add", "--move", "-p 1", "per-station", "fewest" }.Any(options.Contains);
            var ran = Run(
                $"{command} ~a.json --id id {options} {(options.Contains("-p 1") || (hasCount && command != "sweep") ? "" : "-p 3")} -o ~{command}"
            );
            if (ran.Exit != 0)
            {
                var names = options
                    .Split(' ')
                    .Where(word => word.StartsWith('-'))
                    .Select(word => word.TrimStart('-').Split('-')[0])
                    .Append("No plan");
                Assert.True(
                    ran.Exit is 2 or 3 or 4 && names.Any(ran.Error.Contains) && !ran.Error.Contains("fault in pmedian"),
                    $"{options}: {ran.Error}"
                );
                continue;
            }
            worked++;
            Check(
                options,
                command == "sweep" ? $"sweep/p{(options.Contains("-p 1") ? 1 : 3)}"
                    : command == "batch" ? "batch/a"
                    : "solve"
            );
        }
        Assert.True(worked > 400 / oneIn, $"Only {worked} pairs work.");
    }

    private void Prepare()
    {
        var random = new Random(1);
        (string, double, double)[] Scatter(string prefix, int count) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(k => ($"{prefix}{k}", 300.0 + random.Next(3400), 300.0 + random.Next(2400))),
            ];
        static string WithFields(string sites) =>
            string.Concat(
                sites
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Select((line, k) => line + (k == 0 ? ",crew,beds\n" : $",{k % 3},{15000 + 1000 * k}\n"))
            );
        Write("a.json", Town(4, 3));
        Write(
            "people.csv",
            "id,pop\n" + string.Concat(Enumerable.Range(0, 12).Select(k => $"T{k:00},{100 + 97 * k}\n"))
        );
        Write("calls.csv", Sites(Scatter("c", 40)));
        Write("links.csv", "from_id,to_id,minutes\nT00,T09,0.5\n");
        Write(
            "roads.json",
            Collection(
                Feature(Line(0, 500, 4000, 500, 4000, 1500, 0, 1500, 0, 2500, 4000, 2500), new { }),
                Feature(Line(2000, 500, 2000, 1500), new { })
            )
        );
        Write("now.csv", WithFields(Sites(("S", 400, 400), ("U", 1400, 2400))));
        Write("sites.csv", WithFields(Sites(Scatter("K", 6))));
        Run("matrix ~a.json --id id --existing ~now.csv -o ~times").Succeeded();
    }

    private void Check(string options, string folder)
    {
        var summary = Json($"{folder}/summary.json");
        List<Dictionary<string, string>> Table(string name) =>
            File.ReadAllLines(At($"{folder}/{name}.csv")).Select(line => line.Split(',')).ToList()
                is [var header, .. var rows]
                ? rows.ConvertAll(row => header.Zip(row).ToDictionary())
                : [];
        var (stations, areas, scenario) = (
            Table("stations"),
            Table("assignments").FindAll(area => area["demand"] != "0"),
            summary["scenario"]
        );
        var (ids, existing) = (
            stations.ConvertAll(station => station["station_id"]),
            stations.Count(station => station["status"] == "existing")
        );
        var limit = Math.Min(
            (double?)scenario["max_minutes"] ?? 1e9,
            options.Contains("fewest") ? (double)scenario["target"] : 1e9
        );
        (string Rule, bool Holds)[] rules =
        [
            (
                "each option is on record",
                options
                    .Split(' ')
                    .Where(word => word.StartsWith("--", StringComparison.Ordinal))
                    .All(word => scenario[word[2..].Replace('-', '_')] is not null)
            ),
            ("the count", ((int?)scenario["stations"] ?? 2 + (int?)scenario["add"] ?? ids.Count) == ids.Count),
            (
                "open stations serve all",
                areas.TrueForAll(area => ids.Contains(area["station_id"]))
                    && Math.Abs(
                        stations.Sum(station => double.Parse(station["demand"])) - (double)summary["total_demand"]
                    ) < 1e-6
            ),
            (
                "the limit and turnout",
                areas.TrueForAll(area =>
                    double.Parse(area["minutes"]) is var minutes
                    && minutes <= limit
                    && minutes >= ((double?)scenario["turnout"] ?? 0) - 1e-6 - (options.Contains("crew") ? 2 : 0)
                )
            ),
            (
                "the capacity",
                options.Contains("beds")
                    || stations.TrueForAll(station =>
                        !(double.Parse(station["demand"]) > (double?)scenario["capacity"])
                    )
            ),
            (
                "existing stations stay",
                (!options.Contains("--add") || existing == 2) && (!options.Contains("--keep") || ids.Contains("S"))
            ),
            (
                "where one may build",
                !(options.Contains("--exclude") && ids.Contains("T06"))
                    && !(options.Contains("--candidates") && ids.Exists(id => id[0] == 'T'))
            ),
            ("the format", File.Exists(At($"{folder}/plan.gpkg")) == options.Contains("gpkg")),
        ];
        Assert.All(rules, rule => Assert.True(rule.Holds, $"{options} breaks: {rule.Rule}"));
    }
}
