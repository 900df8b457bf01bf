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
        var ratios = Cases(bench)
            .Select(one =>
            {
                var problem = one.Make();
                var (costs, file) = (Costs(problem), bench.Scratch("costs.pmm"));
                // A matrix is POPSTAR's fastest form: from coordinates it works each distance out again whenever it
                // needs it.
                File.WriteAllLines(
                    file,
                    costs
                        .SelectMany(
                            (row, point) => row.Select((cost, site) => $"a {point + 1} {site + 1} {cost:0.######}")
                        )
                        .Prepend($"p {problem.PointCount} {problem.SiteCount}")
                );
                var output = bench.Run(bench.Setting("popstar"), file, "-p", $"{problem.StationCount}").Output;
                var (theirValue, theirSeconds) = (
                    Figure(output, @"^bestsol (\S+)"),
                    Figure(output, @"^totaltimeo (\S+)")
                );

                var (clock, reached) = (Stopwatch.StartNew(), double.PositiveInfinity);
                var ours = Solver.Solve(
                    problem,
                    Algorithm.Auto,
                    new(Workers.All)
                    {
                        Report = (value, _) =>
                            reached =
                                value <= theirValue * (1 + 1e-8)
                                    ? Math.Min(reached, clock.Elapsed.TotalSeconds)
                                    : reached,
                    }
                );
                var seconds = clock.Elapsed.TotalSeconds;
                Console.WriteLine(
                    $"{one.Name}: POPSTAR {theirValue:F0} in {theirSeconds:F1} s; ours reached it in {reached:F2} s, and ended at {ours.Value:F0}, within {Bench.GapPercent(ours):F3}%, in {seconds:F2} s"
                );
                return (Reached: theirSeconds / reached, Finished: theirSeconds / seconds);
            })
            .ToList();
        Console.WriteLine(
            $"Geometric means: its value in 1/{Bench.GeometricMean(ratios.Select(one => one.Reached)):F0} of its time; finished in 1/{Bench.GeometricMean(ratios.Select(one => one.Finished)):F1}"
        );
    }

    public static void FasterPam(Bench bench)
    {
        // It takes no weights, so only the unweighted cases can be compared.
        var ratios = Cases(bench)
            .Take(6)
            .Select(one =>
            {
                var problem = one.Make();
                File.WriteAllBytes(
                    bench.Scratch("costs.bin"),
                    MemoryMarshal.AsBytes(Costs(problem).SelectMany(row => row).ToArray().AsSpan())
                );
                var theirs = bench
                    .Run(
                        "Rscript",
                        Bench.Peer("fasterpam.R"),
                        "costs.bin",
                        $"{problem.PointCount}",
                        $"{problem.StationCount}"
                    )
                    .Output.Split(' ')
                    .Select(double.Parse)
                    .ToList();
                var runs = Enumerable.Range(0, 3).Select(_ => Bench.Solve(problem, Algorithm.Swap)).ToList();
                var (value, seconds) = (runs[0].Result.Value, Bench.Median(runs.Select(run => run.Seconds)));
                Console.WriteLine(
                    $"{one.Name}: FasterPAM {theirs[0]:F0} in {theirs[1]:F3} s; swap {value:F0} in {seconds:F3} s"
                );
                return (Value: value / theirs[0], Time: seconds / theirs[1]);
            })
            .ToList();
        Console.WriteLine(
            $"Geometric means, swap over FasterPAM: value {Bench.GeometricMean(ratios.Select(one => one.Value)):F4}, time {Bench.GeometricMean(ratios.Select(one => one.Time)):F2}"
        );
    }

    public static void CbcMedian(Bench bench)
    {
        foreach (var (name, count) in new[] { ("Central New York", 10), ("Trafford", 3) })
        {
            var problem = Bench.ProblemOf(bench.CaseScenario(name), count);
            var theirs = Cbc(bench, IntegerPrograms.Median(Costs(problem), count));
            var runs = Enumerable.Range(0, 5).Select(_ => Bench.Solve(problem)).ToList();
            var seconds = Bench.Median(runs.Select(run => run.Seconds));
            Console.WriteLine(
                $"{name}: CBC {theirs.Value:F1} in {theirs.Seconds:F2} s; ours {runs[0].Result.Value:F1}, within {Bench.GapPercent(runs[0].Result):F5}%, in {seconds:F4} s: {theirs.Seconds / seconds:F0} times faster"
            );
        }
    }

    public static void CbcAims(Bench bench)
    {
        var problem = Bench.ProblemOf(bench.CaseScenario("London wards"), 20);
        var times = (StoredTimes)problem.Times;
        (Question Question, double Gap, IEnumerable<string> Program, string[] Stop)[] aims =
        [
            (
                new(problem, Aim.Coverage, 6),
                0.02,
                IntegerPrograms.Coverage(times, problem.Weights, 20, 6),
                ["ratioGap", "0.02"]
            ),
            (
                new(problem with { StationCount = problem.SiteCount }, Aim.Fewest, 8),
                0.05,
                IntegerPrograms.Fewest(times, 8),
                ["allowableGap", "1.999"]
            ),
            (new(problem, Aim.Center, 8), 0.02, IntegerPrograms.Center(times, 20), ["ratioGap", "0.02"]),
        ];
        foreach (var (question, gap, program, stop) in aims)
        {
            var (usual, usualSeconds) = Bench.Time(() => question.Answer(Algorithm.Auto, new(Workers.All)));
            var (ours, seconds) = Bench.Time(() =>
                question.Answer(Algorithm.Exact, new(Workers.All) { Gap = gap, TimeLimitSeconds = 60 })
            );
            Console.WriteLine(
                $"{question.Aim}: by default {usual.Value:F3}, bound {usual.Bound:F3}, in {usualSeconds:F1} s; with a gap of {gap:P0}, {ours.Value:F3}, bound {ours.Bound:F3}, in {seconds:F2} s"
            );
            var theirs = Cbc(bench, program, stop);
            Console.WriteLine(
                $"  CBC {theirs.Value:F3} in {theirs.Seconds:F1} s ({theirs.Result}): {theirs.Seconds / seconds:F1} times our time"
            );
        }
    }

    private static IEnumerable<(string Name, Func<Problem> Make)> Cases(Bench bench) =>
        [
            .. new[] { "fl1400", "pcb3038" }.SelectMany(name =>
                new[] { 10, 100, 400 }.Select(count =>
                    ($"{name} p={count}", (Func<Problem>)(() => Stored(bench.Tsplib(name, count))))
                )
            ),
            .. new[] { ("Winnipeg", 30), ("London wards", 20), ("London LSOAs", 103) }.Select(place =>
                (
                    $"{place.Item1} p={place.Item2}",
                    (Func<Problem>)(() => Bench.ProblemOf(bench.CaseScenario(place.Item1), place.Item2))
                )
            ),
        ];

    private static Problem Stored(Problem problem) =>
        problem with
        {
            Times = StoredTimes.Of(problem.Times, Workers.All),
        };

    private static double[][] Costs(Problem problem) =>
        [
            .. problem.Weights.Select(
                (weight, point) => Array.ConvertAll(((StoredTimes)problem.Times)[point], time => weight * time)
            ),
        ];

    private static double Figure(string text, string pattern) =>
        Regex.Match(text, pattern, RegexOptions.Multiline) is { Success: true } match
            ? double.Parse(match.Groups[1].Value)
            : double.NaN;

    // CBC doesn't look at the clock while it solves its first linear program, so it is stopped from outside too.
    private static (double Value, double Seconds, string Result) Cbc(
        Bench bench,
        IEnumerable<string> program,
        params string[] stop
    )
    {
        File.WriteAllLines(bench.Scratch("program.lp"), program);
        var limit = int.Parse(bench.Setting("cbc-seconds", "300"));
        var run = bench.Run(
            "sh",
            [
                "-c",
                $"timeout {limit + 15} cbc \"$@\" || true",
                "sh",
                "program.lp",
                "seconds",
                $"{limit}",
                .. stop,
                "solve",
            ]
        );
        var result = Regex.Match(run.Output, "^Result - (.*)$", RegexOptions.Multiline);
        return (
            Math.Abs(Figure(run.Output, @"^Objective value:\s+(\S+)")),
            result.Success ? Figure(run.Output, @"^Time \(Wallclock seconds\):\s+(\S+)") : limit,
            result.Success ? result.Groups[1].Value : "no answer"
        );
    }
}
