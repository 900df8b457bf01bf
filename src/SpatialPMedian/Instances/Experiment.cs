using SpatialPMedian.Output.Reports;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Instances;

/// <summary>One of the paper's tables as we measure it. The first row is the header.</summary>
internal sealed record ExperimentTable(int Number, string Title, List<string[]> Rows);

/// <summary>Regenerates the paper's tables, each column beside the paper's own.</summary>
internal static class Experiment
{
    private const int ProblemsPerCell = 20;
    private static readonly int[] Sizes = [10, 20, 30, 40, 50];
    private static readonly int[] Counts = [2, 3, 4, 5];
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
        var cells = Sizes
            .SelectMany(size =>
                Counts.SelectMany(count =>
                    Enumerable.Range(0, ProblemsPerCell).Select(_ => RandomProblem(size, count, random))
                )
            )
            .ToList();
        var excesses = cells
            .Zip(
                workers.Map(cells.Count, k =>
                    Excesses(cells[k], Algorithm.Enumerate, new(1, workers.Cancellation)).Percents
                )
            )
            .ToList();
        Func<Algorithm, double> Mean(int size, int? count = null) =>
            method =>
                excesses
                    .Where(cell =>
                        cell.First.PointCount == size && (count ?? cell.First.StationCount) == cell.First.StationCount
                    )
                    .Average(cell => cell.Second[method]);
        var (two, others) = (PaperTables.Table2Methods, PaperTables.ComparedMethods);
        return
        [
            Table1(workers),
            new(
                2,
                "mean % above the optimum on random problems",
                [
                    Header(["nodes"], two, true),
                    .. Sizes.Select((size, k) => Row([$"{size}"], two, Mean(size), PaperTables.Table2[k])),
                ]
            ),
            new(
                3,
                "mean % above the optimum, by size and stations",
                [
                    Header(["nodes", "p"], others, true),
                    .. Sizes
                        .SelectMany(size => Counts.Select(count => (size, count)))
                        .Select(
                            (cell, k) =>
                                Row(
                                    [$"{cell.size}", $"{cell.count}"],
                                    others,
                                    Mean(cell.size, cell.count),
                                    PaperTables.Table3[k]
                                )
                        ),
                ]
            ),
            new(
                4,
                "mean % above the optimum, by size",
                [
                    Header(["nodes"], others, true),
                    .. Sizes.Select((size, k) => Row([$"{size}"], others, Mean(size), PaperTables.Table4[k])),
                ]
            ),
        ];
    }

    /// <summary>Table 5 and Figure 1. The paper's columns are for Swain's network, so they are shown only for 55 nodes.</summary>
    public static (ExperimentTable Table, string Figure) Table5(Instance instance, Workers workers)
    {
        var (methods, isSwain) = (PaperTables.ComparedMethods, instance.Times is { PointCount: 55, SiteCount: 55 });
        var results = Enumerable
            .Range(1, Math.Min(10, instance.Times.SiteCount))
            .Select(count => Excesses(instance.With(count), Algorithm.Exact, workers))
            .ToList();
        var rows = results.Select(
            (result, k) =>
                Row(
                    [$"{k + 1}", $"{result.Optimum:F4}"],
                    methods,
                    method => result.Percents[method],
                    isSwain ? PaperTables.Table5[k] : null
                )
        );
        string[] colours = ["#d55e00", "#009e73", "#cc79a7", "#0072b2"];
        var curves = methods.Select(
            (method, k) =>
                new Curve(
                    Words.Lower(method),
                    colours[k],
                    [.. results.Select((result, p) => (p + 1.0, result.Percents[method]))]
                )
                {
                    IsDashed = method != Algorithm.Rrh,
                }
        );
        return (
            new(5, "% above the optimum on the given network", [Header(["p", "optimum"], methods, isSwain), .. rows]),
            Chart.Lines("Stations", "% above the optimum", [.. curves], isCount: true).Text
        );
    }

    // Whole numbers from 10 to 100 in every cell, the diagonal too: of the readings of the paper, this comes closest to its tables.
    private static Problem RandomProblem(int size, int count, SeededRandom random) =>
        Instance
            .Unweighted(
                new StoredTimes([
                    .. Enumerable
                        .Range(0, size)
                        .Select(_ => Enumerable.Range(0, size).Select(_ => 10.0 + random.Below(91)).ToArray()),
                ])
            )
            .With(count);

    private static (double Optimum, Dictionary<Algorithm, double> Percents) Excesses(
        Problem problem,
        Algorithm prover,
        Workers workers
    )
    {
        var optimum = Solver.Solve(problem, prover, new(workers)).Value;
        var values = Methods.ToDictionary(
            method => method,
            method => Solver.Solve(problem, method, new(workers)).Value
        );
        return values.Values.All(double.IsFinite)
            ? (
                optimum,
                values.ToDictionary(
                    pair => pair.Key,
                    pair => optimum > 0 ? Math.Max(0, 100 * (pair.Value / optimum - 1)) : 0
                )
            )
            : throw new BadInputException(
                "The paper's experiment needs a network in which every site can reach every point. Remove the infinite costs."
            );
    }

    private static ExperimentTable Table1(Workers workers) =>
        new(
            1,
            "the five-node example",
            [
                ["method", "p", "stations", "value", "paper_stations", "paper_value"],
                .. Counts[..2]
                    .SelectMany(count =>
                        Methods.Select(
                            string[] (method) =>
                            {
                                var (solution, paper) = (
                                    Solver.Solve(
                                        Instance.Unweighted(new StoredTimes(PaperTables.Example)).With(count),
                                        method,
                                        new(workers)
                                    ),
                                    PaperTables.Table1(method, count)
                                );
                                return
                                [
                                    Words.Lower(method),
                                    $"{count}",
                                    string.Join(' ', solution.Stations.Select(site => site + 1)),
                                    $"{solution.Value}",
                                    paper.Stations,
                                    $"{paper.Value}",
                                ];
                            }
                        )
                    ),
            ]
        );

    private static string[] Header(string[] keys, Algorithm[] methods, bool hasPaper) =>
        [
            .. keys,
            .. methods.SelectMany(
                IEnumerable<string> (method) =>
                    hasPaper ? [Words.Lower(method), $"paper_{Words.Lower(method)}"] : [Words.Lower(method)]
            ),
        ];

    private static string[] Row(
        string[] keys,
        Algorithm[] methods,
        Func<Algorithm, double> measured,
        double[]? paper
    ) =>
        [
            .. keys,
            .. methods.SelectMany(
                IEnumerable<string> (method, k) =>
                    paper is null ? [$"{measured(method):F2}"] : [$"{measured(method):F2}", $"{paper[k]:F2}"]
            ),
        ];
}
