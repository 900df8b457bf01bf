using System.Text.Json;
using SpatialPMedian.Planning;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Queues;

namespace SpatialPMedian.Benchmarks;

/// <summary>London's small areas and its 102 fire stations, with calls that keep 150 vehicles half busy.</summary>
internal static class FleetSuites
{
    private const string Areas = "London LSOAs";
    private const string Stations = "incidents/london-closures/stations-after.csv";
    private const int Vehicles = 150;
    private const double CallsPerDay = 1800;
    private const double JobMinutes = 55;

    /// <summary>Calls simulated in a second of CPU time, on one thread, against the same model in SimPy.</summary>
    public static void SimPy(Bench bench)
    {
        const int OurCalls = 2_000_000;
        const int TheirCalls = 500_000;
        var scenario = bench.CaseScenario(Areas) with { Existing = bench.Data(Stations), Add = 0 };
        var study = Study.Read(Job.Open(scenario), new(Workers.All));
        var times = StoredTimes.Of(study.Travel.Times, Workers.All);
        int[] fleet =
        [
            .. Enumerable.Range(0, times.SiteCount).Select(site => site < Vehicles - times.SiteCount ? 2 : 1),
        ];

        var model = new Dictionary<string, object>
        {
            ["minutes"] = Enumerable.Range(0, times.PointCount).Select(point => times[point]),
            ["demands"] = study.Demands,
            ["vehicles"] = fleet,
            ["calls_per_minute"] = CallsPerDay / 1440,
            ["job_minutes"] = JobMinutes,
        };
        File.WriteAllText(bench.Scratch("model.json"), JsonSerializer.Serialize(model));
        var output = bench.Run("/usr/bin/python3", Bench.Peer("simpy_fleet.py"), "model.json", $"{TheirCalls}").Output;
        var theirs = Bench.Numbers(output);
        var theirRate = TheirCalls / theirs[0];

        // Our time takes in the warm-up, the orders of dispatch and every figure. Theirs is the events alone.
        var calls = new RandomCalls(study.Demands, CallsPerDay / 1440, JobMinutes, OurCalls, seed: 1);
        var simulation = new Simulation(new(times), calls, new(8), CallsWait: true, new(1, CancellationToken.None));

        // A few calls first, so that compiling is not counted.
        (simulation with { Calls = calls.ForTrials(1000) }).Measure(fleet);
        var before = Environment.CpuUsage.TotalTime;
        var figures = simulation.Measure(fleet)!;
        var ourRate = OurCalls / (Environment.CpuUsage.TotalTime - before).TotalSeconds;
        Console.WriteLine($"SimPy: {theirRate:N0} calls a second, and a mean of {theirs[1]:F3} minutes");
        Console.WriteLine($"Ours: {ourRate:N0} calls a second, and a mean of {figures.MeanMinutes.Value:F3} minutes");
        Console.WriteLine($"{ourRate / theirRate:F0} times as many");
    }

    /// <summary>The whole command that places the vehicles, against the whole one that places 103 stations.</summary>
    public static void Placing(Bench bench)
    {
        var areas = bench.CaseArguments(Areas);
        var solve = bench.Command(["solve", .. areas, "-p", "103"]).Usage;
        Console.WriteLine($"solve -p 103: {solve.Seconds:F1} s");

        string[] fleet =
        [
            "fleet",
            .. areas,
            .. new[] { "--existing", bench.Data(Stations), "--vehicles", $"{Vehicles}" },
            .. new[] { "--calls-per-day", $"{CallsPerDay}", "--job-minutes", $"{JobMinutes}" },
        ];
        Time("On the stations", fleet);
        Time("For coverage", [.. fleet, "--objective", "coverage", "--target", "4"]);
        Time("With every area as a candidate", [.. fleet, "--candidates", areas[0], "--candidates-id", "LSOA11CD"]);

        void Time(string title, string[] arguments)
        {
            var (record, usage) = bench.Command(arguments);
            var mean = (double)record["plans"]![0]!["mean_minutes"]!;
            Console.WriteLine(
                $"{title}: a mean of {mean:F3} minutes, in {usage.Seconds:F1} s and {usage.Megabytes:F0} MB: "
                    + $"{usage.Seconds / solve.Seconds:F1} times the time of solve"
            );
        }
    }
}
