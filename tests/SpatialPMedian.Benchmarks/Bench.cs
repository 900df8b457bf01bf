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
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%e %M", "-o", usage, program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = scratch,
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{program} failed: {errors.Result}");

        var figures = Numbers(File.ReadAllLines(usage)[^1]);
        return new(output, Seconds: figures[0], Megabytes: figures[1] * 1024 / 1e6);
    }

    /// <summary>The numbers of a line that has spaces between them.</summary>
    public static double[] Numbers(string line) => Array.ConvertAll(line.Split(' '), double.Parse);

    /// <summary>Runs the installed command, and returns the record that it prints.</summary>
    public (JsonNode Record, Timed Usage) Command(params string[] arguments)
    {
        var usage = Run(Pmedian, [.. arguments, "--json", "-o", Scratch($"{Guid.NewGuid()}")]);
        return (JsonNode.Parse(usage.Output)!, usage);
    }

    /// <summary>The file and options of a shared case, without its command and count.</summary>
    public string[] CaseArguments(string name)
    {
        var cases = JsonNode.Parse(File.ReadAllText(Data("cases.json")))!.AsArray();
        var command = cases.First(one => (string?)one!["name"] == name)!["args"]!.AsArray();
        var words = command.Select(word => (string)word!).Skip(1).TakeWhile(word => word != "-p");
        return [.. words.Select(word => word.StartsWith("places/", StringComparison.Ordinal) ? Data(word) : word)];
    }

    public Scenario CaseScenario(string name)
    {
        var words = CaseArguments(name);
        var scenario = new Scenario { Areas = words[0] };
        foreach (var option in words[1..].Chunk(2))
            scenario = Options.Named(option[0].TrimStart('-')).Set(scenario, [option[1]]);
        return scenario;
    }

    /// <summary>A scenario's problem with its whole table worked out, as a peer is given it.</summary>
    public static Problem ProblemOf(Scenario scenario, int count)
    {
        var study = Study.Read(Job.Open(scenario), new(Workers.All));
        return new(StoredTimes.Of(study.Travel.Times, Workers.All), study.Demands, count);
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
