using SpatialPMedian.Instances;

namespace SpatialPMedian.Benchmarks;

/// <summary>Quality against published optima.</summary>
internal static class SolverSuites
{
    public static void OrLibrary(Bench bench)
    {
        var results = File.ReadLines(bench.Data("benchmarks/orlib/pmedopt.txt"))
            .Skip(1)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(row => row.Length == 2)
            .Select(row =>
            {
                var instance = InstanceReader.Read(
                    bench.Data($"benchmarks/orlib/{row[0]}.txt"),
                    InstanceFormat.Orlib,
                    new(Workers.All)
                );
                var problem = (instance with { Times = StoredTimes.Of(instance.Times, Workers.All) }).With(
                    instance.StationCount!.Value
                );
                return (
                    Optimum: double.Parse(row[1]),
                    Runs: new[] { Bench.Solve(problem), Bench.Solve(problem, Algorithm.Exact) }
                );
            })
            .ToList();
        foreach (var (k, method) in new[] { "auto", "exact" }.Index())
        {
            Console.WriteLine(
                $"{method}: {results.Count(one => one.Runs[k].Result.Value == one.Optimum)} of {results.Count} optima found, {results.Count(one => one.Runs[k].Result.Bound == one.Optimum)} proved, {results.Sum(one => one.Runs[k].Seconds):F1} s in all"
            );
        }
    }

    public static void Tsplib(Bench bench)
    {
        var results = bench
            .BestKnown()
            .Where(known => known.Key.Name is "fl1400" or "pcb3038" or "rl5934")
            .Select(known =>
            {
                var (solution, seconds) = Bench.Solve(bench.Tsplib(known.Key.Name, known.Key.Count));
                Console.WriteLine(
                    $"{known.Key}: {solution.Value} against {known.Value}, proved within {Bench.GapPercent(solution):F3}%, {seconds:F1} s"
                );
                return (Excess: 100 * (solution.Value / known.Value - 1), Gap: Bench.GapPercent(solution));
            })
            .ToList();
        Console.WriteLine(
            $"{results.Count} problems: mean excess {results.Average(one => one.Excess):F4}%, worst {results.Max(one => one.Excess):F4}%, median proved gap {Bench.Median(results.Select(one => one.Gap)):F3}%"
        );
    }

    public static void Capacitated(Bench bench)
    {
        var results = File.ReadLines(bench.Data("benchmarks/orlib/pmedcap1-best.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(row =>
            {
                var instance = InstanceReader.Read(
                    bench.Data("benchmarks/orlib/pmedcap1.txt"),
                    InstanceFormat.OrlibCap,
                    new(Workers.All),
                    problem: int.Parse(row[0])
                );
                var (solution, seconds) = Bench.Solve(instance.With(instance.StationCount!.Value));
                return (
                    Excess: 100 * (solution.Value / double.Parse(row[4]) - 1),
                    Gap: Bench.GapPercent(solution),
                    Seconds: seconds
                );
            })
            .ToList();
        Console.WriteLine(
            $"{results.Count(one => one.Excess <= 0)} of {results.Count} at their best value, worst {results.Max(one => one.Excess):F2}% above, {results.Count(one => one.Gap == 0)} proved, {results.Sum(one => one.Seconds):F0} s in all"
        );
    }

    public static void LargeInstances(Bench bench)
    {
        foreach (
            var (name, count) in new[] { ("usa13509", 100), ("usa13509", 1000), ("sw24978", 1000), ("ch71009", 20_000) }
        )
        {
            var usage = bench.Run(
                bench.Pmedian,
                "instance",
                bench.Data($"benchmarks/tsplib/{name}.tsp"),
                "--input-format",
                "tsplib",
                "-p",
                $"{count}",
                "--json"
            );
            var result = JsonNode.Parse(usage.Output)!;
            Console.WriteLine(
                $"{name} p={count}: {100 * ((double)result["objective_value"]! / bench.BestKnown()[(name, count)] - 1):F4}% above the optimum, proved within {(double)result["gap_percent"]!:F3}%, {usage.Seconds:F0} s, {usage.Megabytes:F0} MB"
            );
        }
    }
}
