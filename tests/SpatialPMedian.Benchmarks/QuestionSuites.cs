using SpatialPMedian.Solvers.Aims;

namespace SpatialPMedian.Benchmarks;

/// <summary>The questions that are harder than the plain median: capacities, and the other aims.</summary>
internal static class QuestionSuites
{
    public static void Capacitated(Bench bench)
    {
        var london = Bench.ProblemOf(bench.CaseScenario("London LSOAs"), 103);
        var plainSeconds = Bench.Median(Enumerable.Range(0, 3).Select(_ => Bench.Solve(london).Seconds).ToList());
        Console.WriteLine($"The plain solve of London's LSOAs takes {plainSeconds:F2} s");

        var excesses = new List<double>();
        foreach (var line in File.ReadLines(bench.Data("benchmarks/capacitated/best-known.csv")).Skip(1))
        {
            var cells = line.Split(',');
            var problem = ReadCapacitated(bench.Data($"benchmarks/capacitated/{cells[0]}"));
            var (solution, seconds) = Bench.Solve(problem);
            var excess = 100 * (CheckedValue(problem, solution) / double.Parse(cells[1]) - 1);
            excesses.Add(excess);
            Console.WriteLine(
                $"{cells[0]}: {excess:F3}% above the best known, proved within {Bench.GapPercent(solution):F2}%, "
                    + $"in {seconds:F1} s: {seconds / plainSeconds:F1} plain solves"
            );
        }
        Console.WriteLine($"Mean excess {excesses.Average():F3}%, worst {excesses.Max():F3}%");
    }

    public static void London(Bench bench)
    {
        var wards = Bench.ProblemOf(bench.CaseScenario("London wards"), 20);
        Show("Wards, coverage, p=20, 6 minutes", new(wards, Aim.Coverage, 6));
        Show("Wards, fewest, 8 minutes, capacity 400,000", Fewest(WithCapacity(wards, 400_000), 8));

        var lsoas = Bench.ProblemOf(bench.CaseScenario("London LSOAs"), 103);
        Show("LSOAs, fewest, 4 minutes", Fewest(lsoas, 4));
        Show("LSOAs, center, p=103", new(lsoas, Aim.Center, 4));
        Show("LSOAs, fewest, 8 minutes, capacity 200,000, in 2 s", Fewest(WithCapacity(lsoas, 200_000), 8), 2);
    }

    /// <summary>Whole runs of the command, beside an earlier release's.</summary>
    public static void AgainstRelease(Bench bench)
    {
        string[] solve = ["solve", .. bench.CaseArguments("London LSOAs"), "--json"];
        string[][] aims =
        [
            ["--objective", "fewest", "--target", "4"],
            ["--objective", "center", "-p", "103"],
        ];
        foreach (var aim in aims)
        {
            foreach (var program in new[] { bench.Setting("release"), bench.Pmedian })
            {
                var usage = bench.Run(program, [.. solve, .. aim, "-o", bench.Scratch($"{Guid.NewGuid()}")]);
                var summary = JsonNode.Parse(usage.Output)!;
                Console.WriteLine(
                    $"{aim[1]} by {program}: {summary["objective_value"]}, "
                        + $"within {(double)summary["gap_percent"]!:F2}%, in {usage.Seconds:F1} s"
                );
            }
        }
    }

    private static Question Fewest(Problem problem, double target) =>
        new(problem with { StationCount = problem.SiteCount }, Aim.Fewest, target);

    private static Problem WithCapacity(Problem problem, double limit) =>
        problem with
        {
            Capacity = new(problem.Weights, Arrays.Filled(problem.SiteCount, limit)),
        };

    private static void Show(string name, Question question, double timeLimit = double.PositiveInfinity)
    {
        var (solution, seconds) = Bench.Time(() =>
            question.Answer(Algorithm.Auto, new(Workers.All) { TimeLimitSeconds = timeLimit })
        );
        var gap = Bench.GapPercent(solution);
        Console.WriteLine(
            $"{name}: {solution.Value:0.###}, bound {solution.Bound:0.###} ({gap:F2}%), in {seconds:F1} s"
        );
    }

    // "n p", and then "x y capacity demand" for each point. Demand fills capacity but does not weight the value.
    private static Problem ReadCapacitated(string path)
    {
        var words = File.ReadAllText(path).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var numbers = Array.ConvertAll(words, double.Parse);
        var points = numbers[2..].Chunk(4).Take((int)numbers[0]).ToArray();
        double[] Column(int place) => Array.ConvertAll(points, point => point[place]);

        var times = new PlaneDistances(Column(0), Column(1), roundDown: false);
        return new(times, Arrays.Filled(points.Length, 1.0), (int)numbers[1])
        {
            Capacity = new(Loads: Column(3), Limits: Column(2)),
        };
    }

    private static double CheckedValue(Problem problem, Solution solution)
    {
        var capacity = problem.Capacity!;
        var served = Enumerable.Range(0, problem.PointCount).ToLookup(point => solution.Assignment![point]);
        var isOverloaded = served.Any(points =>
            points.Sum(point => capacity.Loads[point]) > capacity.Limits[points.Key]
        );
        if (isOverloaded || served.Count > problem.StationCount)
            throw new InvalidOperationException("The plan breaks a limit.");

        var scratch = new double[problem.SiteCount];
        return solution.Assignment!.Select((station, point) => problem.Times.Row(point, scratch)[station]).Sum();
    }
}
