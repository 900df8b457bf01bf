using SpatialPMedian.Output.Reports;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Instances;

/// <summary>Regenerates the paper's tables, each column beside the paper's own.</summary>
internal static class Experiment
{
    private const int ProblemsPerCell = 20;
    private const int SwainsNodes = 55;
    private static readonly int[] Sizes = [10, 20, 30, 40, 50];
    private static readonly int[] Counts = [2, 3, 4, 5];
    private static readonly string[] CurveColours = ["#d55e00", "#009e73", "#cc79a7", "#0072b2"];

    private static readonly Algorithm[] Methods =
    [
        Algorithm.Rh1,
        Algorithm.Rh2,
        Algorithm.Rrh,
        Algorithm.Exchange,
        Algorithm.Myopic,
        Algorithm.Neighborhood,
    ];

    public static List<ExperimentTable> Tables1To4(int seed, Workers workers)
    {
        var random = new SeededRandom(seed);
        List<Problem> problems = [];
        foreach (var (size, count) in Cells())
        {
            for (var k = 0; k < ProblemsPerCell; k++)
                problems.Add(RandomProblem(size, count, random));
        }

        var oneThread = new Workers(1, workers.Cancellation);
        var trials = workers.Map(problems.Count, k => Try(problems[k], Algorithm.Enumerate, oneThread));
        return
        [
            Table1(workers),
            BySize(
                2,
                "mean % above the optimum on random problems",
                PaperTables.Table2Methods,
                PaperTables.Table2,
                trials
            ),
            Table3(trials),
            BySize(4, "mean % above the optimum, by size", PaperTables.ComparedMethods, PaperTables.Table4, trials),
        ];
    }

    /// <summary>
    /// Table 5 and Figure 1. The paper's columns are for Swain's network, so they are shown only for its size.
    /// </summary>
    public static (ExperimentTable Table, string Figure) Table5(Instance instance, Workers workers)
    {
        var methods = PaperTables.ComparedMethods;
        var isSwain = instance.Times is { PointCount: SwainsNodes, SiteCount: SwainsNodes };
        var counts = Enumerable.Range(1, Math.Min(PaperTables.Table5.Length, instance.Times.SiteCount));
        var trials = counts.Select(count => Try(instance.With(count), Algorithm.Exact, workers)).ToList();

        var table = ExperimentTable.Headed(
            5,
            "% above the optimum on the given network",
            ["p", "optimum"],
            methods,
            isSwain
        );
        foreach (var trial in trials)
        {
            var paper = isSwain ? PaperTables.Table5[trial.Count - 1] : null;
            table.Add([$"{trial.Count}", $"{trial.Optimum:F4}"], Means([trial], methods), paper);
        }
        return (table, Figure1(trials, methods));
    }

    private static IEnumerable<(int Size, int Count)> Cells() =>
        Sizes.SelectMany(size => Counts.Select(count => (size, count)));

    // Whole numbers from 10 to 100 in every cell, the diagonal too: of the readings of the paper, this comes closest
    // to its tables.
    private static Problem RandomProblem(int size, int count, SeededRandom random)
    {
        double[] Row() => [.. Enumerable.Range(0, size).Select(_ => 10.0 + random.Below(91))];
        var times = new StoredTimes([.. Enumerable.Range(0, size).Select(_ => Row())]);
        return Instance.Unweighted(times).With(count);
    }

    private static Trial Try(Problem problem, Algorithm prover, Workers workers)
    {
        var optimum = Solver.Solve(problem, prover, new(workers)).Value;
        var values = Methods.ToDictionary(
            method => method,
            method => Solver.Solve(problem, method, new(workers)).Value
        );
        if (!values.Values.All(double.IsFinite))
        {
            throw new BadInputException(
                "The paper's experiment needs a network in which every site can reach every point. "
                    + "Remove the infinite costs."
            );
        }
        return new(problem.PointCount, problem.StationCount, optimum, values);
    }

    private static double[] Means(IEnumerable<Trial> trials, Algorithm[] methods) =>
        Array.ConvertAll(methods, method => trials.Average(trial => trial.ExcessPercent(method)));

    private static ExperimentTable Table1(Workers workers)
    {
        var example = Instance.Unweighted(new StoredTimes(PaperTables.Example));
        List<string[]> rows =
        [
            ["method", "p", "stations", "value", "paper_stations", "paper_value"],
        ];
        foreach (var count in new[] { 2, 3 })
        {
            foreach (var method in Methods)
            {
                var ours = Solver.Solve(example.With(count), method, new(workers));
                var stations = string.Join(' ', ours.Stations.Select(site => site + 1));
                var paper = PaperTables.Table1(method, count);
                rows.Add([
                    Words.Lower(method),
                    $"{count}",
                    stations,
                    $"{ours.Value}",
                    paper.Stations,
                    $"{paper.Value}",
                ]);
            }
        }
        return new(1, "the five-node example", rows);
    }

    private static ExperimentTable BySize(
        int number,
        string title,
        Algorithm[] methods,
        double[][] paper,
        Trial[] trials
    )
    {
        var table = ExperimentTable.Headed(number, title, ["nodes"], methods, hasPaper: true);
        foreach (var (size, papers) in Sizes.Zip(paper))
            table.Add([$"{size}"], Means(trials.Where(trial => trial.Size == size), methods), papers);
        return table;
    }

    private static ExperimentTable Table3(Trial[] trials)
    {
        const string title = "mean % above the optimum, by size and stations";
        var methods = PaperTables.ComparedMethods;
        var table = ExperimentTable.Headed(3, title, ["nodes", "p"], methods, hasPaper: true);
        foreach (var (cell, papers) in Cells().Zip(PaperTables.Table3))
        {
            var inCell = trials.Where(trial => trial.Size == cell.Size && trial.Count == cell.Count);
            table.Add([$"{cell.Size}", $"{cell.Count}"], Means(inCell, methods), papers);
        }
        return table;
    }

    private static string Figure1(List<Trial> trials, Algorithm[] methods)
    {
        Curve CurveOf(Algorithm method, string colour)
        {
            var points = trials.Select(trial => ((double)trial.Count, trial.ExcessPercent(method)));
            return new(Words.Lower(method), colour, [.. points]) { IsDashed = method != Algorithm.Rrh };
        }

        return Chart
            .Lines("Stations", "% above the optimum", [.. methods.Zip(CurveColours, CurveOf)], isCount: true)
            .Text;
    }

    /// <summary>The value that each method reached on one problem.</summary>
    private sealed record Trial(int Size, int Count, double Optimum, Dictionary<Algorithm, double> Values)
    {
        public double ExcessPercent(Algorithm method) =>
            Optimum > 0 ? Math.Max(0, 100 * (Values[method] / Optimum - 1)) : 0;
    }
}
