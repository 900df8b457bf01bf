using SpatialPMedian.Output;

namespace SpatialPMedian.Benchmarks;

/// <summary>From file to layers.</summary>
internal static class PipelineSuites
{
    public static void London(Bench bench)
    {
        var arguments = bench.CaseArguments("London LSOAs");
        var rounds = Enumerable
            .Range(0, 3)
            .Select(_ =>
                (
                    Theirs: bench
                        .Run("/usr/bin/python3", Bench.Peer("geopandas_steps.py"), arguments[0])
                        .Output.Split(' ')
                        .Select(double.Parse)
                        .ToArray(),
                    Ours: bench.Command(["solve", .. arguments, "-p", "103", "--method", "rrh"])
                )
            )
            .ToList();
        var (theirs, ours) = (
            Bench.Median(rounds.Select(round => round.Theirs[..3].Sum())),
            Bench.Median(rounds.Select(round => Seconds(round.Ours.Record, "read", "graph", "travel")))
        );
        Console.WriteLine(
            $"Reading, linking and all-pairs times: GeoPandas, libpysal and SciPy {theirs:F2} s ({string.Join(", ", rounds[0].Theirs[..3])}); ours {ours:F2} s ({rounds[0].Ours.Record["seconds"]!.ToJsonString()}): {ours / theirs:F2}"
        );
        Console.WriteLine(
            $"By RRH, file to layers: {Bench.Median(rounds.Select(round => round.Ours.Usage.Seconds)):F1} s, {rounds.Max(round => round.Ours.Usage.Megabytes):F0} MB"
        );
        var (summary, usage) = bench.Command(["solve", .. arguments, "-p", "103"]);
        Console.WriteLine(
            $"By default: {usage.Seconds:F1} s, {usage.Megabytes:F0} MB, within {(double)summary["gap_percent"]!:F3}%"
        );

        var plan = Planner.Solve(bench.CaseScenario("London LSOAs") with { Stations = 103, Method = Method.Swap });
        var extras = PlanFiles
            .Of(plan, plan.Run)
            .Where(file => Path.GetExtension(file.Name) is ".qml" or ".html")
            .ToList();
        var (_, seconds) = Bench.Time(() => extras.Count(file => Written(file, bench.Scratch(file.Name))));
        Console.WriteLine(
            $"Styles and report: {seconds:F2} s, {seconds / usage.Seconds:P1} of that; the report is {new FileInfo(bench.Scratch("report.html")).Length / 1e6:F1} MB"
        );
    }

    public static void Growth(Bench bench)
    {
        (double Seconds, double Megabytes) Cost(int areas, int pointsPerSide)
        {
            var usage = bench.Run(
                bench.Pmedian,
                "inspect",
                MadePlaces.Country(bench.Scratch("country.json"), areas, pointsPerSide)
            );
            return (usage.Seconds, usage.Megabytes);
        }

        foreach (
            var (what, small, large) in new[]
            {
                ("20,000 to 200,000 areas", Cost(20_000, 1), Cost(200_000, 1)),
                ("0.3 to 3 million vertices", Cost(1000, 50), Cost(1000, 500)),
            }
        )
        {
            Console.WriteLine(
                $"Reading and linking, {what}: {small.Seconds:F1} to {large.Seconds:F1} s ({large.Seconds / small.Seconds:F1} times), {small.Megabytes:F0} to {large.Megabytes:F0} MB ({large.Megabytes / small.Megabytes:F1} times)"
            );
        }
    }

    public static void Sweep(Bench bench)
    {
        var arguments = bench.CaseArguments("London wards");
        var (together, apart) = (
            bench.Command(["sweep", .. arguments, "-p", "1..20"]).Usage.Seconds,
            Enumerable.Range(1, 20).Sum(count => bench.Command(["solve", .. arguments, "-p", $"{count}"]).Usage.Seconds)
        );
        Console.WriteLine(
            $"London's wards, 1 to 20: a sweep {together:F1} s, separate runs {apart:F1} s: {together / apart:F2}"
        );
    }

    public static void AdjacencyAgainstRoads(Bench bench)
    {
        var (tarrant, winnipeg) = (bench.CaseScenario("Tarrant, driving times"), bench.CaseScenario("Winnipeg"));
        foreach (
            var (name, roads, adjacency) in new[]
            {
                ("Tarrant", tarrant, tarrant with { Matrix = null }),
                (
                    "Winnipeg",
                    winnipeg with
                    {
                        Roads = bench.Data("places/ca-winnipeg-roads/streets-osm-winnipeg.geojson"),
                    },
                    winnipeg
                ),
            }
        )
        {
            var (real, modelled) = (Bench.ProblemOf(roads, 1), Bench.ProblemOf(adjacency, 1));
            var ratios = Enumerable
                .Range(0, real.PointCount)
                .SelectMany(area => ((StoredTimes)modelled.Times)[area].Zip(((StoredTimes)real.Times)[area]))
                .Where(pair => pair.Second > 0)
                .Select(pair => pair.First / pair.Second)
                .Order()
                .ToList();
            var costs = new[] { 3, 5, 10, 20 }.Select(count =>
            {
                var chosen = Bench.Solve(modelled with { StationCount = count }).Result;
                return $"p={count} {100 * (real.ValueOf(real.CoverBy(chosen, Workers.All)) / Bench.Solve(real with { StationCount = count }).Result.Value - 1):F1}%";
            });
            Console.WriteLine(
                $"{name}: adjacency over road time has median {ratios[ratios.Count / 2]:F2}, and 80% of trips from {ratios[ratios.Count / 10]:F2} to {ratios[ratios.Count * 9 / 10]:F2}; its plan is slower by {string.Join(", ", costs)}"
            );
        }
    }

    public static double Seconds(JsonNode summary, params string[] steps) =>
        steps.Sum(step => (double)summary["seconds"]![step]!);

    private static bool Written(OutputFile file, string path)
    {
        file.WriteTo(path);
        return true;
    }
}
