using SpatialPMedian.Instances;

namespace SpatialPMedian.Benchmarks;

/// <summary>Quality against published optima.</summary>
internal static class SolverSuites
{
    public static void OrLibrary(Bench bench)
    {
        var rows = File.ReadLines(bench.Data("benchmarks/orlib/pmedopt.txt"))
            .Skip(1)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(row => row.Length == 2);

        List<Trial> byAuto = [];
        List<Trial> byExact = [];
        foreach (var row in rows)
        {
            var path = bench.Data($"benchmarks/orlib/{row[0]}.txt");
            var instance = InstanceReader.Read(path, InstanceFormat.Orlib, new(Workers.All));
            var stored = instance with { Times = StoredTimes.Of(instance.Times, Workers.All) };
            var problem = stored.With(instance.StationCount!.Value);

            var optimum = double.Parse(row[1]);
            byAuto.Add(Trial.Of(problem, optimum));
            byExact.Add(Trial.Of(problem, optimum, Algorithm.Exact));
        }

        ShowOptima("auto", byAuto);
        ShowOptima("exact", byExact);
    }

    public static void Tsplib(Bench bench)
    {
        List<Trial> trials = [];
        foreach (var (key, best) in bench.BestKnown())
        {
            if (key.Name is not ("fl1400" or "pcb3038" or "rl5934"))
                continue;

            var trial = Trial.Of(bench.Tsplib(key.Name, key.Count), best);
            trials.Add(trial);
            Console.WriteLine(
                $"{key}: {trial.Solution.Value} against {best}, "
                    + $"proved within {trial.GapPercent:F3}%, {trial.Seconds:F1} s"
            );
        }

        var excesses = trials.ConvertAll(trial => trial.ExcessPercent);
        var usualGap = Bench.Median(trials.Select(trial => trial.GapPercent));
        Console.WriteLine(
            $"{trials.Count} problems: mean excess {excesses.Average():F4}%, worst {excesses.Max():F4}%, "
                + $"median proved gap {usualGap:F3}%"
        );
    }

    public static void Capacitated(Bench bench)
    {
        var path = bench.Data("benchmarks/orlib/pmedcap1.txt");
        Trial Try(string[] row)
        {
            var number = int.Parse(row[0]);
            var instance = InstanceReader.Read(path, InstanceFormat.OrlibCap, new(Workers.All), problem: number);
            return Trial.Of(instance.With(instance.StationCount!.Value), best: double.Parse(row[4]));
        }

        var lines = File.ReadLines(bench.Data("benchmarks/orlib/pmedcap1-best.csv")).Skip(1);
        var trials = lines.Select(line => Try(line.Split(','))).ToList();

        var atBest = trials.Count(trial => trial.ExcessPercent <= 0);
        var worst = trials.Max(trial => trial.ExcessPercent);
        var proved = trials.Count(trial => trial.GapPercent == 0);
        var seconds = trials.Sum(trial => trial.Seconds);
        Console.WriteLine(
            $"{atBest} of {trials.Count} at their best value, worst {worst:F2}% above, "
                + $"{proved} proved, {seconds:F0} s in all"
        );
    }

    public static void LargeInstances(Bench bench)
    {
        SolveLarge(bench, "usa13509", 100);
        SolveLarge(bench, "usa13509", 1000);
        SolveLarge(bench, "sw24978", 1000);
        SolveLarge(bench, "ch71009", 20_000);
    }

    private static void ShowOptima(string method, List<Trial> trials)
    {
        var found = trials.Count(trial => trial.Solution.Value == trial.Best);
        var proved = trials.Count(trial => trial.Solution.Bound == trial.Best);
        var seconds = trials.Sum(trial => trial.Seconds);
        Console.WriteLine($"{method}: {found} of {trials.Count} optima found, {proved} proved, {seconds:F1} s in all");
    }

    private static void SolveLarge(Bench bench, string name, int count)
    {
        var path = bench.Data($"benchmarks/tsplib/{name}.tsp");
        var usage = bench.Run(bench.Pmedian, "instance", path, "--input-format", "tsplib", "-p", $"{count}", "--json");

        var result = JsonNode.Parse(usage.Output)!;
        var excess = 100 * ((double)result["objective_value"]! / bench.BestKnown()[(name, count)] - 1);
        var gap = (double)result["gap_percent"]!;
        Console.WriteLine(
            $"{name} p={count}: {excess:F4}% above the optimum, proved within {gap:F3}%, "
                + $"{usage.Seconds:F0} s, {usage.Megabytes:F0} MB"
        );
    }

    /// <summary>One solve, beside the best value that has been published.</summary>
    private sealed record Trial(Solution Solution, double Seconds, double Best)
    {
        public double ExcessPercent => 100 * (Solution.Value / Best - 1);

        public double GapPercent => Bench.GapPercent(Solution);

        public static Trial Of(Problem problem, double best, Algorithm algorithm = Algorithm.Auto)
        {
            var (solution, seconds) = Bench.Solve(problem, algorithm);
            return new(solution, seconds, best);
        }
    }
}
