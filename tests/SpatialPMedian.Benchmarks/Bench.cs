using SpatialPMedian.Instances;
using SpatialPMedian.Planning;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Benchmarks;

/// <summary>What a program printed, and its time and peak memory as GNU time saw them.</summary>
internal sealed record Timed(string Output, double Seconds, double Megabytes);

/// <summary>The data, the programs and a scratch folder.</summary>
internal sealed class Bench(Dictionary<string, string> settings) : IDisposable
{
    private readonly string scratch = Directory.CreateTempSubdirectory("pmedian-bench-").FullName;

    public string Pmedian => Setting("pmedian", "pmedian");

    public string Setting(string name, string? fallback = null) =>
        settings.GetValueOrDefault(name) ?? fallback ?? throw new ArgumentException($"This suite needs {name}=...");

    public string Data(string path) => Path.GetFullPath(Path.Combine(Setting("data", "../shared/data"), path));

    public string Scratch(string name) => Path.Combine(scratch, name);

    public static string Peer(string name) => Path.Combine(AppContext.BaseDirectory, "peers", name);

    public static (T Result, double Seconds) Time<T>(Func<T> work)
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        return (work(), clock.Elapsed.TotalSeconds);
    }

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    public static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);

    public static double GapPercent(Solution solution) =>
        Proof.GapPercent(solution.Value, solution.Bound) ?? double.NaN;

    public static (Solution Result, double Seconds) Solve(Problem problem, Algorithm algorithm = Algorithm.Auto) =>
        Time(() => Solver.Solve(problem, algorithm, new(Workers.All)));

    public Timed Run(string program, params string[] arguments)
    {
        var usage = Scratch($"{Guid.NewGuid()}.time");
        using var process = Process.Start(
            new ProcessStartInfo("/usr/bin/time", ["-f", "%e %M", "-o", usage, program, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = scratch,
            }
        )!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        var figures = File.ReadAllLines(usage)[^1].Split(' ');
        return process.ExitCode == 0
            ? new(output, double.Parse(figures[0]), double.Parse(figures[1]) * 1024 / 1e6)
            : throw new InvalidOperationException($"{program} failed: {errors.Result}");
    }

    /// <summary>Runs the installed command, and returns the record that it prints.</summary>
    public (JsonNode Record, Timed Usage) Command(params string[] arguments)
    {
        var usage = Run(Pmedian, [.. arguments, "--json", "-o", Scratch($"{Guid.NewGuid()}")]);
        return (JsonNode.Parse(usage.Output)!, usage);
    }

    /// <summary>The file and options of a shared case, without its command and count.</summary>
    public string[] CaseArguments(string name) =>
        [
            .. JsonNode
                .Parse(File.ReadAllText(Data("cases.json")))!
                .AsArray()
                .First(one => (string?)one!["name"] == name)!["args"]!
                .AsArray()
                .Select(word => (string)word!)
                .Skip(1)
                .TakeWhile(word => word != "-p")
                .Select(word => word.StartsWith("places/", StringComparison.Ordinal) ? Data(word) : word),
        ];

    public Scenario CaseScenario(string name)
    {
        var words = CaseArguments(name);
        return words[1..]
            .Chunk(2)
            .Aggregate(new Scenario { Areas = words[0] }, (scenario, pair) =>
                Options.Named(pair[0][2..]).Set(scenario, [pair[1]])
            );
    }

    /// <summary>A scenario's problem with its whole table worked out, as a peer is given it.</summary>
    public static Problem ProblemOf(Scenario scenario, int count)
    {
        var study = Study.Read(Job.Open(scenario), new(Workers.All));
        return new(
            StoredTimes.Of(study.Travel.Times, Workers.All),
            [.. study.Region.Areas.Select(area => area.Demand)],
            count
        );
    }

    public Problem Tsplib(string name, int count) =>
        InstanceReader.Read(Data($"benchmarks/tsplib/{name}.tsp"), InstanceFormat.Tsplib, new(Workers.All)).With(count);

    public Dictionary<(string Name, int Count), double> BestKnown() =>
        File.ReadLines(Data("benchmarks/tsplib/best-known.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(row => (row[0], int.Parse(row[1])), row => double.Parse(row[2]));

    public void Dispose() => Directory.Delete(scratch, recursive: true);
}
