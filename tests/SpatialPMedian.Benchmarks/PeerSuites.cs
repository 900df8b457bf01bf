using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using SpatialPMedian.Solvers.Aims;

namespace SpatialPMedian.Benchmarks;

/// <summary>
/// Solving time against other solvers. Every solver is handed the same whole table, and reading it is never counted.
/// </summary>
internal static class PeerSuites
{
    public static void Popstar(Bench bench)
    {
        var leads = Unweighted(bench).Concat(Places(bench)).Select(one => RacePopstar(bench, one)).ToList();
        var toReach = Bench.GeometricMean(leads.Select(lead => lead.ToReach));
        var toFinish = Bench.GeometricMean(leads.Select(lead => lead.ToFinish));
        Console.WriteLine($"Geometric means: its value in 1/{toReach:F0} of its time; finished in 1/{toFinish:F1}");
    }

    /// <summary>It takes no weights, so only the unweighted cases can be compared.</summary>
    public static void FasterPam(Bench bench)
    {
        var ratios = Unweighted(bench).Select(one => RaceFasterPam(bench, one)).ToList();
        var value = Bench.GeometricMean(ratios.Select(ratio => ratio.Value));
        var time = Bench.GeometricMean(ratios.Select(ratio => ratio.Time));
        Console.WriteLine($"Geometric means, swap over FasterPAM: value {value:F4}, time {time:F2}");
    }

    public static void CbcMedian(Bench bench)
    {
        RaceCbcOnMedian(bench, "Central New York", 10);
        RaceCbcOnMedian(bench, "Trafford", 3);
    }

    public static void CbcAims(Bench bench)
    {
        var problem = Bench.ProblemOf(bench.CaseScenario("London wards"), 20);
        var times = (StoredTimes)problem.Times;

        var coverage = IntegerPrograms.Coverage(times, problem.Weights, 20, 6);
        RaceCbc(bench, new(problem, Aim.Coverage, 6), gap: 0.02, coverage, "ratioGap", "0.02");

        var anyCount = problem with { StationCount = problem.SiteCount };
        var fewest = IntegerPrograms.Fewest(times, 8);
        RaceCbc(bench, new(anyCount, Aim.Fewest, 8), gap: 0.05, fewest, "allowableGap", "1.999");

        var center = IntegerPrograms.Center(times, 20);
        RaceCbc(bench, new(problem, Aim.Center, 8), gap: 0.02, center, "ratioGap", "0.02");
    }

    private static Lead RacePopstar(Bench bench, Case one)
    {
        // A matrix is POPSTAR's fastest form: from coordinates it works each distance out again whenever it needs it.
        var problem = one.Problem;
        var file = bench.Scratch("costs.pmm");
        var arcs = Costs(problem)
            .SelectMany((row, point) => row.Select((cost, site) => $"a {point + 1} {site + 1} {cost:0.######}"));
        File.WriteAllLines(file, arcs.Prepend($"p {problem.PointCount} {problem.SiteCount}"));

        var output = bench.Run(bench.Setting("popstar"), file, "-p", $"{problem.StationCount}").Output;
        var theirValue = Figure(output, @"^bestsol (\S+)");
        var theirSeconds = Figure(output, @"^totaltimeo (\S+)");

        var clock = Stopwatch.StartNew();
        var reached = double.PositiveInfinity;
        void Note(double value, double? bound)
        {
            if (value <= theirValue * (1 + 1e-8))
                reached = Math.Min(reached, clock.Elapsed.TotalSeconds);
        }

        var ours = Solver.Solve(problem, Algorithm.Auto, new(Workers.All) { Report = Note });
        var seconds = clock.Elapsed.TotalSeconds;
        Console.WriteLine(
            $"{one.Name}: POPSTAR {theirValue:F0} in {theirSeconds:F1} s; ours reached it in {reached:F2} s, "
                + $"and ended at {ours.Value:F0}, within {Bench.GapPercent(ours):F3}%, in {seconds:F2} s"
        );
        return new(ToReach: theirSeconds / reached, ToFinish: theirSeconds / seconds);
    }

    private static Ratio RaceFasterPam(Bench bench, Case one)
    {
        var problem = one.Problem;
        var costs = Costs(problem).SelectMany(row => row).ToArray();
        File.WriteAllBytes(bench.Scratch("costs.bin"), MemoryMarshal.AsBytes(costs.AsSpan()));

        string[] arguments = ["costs.bin", $"{problem.PointCount}", $"{problem.StationCount}"];
        var theirs = Bench.Numbers(bench.Run("Rscript", [Bench.Peer("fasterpam.R"), .. arguments]).Output);
        var theirValue = theirs[0];
        var theirSeconds = theirs[1];

        var (ours, seconds) = MedianSolve(problem, Algorithm.Swap, rounds: 3);
        Console.WriteLine(
            $"{one.Name}: FasterPAM {theirValue:F0} in {theirSeconds:F3} s; swap {ours.Value:F0} in {seconds:F3} s"
        );
        return new(Value: ours.Value / theirValue, Time: seconds / theirSeconds);
    }

    private static void RaceCbcOnMedian(Bench bench, string name, int count)
    {
        var problem = Bench.ProblemOf(bench.CaseScenario(name), count);
        var theirs = Cbc(bench, IntegerPrograms.Median(Costs(problem), count));
        var (ours, seconds) = MedianSolve(problem, Algorithm.Auto, rounds: 5);
        Console.WriteLine(
            $"{name}: CBC {theirs.Value:F1} in {theirs.Seconds:F2} s; ours {ours.Value:F1}, "
                + $"within {Bench.GapPercent(ours):F5}%, in {seconds:F4} s: {theirs.Seconds / seconds:F0} times faster"
        );
    }

    private static void RaceCbc(
        Bench bench,
        Question question,
        double gap,
        IEnumerable<string> program,
        params string[] stop
    )
    {
        var (usual, usualSeconds) = Bench.Time(() => question.Answer(Algorithm.Auto, new(Workers.All)));
        var (ours, seconds) = Bench.Time(() =>
            question.Answer(Algorithm.Exact, new(Workers.All) { Gap = gap, TimeLimitSeconds = 60 })
        );
        Console.WriteLine(
            $"{question.Aim}: by default {usual.Value:F3}, bound {usual.Bound:F3}, in {usualSeconds:F1} s; "
                + $"with a gap of {gap:P0}, {ours.Value:F3}, bound {ours.Bound:F3}, in {seconds:F2} s"
        );

        var theirs = Cbc(bench, program, stop);
        Console.WriteLine(
            $"  CBC {theirs.Value:F3} in {theirs.Seconds:F1} s ({theirs.Result}): "
                + $"{theirs.Seconds / seconds:F1} times our time"
        );
    }

    private static (Solution Result, double Seconds) MedianSolve(Problem problem, Algorithm algorithm, int rounds)
    {
        var runs = Enumerable.Range(0, rounds).Select(_ => Bench.Solve(problem, algorithm)).ToList();
        return (runs[0].Result, Bench.Median(runs.Select(run => run.Seconds)));
    }

    // Each table is large, so it is made only when its turn comes.
    private static IEnumerable<Case> Unweighted(Bench bench)
    {
        string[] names = ["fl1400", "pcb3038"];
        int[] counts = [10, 100, 400];
        return from name in names
            from count in counts
            select new Case($"{name} p={count}", Stored(bench.Tsplib(name, count)));
    }

    private static IEnumerable<Case> Places(Bench bench)
    {
        Case Place(string name, int count) =>
            new($"{name} p={count}", Bench.ProblemOf(bench.CaseScenario(name), count));
        yield return Place("Winnipeg", 30);
        yield return Place("London wards", 20);
        yield return Place("London LSOAs", 103);
    }

    private static Problem Stored(Problem problem) =>
        problem with
        {
            Times = StoredTimes.Of(problem.Times, Workers.All),
        };

    private static double[][] Costs(Problem problem)
    {
        var times = (StoredTimes)problem.Times;
        return [.. problem.Weights.Select((weight, point) => Array.ConvertAll(times[point], time => weight * time))];
    }

    private static double Figure(string text, string pattern)
    {
        var match = Regex.Match(text, pattern, RegexOptions.Multiline);
        return match.Success ? double.Parse(match.Groups[1].Value) : double.NaN;
    }

    // CBC doesn't look at the clock while it solves its first linear program, so it is stopped from outside too.
    private static CbcAnswer Cbc(Bench bench, IEnumerable<string> program, params string[] stop)
    {
        File.WriteAllLines(bench.Scratch("program.lp"), program);
        var limit = int.Parse(bench.Setting("cbc-seconds", "300"));
        var script = $"timeout {limit + 15} cbc \"$@\" || true";
        var output = bench
            .Run("sh", ["-c", script, "sh", "program.lp", "seconds", $"{limit}", .. stop, "solve"])
            .Output;

        var value = Math.Abs(Figure(output, @"^Objective value:\s+(\S+)"));
        var result = Regex.Match(output, "^Result - (.*)$", RegexOptions.Multiline);
        if (!result.Success)
            return new(value, limit, "no answer");
        return new(value, Figure(output, @"^Time \(Wallclock seconds\):\s+(\S+)"), result.Groups[1].Value);
    }

    private sealed record Case(string Name, Problem Problem);

    /// <summary>Their seconds over ours: until we reach their value, and until we finish.</summary>
    private sealed record Lead(double ToReach, double ToFinish);

    /// <summary>Ours over theirs.</summary>
    private sealed record Ratio(double Value, double Time);

    private sealed record CbcAnswer(double Value, double Seconds, string Result);
}
